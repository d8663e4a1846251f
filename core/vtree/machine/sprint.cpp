#include "core/vtree/machine/sprint.h"

#include "core/vtree/machine/basic_operations.h"

namespace vt::vtree {
namespace {

struct ConstantKind {
    std::uint16_t value;

    static bool isValid(const Ram&, const PlainOperand&) { return true; }
    static ConstantKind read(const Ram&, const PlainOperand& operand) { return {operand.value}; }
};

template <bool word>
struct FixedKind {
    static constexpr bool isWord = word;
    std::uint16_t value;
    std::uint16_t address;

    static bool isValid(const Ram&, const PlainOperand&) { return true; }
    static FixedKind read(const Ram& ram, const PlainOperand& operand) {
        return {isWord ? wordAt(ram, operand.value) : std::uint16_t{ram[operand.value]}, operand.value};
    }
};

struct ElementKind {
    static constexpr bool isWord = false;
    std::uint16_t value;
    std::size_t address;

    static std::size_t index(const Ram& ram, const PlainOperand& operand) {
        return ram[operand.indexRegister] & operand.indexMask;
    }
    static bool isValid(const Ram& ram, const PlainOperand& operand) { return index(ram, operand) < operand.length; }
    static ElementKind read(const Ram& ram, const PlainOperand& operand) {
        const std::size_t address = operand.value + index(ram, operand);
        return {ram[address], address};
    }
};

/// What a basic operation has in place of the Sequencer.
struct SprintCpu {
    Sprint& sprint;
    Ram& ram;
    bool jumped = false;
    std::uint32_t target = 0;

    std::uint8_t carries() const { return sprint.carries; }
    void setCarries(std::uint8_t carries) { sprint.carries = carries; }
    bool originalFirmware() const { return sprint.originalFirmware; }
    std::uint16_t random(std::uint16_t range) { return drawRandom({ram}, range); }
    void jump(std::uint32_t offset) {
        jumped = true;
        target = offset;
    }
    void store(FixedKind<false> dest, unsigned value) { ram[dest.address] = lowByte(value); }
    void store(FixedKind<true> dest, unsigned value) { setWordAt(ram, dest.address, value); }
    void store(ElementKind dest, unsigned value) {
        const std::uint8_t byte = ram[dest.address] = lowByte(value);
        const std::size_t light = dest.address - at::intensity;
        LightRange& range = sprint.intensities;
        if (light < lightCount && (byte < range.low[light] || byte > range.high[light])) [[unlikely]]
            range.include(light, byte);
    }
};

void endSprintAt(Sprint& sprint, std::uint32_t offset, std::int64_t timeLeft, std::uint32_t stepsLeft) {
    sprint.offset = offset;
    sprint.timeLeft = timeLeft;
    sprint.stepsLeft = stepsLeft;
}

void leap(Sprint& sprint, const CachedInstruction* from, std::uint32_t offset, Ram& ram, std::int64_t timeLeft,
          std::uint32_t stepsLeft) {
    sprint.leapFrom = from;
    sprint.stepsLeftAtLeap = stepsLeft;
    const CachedInstruction* next = sprint.instructions[offset];
    if (next == nullptr) [[unlikely]]
        return endSprintAt(sprint, offset, timeLeft, stepsLeft);
    next->handler(sprint, next, ram, timeLeft, stepsLeft);
}

template <class Kind, std::size_t position>
struct OperandAt {
    static bool isValid(const Ram& ram, const CachedInstruction* at) {
        return Kind::isValid(ram, at->operands[position]);
    }
    static Kind read(const Ram& ram, const CachedInstruction* at) { return Kind::read(ram, at->operands[position]); }
};

template <class Operation, class... Operands>
[[gnu::flatten]] void sprintThrough(Sprint& sprint, const CachedInstruction* at, Ram& ram, std::int64_t timeLeft,
                                    std::uint32_t stepsLeft) {
    const std::int64_t timeAfter = timeLeft - at->cost;
    if (timeAfter < 0 || stepsLeft == 0 || !(Operands::isValid(ram, at) && ...)) [[unlikely]]
        return endSprint(sprint, at, ram, timeLeft, stepsLeft);
    SprintCpu cpu{sprint, ram};
    Operation()(cpu, Operands::read(ram, at)...);
    if (cpu.jumped)
        return leap(sprint, at, cpu.target, ram, timeAfter - std::int64_t{cost::jump}, stepsLeft - 1);
    at[1].handler(sprint, at + 1, ram, timeAfter, stepsLeft - 1);
}

template <class Operation, class... Chosen>
SprintHandler specialise(op::Shape<>, const PlainOperand*) {
    return sprintThrough<Operation, Chosen...>;
}

/// Turns the kind of each operand in turn from a value into a type.
template <class Operation, class... Chosen, Role role, Role... later>
SprintHandler specialise(op::Shape<role, later...>, const PlainOperand* operands) {
    constexpr std::size_t position = sizeof...(Chosen);
    const auto choose = [&]<class Kind>(Kind) {
        return specialise<Operation, Chosen..., OperandAt<Kind, position>>(op::Shape<later...>(), operands);
    };
    const PlainOperand::Kind kind = operands[position].kind;
    if constexpr (role != Role::Destination) {
        if (kind == PlainOperand::Kind::Constant)
            return choose(ConstantKind());
    }
    if constexpr (role != Role::Target) {
        if (kind == PlainOperand::Kind::Byte)
            return choose(FixedKind<false>());
        if (kind == PlainOperand::Kind::Word)
            return choose(FixedKind<true>());
        if (kind == PlainOperand::Kind::Element)
            return choose(ElementKind());
    }
    return endSprint;
}

} // namespace

void endSprint(Sprint& sprint, const CachedInstruction* at, Ram&, std::int64_t timeLeft, std::uint32_t stepsLeft) {
    sprint.stoppedAt = at;
    endSprintAt(sprint, at->offset, timeLeft, stepsLeft);
}

void continueElsewhere(Sprint& sprint, const CachedInstruction* at, Ram& ram, std::int64_t timeLeft,
                       std::uint32_t stepsLeft) {
    leap(sprint, at - 1, at->offset, ram, timeLeft, stepsLeft);
}

SprintHandler sprintHandler(Opcode opcode, const std::array<PlainOperand, maxOperands>& operands) {
    SprintHandler handler = endSprint;
    op::visitBasicOperation(
        opcode, [&](auto operation, auto shape) { handler = specialise<decltype(operation)>(shape, operands.data()); });
    return handler;
}

} // namespace vt::vtree
