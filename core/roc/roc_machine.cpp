#include "core/roc/roc_machine.h"

#include "core/companion/companion_machine.h"
#include "core/roc/roc_integer.h"
#include "core/roc/roc_x87.h"
#include "core/source/ascii.h"

#include <Zydis/Register.h>
#include <fmt/core.h>

#include <bit>
#include <cmath>

namespace vt::roc {
namespace {

using namespace companion;

struct RegisterName {
    std::string_view name;
    RegisterIndex slot;
    std::string_view help;
};

constexpr RegisterName shownRegisters[] = {
    {"eax", Eax, "Accumulator; by custom, the program's result"},
    {"ebx", Ebx, "General register"},
    {"ecx", Ecx, "Counter of loops, shifts and repeats"},
    {"edx", Edx, "High half of products and dividends"},
    {"esi", Esi, "Source of string instructions"},
    {"edi", Edi, "Destination of string instructions"},
    {"ebp", Ebp, "Frame pointer"},
    {"esp", Esp, "Address of the top of the stack"},
    {"eip", Eip, "Address of the next instruction"},
    {"eflags", Eflags, "The flags"},
};

constexpr BitField statusBits[] = {
    {"CF", 0, 1, "Carry or borrow"},
    {"PF", 2, 1, "The result's low byte has an even number of 1 bits"},
    {"AF", 4, 1, "Carry out of the low four bits"},
    {"ZF", 6, 1, "The result was 0"},
    {"SF", 7, 1, "The result's top bit"},
    {"DF", 10, 1, "String instructions go downwards"},
    {"OF", 11, 1, "Signed overflow"},
};

MemoryRange rangeOf(const RegisterPart& part) {
    return {RegisterSpace, 4U * part.index + 4 - (part.shift + part.bits) / 8, part.bits / 8};
}

/// Recently decoded instructions. Each is compared with memory before use, so a copy can start empty.
class DecodeCache {
public:
    DecodeCache() = default;
    DecodeCache(const DecodeCache& /*other*/) {}
    DecodeCache& operator=(const DecodeCache&) = delete;

    const X86Instruction& at(const PagedMemory& memory, std::uint32_t offset) {
        entries_.resize(256);
        auto& entry = entries_[offset % entries_.size()];
        if (!entry || !matches(*entry, memory, offset))
            entry = std::make_unique<X86Instruction>(decodeAt(memory, offset));
        return *entry;
    }

    static X86Instruction decodeAt(const PagedMemory& memory, std::uint32_t offset) {
        return decode(memory.read(offset, std::min(longestInstruction, memory.size() - offset)));
    }

private:
    static bool matches(const X86Instruction& known, const PagedMemory& memory, std::uint32_t offset) {
        if (known.decoding != Decoding::Valid || offset + known.info.length > memory.size())
            return false;
        for (std::uint32_t index = 0; index < known.info.length; ++index) {
            if (known.bytes[index] != memory.read(offset + index))
                return false;
        }
        return true;
    }

    std::vector<std::unique_ptr<X86Instruction>> entries_;
};

struct OpenCall {
    CallFrame frame;
    /// Where its return address lies. The call is over once esp is above that.
    std::uint32_t slot = 0;
};

class Emulator final : public CompanionMachine {
public:
    explicit Emulator(const Bytes& image)
        : CompanionMachine({MemorySpace, memoryStart, static_cast<std::uint32_t>(image.size())}),
          imageEnd_(memoryStart + static_cast<std::uint32_t>(image.size())) {
        memory_.write(0, image);
        registers_[Eip] = memoryStart;
        registers_[Esp] = memoryEnd - 4;
        registers_[Eflags] = userFlags(0);
        commit({registers_[Esp], 4, exitAddress});
    }

    std::unique_ptr<Machine> clone() const override { return std::make_unique<Emulator>(*this); }
    std::size_t footprint() const override {
        return sizeof(*this) + memory_.footprint() + calls_.footprint() + console_.footprint();
    }
    StopReason run(const RunLimits& limits, Probes& probes) override {
        return runSteps(
            limits, probes, [this] { return step(); }, [this] { return pc(); });
    }
    std::uint32_t pc() const override { return registers_[Eip]; }

    std::vector<CallFrame> callStack(std::size_t limit) const override {
        std::vector<CallFrame> frames;
        for (const OpenCall& call : calls_.fromTop(limit))
            frames.push_back(call.frame);
        return frames;
    }
    std::size_t callDepth() const override { return calls_.size(); }
    std::vector<Memory> memories() const override { return {{"Memory", wholeMemory}}; }
    std::vector<ReportField> report() const override { return reportOf({registerCells()}); }

