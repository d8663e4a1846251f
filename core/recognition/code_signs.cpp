#include "core/recognition/code_signs.h"

#include "core/ccpu/ccpu_isa.h"
#include "core/ccpu/ccpu_target.h"
#include "core/roc/roc_target.h"
#include "core/roc/roc_x86.h"
#include "core/source/error.h"
#include "core/ssbc/ssbc_isa.h"
#include "core/ssbc/ssbc_target.h"
#include "core/vtree/assembler/decoder.h"
#include "core/vtree/vtree_target.h"
#include "core/word16/word16_isa.h"
#include "core/word16/word16_target.h"

namespace vt::recognition {
namespace {

/// By rising weight.
enum class Fit : std::uint8_t {
    None,
    /// It decodes, but runs off its end.
    Endless,
    /// It decodes from its entry to an end or a loop.
    Sound,
    /// It has a shape that other code seldom has by chance.
    Distinct,
    /// It has a fixed pattern that amounts to a header.
    Certain,
};

/// Fewer instructions than this fit by chance.
constexpr std::size_t tellingLength = 3;

/// An offset that the path of followPath() does not go on from.
constexpr std::int64_t pathEnd = -1;

/// Follows the path on which no branch is taken. `next` gives the offset after an instruction, or none if it is bad.
template <class Next>
Fit followPath(ByteView code, Next next) {
    std::vector<bool> seen(code.size());
    for (std::size_t offset = 0; offset < code.size();) {
        if (seen[offset])
            return Fit::Sound;
        seen[offset] = true;
        const std::optional<std::int64_t> after = next(code.subspan(offset), static_cast<std::int64_t>(offset));
        if (after == pathEnd)
            return Fit::Sound;
        if (!after || *after < 0 || *after > std::ssize(code))
            return Fit::None;
        offset = static_cast<std::size_t>(*after);
    }
    return Fit::Endless;
}

Fit pathOfVTree(ByteView code) {
    using namespace vtree;
    return followPath(code, [&](ByteView rest, std::int64_t offset) -> std::optional<std::int64_t> {
        const assembler::DecodedInstruction decoded = assembler::decodeInstruction(rest);
        if (decoded.instruction == nullptr)
            return rest.front() < firstBadOpcode ? std::optional(offset + 1) : std::nullopt;
        if (decoded.status != DecodeStatus::Ok)
            return {};
        const Instruction& row = *decoded.instruction;
        const Operand& first = decoded.operands[0];
        if (row.opcode == Opcode::Jmp && first.mode == Mode::Constant)
            return first.value;
        // Only the running machine can tell where inline data of a computed length ends.
        const bool isLost = row.trailer != Trailer::None && decoded.data.empty();
        const bool leaves = row.flow == Flow::Leaves || row.opcode == Opcode::Reset || isLost;
        return leaves ? pathEnd : offset + static_cast<std::int64_t>(decoded.size());
    });
}

/// The last instruction, if every byte belongs to one. Otherwise null.
const vtree::Instruction* lastOfWhollyVTree(ByteView code) {
    for (;;) {
        const vtree::assembler::DecodedInstruction decoded = vtree::assembler::decodeInstruction(code);
        if (decoded.instruction == nullptr || decoded.status != vtree::DecodeStatus::Ok)
            return nullptr;
        code = code.subspan(decoded.size());
        if (code.empty())
            return decoded.instruction;
    }
}

Fit fitOfSsbc(ByteView code) {
    using namespace ssbc;
    if (code.size() >= prologueSize && std::ranges::equal(code.first(prologue.size()), prologue))
        return Fit::Certain;
    // Code that was written by hand has no prologue, but soon names the status byte or a port, or else halts.
    std::size_t count = 0;
    bool namesPort = false;
    bool halts = false;
    for (; !code.empty() && code[0] < nativeCount && instructions[code[0]].size() <= code.size(); ++count) {
        const bool isHalt = code[0] == static_cast<std::uint8_t>(Op::Halt);
        if (isHalt && count == 0)
            return Fit::None;
        const std::uint32_t size = instructions[code[0]].size();
        halts = halts || isHalt;
        namesPort = namesPort || (size == 3 && code[1] * 256U + code[2] >= psw);
        code = code.subspan(size);
    }
    if (namesPort)
        return count < tellingLength ? Fit::Sound : Fit::Distinct;
    return halts && (code.empty() || count > tellingLength) ? Fit::Sound : Fit::None;
}

Fit fitOfCcpu(ByteView code) {
    using namespace ccpu;
    std::size_t count = 0;
    bool hasEnd = false;
    Op last = Op::Nop;
    for (ByteView rest = code; !rest.empty(); ++count) {
        const Decoded decoded = decode(rest);
        if (!decoded.isComplete)
            return Fit::None;
        last = decoded.instruction->opcode;
        hasEnd = hasEnd || last == Op::End;
        if (count == 0 && (last == Op::Ret || last == Op::End))
            return Fit::None;
        for (std::size_t index = 0; index < maxOperands; ++index) {
            const Role role = decoded.instruction->roles[index];
            const std::int32_t operand = decoded.operands[index];
            if ((role == Role::Register && !isRegisterNumber(operand)) ||
                (role == Role::Label && operand > std::ssize(code)))
                return Fit::None;
        }
        rest = rest.subspan(decoded.instruction->size(decoded.isWide));
    }
    if (last != Op::Jmp && !(hasEnd && (last == Op::End || last == Op::Ret)))
        return count < tellingLength ? Fit::None : Fit::Endless;
    return count < tellingLength ? Fit::Sound : Fit::Distinct;
}

Fit fitOfWord16(ByteView code) {
    using namespace word16;
    std::size_t count = 0;
    for (; code.size() >= instructionSize; code = code.subspan(instructionSize)) {
        const Decoded decoded = decode(code.first<instructionSize>());
        if (decoded.instruction == nullptr || code[instructionSize - 1] != endMark ||
            std::max(decoded.operands[0].mode, decoded.operands[1].mode) > Mode::Relative)
            break;
        ++count;
    }
    return count == 0 ? Fit::None : count == 1 ? Fit::Sound : Fit::Certain;
}

/// Nearly any bytes are x86 instructions, so this is never distinct.
Fit fitOfRoc(ByteView code) {
    return followPath(code, [](ByteView rest, std::int64_t offset) -> std::optional<std::int64_t> {
        const roc::X86Instruction instruction = roc::decode(rest);
        if (instruction.decoding != roc::Decoding::Valid)
            return {};
        const ZydisDecodedInstruction& info = instruction.info;
        constexpr std::uint8_t plainReturn = 0xC3;
        if (rest.front() == plainReturn || (info.mnemonic == ZYDIS_MNEMONIC_HLT && rest.size() == 1))
            return pathEnd;
        // Data often follows a call, which pushes its address.
        const bool jumps = (info.mnemonic == ZYDIS_MNEMONIC_JMP || info.mnemonic == ZYDIS_MNEMONIC_CALL) &&
                           info.raw.imm[0].is_relative != 0;
        return offset + info.length + (jumps ? info.raw.imm[0].value.s : 0);
    });
}

/// Of the first moments of a run, by rising weight. Most bytes soon fault on a machine that they are not for.
enum class Outcome : std::uint8_t { Faults, GoesOn, Ends };

Outcome outcomeOn(const Target& target, ByteView code) {
    constexpr RunLimits trial{.steps = 2000, .time = 60'000'000};
    try {
        MachineSetup setup;
        setup.program.emplace(code.begin(), code.end());
        const std::unique_ptr<Machine> machine = target.powerOn(setup);
        Probes none;
        machine->run(trial, none);
        const Halt halt = machine->halt();
        return halt == Halt::Fault ? Outcome::Faults : halt == Halt::None ? Outcome::GoesOn : Outcome::Ends;
    } catch (const Error&) {
        return Outcome::Faults;
    }
}

struct Rival {
    const Target* target = nullptr;
    Fit fit = Fit::None;
    Outcome outcome = Outcome::Faults;