    std::vector<CellGroup> inspect() const override {
        std::vector<Cell> fpu;
        for (std::size_t index = 0; index < Fpu::depth; ++index)
            fpu.push_back(cell(fmt::format("st{}", index), FpuStackSpace, index,
                               "Shown to double precision; NaN while it is empty", CellType::Double));
        fpu.push_back(cell("fcw", FpuWordSpace, 0, "Control word; bits 10 and 11 choose the rounding to integers"));
        fpu.push_back(cell("fsw", FpuWordSpace, 1, "Status word"));
        return {{"Registers", "Registers", GroupStyle::List, registerCells()},
                {"Registers", "Flags", GroupStyle::List, flagCells(RegisterSpace, Eflags, statusBits)},
                {"Stack", "Stack", GroupStyle::Stack, stackWords()},
                {"x87", "x87", GroupStyle::List, std::move(fpu)}};
    }

private:
    std::vector<Cell> registerCells() const {
        std::vector<Cell> cells;
        for (const RegisterName& named : shownRegisters)
            cells.push_back(cell(std::string(named.name), RegisterSpace, named.slot, named.help));
        cells.back().fields = statusBits;
        return cells;
    }

    std::vector<Cell> stackWords() const {
        std::vector<Cell> cells;
        for (std::uint32_t at = registers_[Esp]; inMemory(at, 4) && cells.size() < shownStackDepth; at += 4) {
            Cell& word = cells.emplace_back(Cell{fmt::format("{:08X}", at), mirrored({MemorySpace, at, 4})});
            for (const std::uint8_t byte : peek(word.range))
                word.bits = word.bits << 8 | byte;
        }
        return cells;
    }

    SpaceShape shapeOf(std::uint32_t space) const override {
        switch (space) {
        case MemorySpace: return {1, memorySize, memoryStart};
        case MirrorSpace: return {1, memorySize};
        case RegisterSpace: return {4, RegisterCount};
        case FpuStackSpace: return {8, Fpu::depth};
        case FpuWordSpace: return {2, 2};
        default: return {};
        }
    }
    std::uint64_t readSlot(std::uint32_t space, std::uint32_t index) const override {
        switch (space) {
        case MemorySpace: return memory_.read(index - memoryStart);
        case MirrorSpace: return memory_.read(memorySize - 1 - index);
        case RegisterSpace: return registers_[index];
        case FpuStackSpace: return std::bit_cast<std::uint64_t>(static_cast<double>(fpu_.stack[index].value_or(NAN)));
        default: return index == 0 ? fpu_.control : fpu_.status;
        }
    }
    void writeSlot(std::uint32_t space, std::uint32_t index, std::uint64_t bits) override {
        const auto low = static_cast<std::uint32_t>(bits);
        switch (space) {
        case MemorySpace: memory_.write(index - memoryStart, static_cast<std::uint8_t>(bits)); break;
        case MirrorSpace: memory_.write(memorySize - 1 - index, static_cast<std::uint8_t>(bits)); break;
        case RegisterSpace: registers_[index] = index == Eflags ? userFlags(low) : low; break;
        case FpuStackSpace: fpu_.stack[index] = std::bit_cast<double>(bits); break;
        default: (index == 0 ? fpu_.control : fpu_.status) = static_cast<std::uint16_t>(bits);
        }
    }
    void setPc(std::uint32_t address) override { registers_[Eip] = address; }

    bool isAtEnd() const { return pc() == exitAddress || pc() == imageEnd_; }

    bool lacksInput() const override {
        if (isAtEnd() || !inMemory(pc(), 1) || console_.byteReady())
            return false;
        const X86Instruction next = DecodeCache::decodeAt(memory_, pc() - memoryStart);
        return next.decoding == Decoding::Valid && readsConsole(Execution(next, registers_, memory_));
    }