    auto weight() const { return std::tuple(fit >= Fit::Distinct ? fit : Fit::None, outcome, fit); }
};

/// Of the companion machines.
Rival bestRival(ByteView code) {
    std::array rivals = {Rival{&word16::target(), fitOfWord16(code)}, Rival{&ssbc::target(), fitOfSsbc(code)},
                         Rival{&ccpu::target(), fitOfCcpu(code)}, Rival{&roc::target(), fitOfRoc(code)}};
    for (Rival& rival : rivals) {
        if (rival.fit != Fit::None)
            rival.outcome = outcomeOn(*rival.target, code);
        // That bytes decode as x86 up to their end says nothing.
        if (rival.target == &roc::target() && rival.fit == Fit::Endless && rival.outcome != Outcome::Ends)
            rival = {};
    }
    return std::ranges::max(rivals, {}, &Rival::weight);
}

} // namespace

CodeGuess guessCode(ByteView code) {
    const Target* usual = &vtree::target();
    if (code.empty())
        return {};
    const Fit path = pathOfVTree(code);
    const vtree::Instruction* last = lastOfWhollyVTree(code);
    if (path == Fit::Sound && last != nullptr && last->flow == vtree::Flow::Leaves)
        return {usual, true};
    const Rival rival = bestRival(code);
    if (rival.fit == Fit::Certain)
        return {rival.target, true};

    const Outcome outcome = outcomeOn(*usual, code);
    const bool suitsVTree = path == Fit::Sound || outcome != Outcome::Faults;
    constexpr auto end = static_cast<std::uint8_t>(vtree::Opcode::End);
    // Data after the END can give a program any shape.
    const bool hasEnd = std::ranges::find(code, end) != code.end();
    const bool prevails = outcome == Outcome::Ends && (hasEnd || rival.outcome == Outcome::Faults);
    if (rival.fit == Fit::Distinct && !prevails)
        return {rival.target, !suitsVTree};
    // A program with a bad instruction in it still ends as most do.
    if (code.back() == end)
        return {usual, suitsVTree};
    if (suitsVTree) {
        // Against a clean end on the vTree, it takes x86 code that reaches its return.
        const bool returns = rival.target == &roc::target() && rival.fit == Fit::Sound;
        const bool isContested = rival.outcome == Outcome::Ends && (outcome != Outcome::Ends || returns);
        return isContested ? CodeGuess{rival.target} : CodeGuess{usual, true};
    }
    // A vTree program that only lacks its END is as good as any other that lacks one.
    const bool isBetter = rival.fit > std::max(path, last != nullptr ? Fit::Endless : Fit::None);
    return {isBetter || (last == nullptr && rival.outcome != Outcome::Faults) ? rival.target : nullptr};
}

} // namespace vt::recognition