    bool step() {
        if (isAtEnd())
            return finish();
        if (!inMemory(pc(), 1))
            return fault(fmt::format("The program went to address {:08X}, which is outside memory.", pc()));
        const X86Instruction& instruction = decoded_.at(memory_, pc() - memoryStart);
        if (instruction.decoding != Decoding::Valid)
            return fault(instruction.decoding == Decoding::CutShort ? "The instruction runs past the end of memory."
                                                                    : "These bytes are no valid x86 instruction.");
        if (instruction.info.mnemonic == ZYDIS_MNEMONIC_HLT)
            return finish();
        Execution execution(instruction, registers_, memory_);
        if (readsConsole(execution) && !console_.byteReady())
            return false;
        execution.input = console_.peekByte();
        execution.cycles = steps();
        try {
            if (isX87(instruction.info))
                runX87(execution);
            else
                executeInteger(execution, library_);
        } catch (const Fault& problem) {
            return fault(problem.what());
        }
        complete(execution);
        return true;
    }

    void runX87(Execution& execution) {
        const std::uint16_t controlBefore = fpu_.control;
        const std::uint16_t statusBefore = fpu_.status;
        const unsigned written = executeX87(execution, fpu_);
        for (unsigned index = 0; index < Fpu::depth; ++index) {
            if ((written >> index & 1) != 0)
                noteWrite(slotRange(FpuStackSpace, index, 8));
        }
        if (execution.info.mnemonic == ZYDIS_MNEMONIC_FLDCW || execution.info.mnemonic == ZYDIS_MNEMONIC_FNINIT ||
            fpu_.control != controlBefore)
            noteWrite(slotRange(FpuWordSpace, 0, 2));
        if (fpu_.status != statusBefore)
            noteWrite(slotRange(FpuWordSpace, 1, 2));
    }

    void complete(const Execution& execution) {
        for (const PendingStore& store : execution.stores)
            commit(store);
        if (watching())
            noteRegisterWrites(execution);
        if (execution.tookInput)
            console_.takeByte();
        if (execution.output)
            print({&*execution.output, 1});
        registers_ = execution.registers;
        while (!calls_.empty() && calls_.top().slot < registers_[Esp])
            calls_.pop();
        if (execution.info.mnemonic != ZYDIS_MNEMONIC_CALL)
            return;
        if (!calls_.empty() && calls_.top().slot == registers_[Esp])
            calls_.pop();
        calls_.push({{execution.start, pc(), execution.start + execution.info.length}, registers_[Esp]});
    }

    void commit(const PendingStore& store) {
        for (std::uint32_t index = 0; index < store.size; ++index)
            memory_.write(store.address - memoryStart + index, static_cast<std::uint8_t>(store.bits >> 8 * index));
        noteWrite({MemorySpace, store.address, store.size});
        noteWrite(mirrored({MemorySpace, store.address, store.size}));
    }

    /// A register counts as written if it changed, or if the instruction always writes it.
    void noteRegisterWrites(const Execution& execution) {
        Registers unchanged = registers_;
        unchanged[Eip] += execution.info.length;
        for (std::uint32_t index = 0; index < RegisterCount; ++index) {
            // Byte by byte, so that a watch on al sleeps through a write to ah.
            for (std::uint32_t byte = 0; byte < 4; ++byte) {
                if (((execution.registers[index] ^ unchanged[index]) >> 8 * byte & 0xFF) != 0)
                    noteWrite(rangeOf({static_cast<RegisterIndex>(index), 8 * byte, 8}));
            }
        }
        for (const auto& operand : std::span(execution.instruction.operands).first(execution.info.operand_count)) {
            if (operand.type != ZYDIS_OPERAND_TYPE_REGISTER || (operand.actions & ZYDIS_OPERAND_ACTION_WRITE) == 0)
                continue;
            if (const auto part = partOf(operand.reg.value))
                noteWrite(rangeOf(*part));
            else if (operand.reg.value == ZYDIS_REGISTER_EFLAGS || operand.reg.value == ZYDIS_REGISTER_FLAGS)
                noteWrite(slotRange(RegisterSpace, Eflags, 4));
        }
    }

    PagedMemory memory_{memorySize};
    std::uint32_t imageEnd_;
    Registers registers_{};
    Fpu fpu_;
    SharedStack<OpenCall> calls_;
    DecodeCache decoded_;
    Library library_;
};

} // namespace

std::optional<MemoryRange> registerRange(std::string_view name) {
    for (int number = ZYDIS_REGISTER_AL; number <= ZYDIS_REGISTER_EDI; ++number) {
        const auto candidate = static_cast<ZydisRegister>(number);
        if (const auto part = partOf(candidate); part && equalIgnoringCase(name, ZydisRegisterGetString(candidate)))
            return rangeOf(*part);
    }
    return {};
}

std::unique_ptr<Machine> makeMachine(const Bytes& image) {
    return std::make_unique<Emulator>(image);
}

} // namespace vt::roc
