#include "core/recognition/code_signs.h"

#include "core/ccpu/ccpu_isa.h"
#include "core/ccpu/ccpu_target.h"
#include "core/roc/roc_target.h"
#include "core/roc/roc_x86.h"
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
    /// Other bytes often fit as well as this.
    Possible,
    /// It decodes from its entry to an end or a loop.
    Sound,
    /// It has a shape that other code does not have by chance.
    Distinct,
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

/// Every byte belongs to an instruction, and the last one leaves.
bool isWhollyVTree(ByteView code) {
    for (;;) {
        const vtree::assembler::DecodedInstruction decoded = vtree::assembler::decodeInstruction(code);
        if (decoded.instruction == nullptr || decoded.status != vtree::DecodeStatus::Ok)
            return false;
        code = code.subspan(decoded.size());
        if (code.empty())
            return decoded.instruction->flow == vtree::Flow::Leaves;
    }
}

Fit fitOfVTree(ByteView code) {
    const Fit fit = pathOfVTree(code);
    if (fit == Fit::Sound)
        return isWhollyVTree(code) ? Fit::Distinct : fit;
    // A program with a bad instruction in it still ends as most do.
    const bool endsAsUsual = !code.empty() && code.back() == static_cast<std::uint8_t>(vtree::Opcode::End);
    return endsAsUsual ? Fit::Possible : fit;
}

Fit fitOfSsbc(ByteView code) {
    using namespace ssbc;
    if (code.size() >= prologueSize && std::ranges::equal(code.first(prologue.size()), prologue))
        return Fit::Distinct;
    // Code that was written by hand has no prologue, but soon names the status byte or a port.
    std::size_t count = 0;
    bool namesPort = false;
    for (; !code.empty() && code[0] < nativeCount && instructions[code[0]].size() <= code.size(); ++count) {
        const std::uint32_t size = instructions[code[0]].size();
        namesPort = namesPort || (size == 3 && code[1] * 256U + code[2] >= psw);
        code = code.subspan(size);
    }
    return !namesPort ? Fit::None : count < tellingLength ? Fit::Possible : Fit::Distinct;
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
        return Fit::None;
    return count < tellingLength ? Fit::Possible : Fit::Distinct;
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
    return count == 0 ? Fit::None : count == 1 ? Fit::Possible : Fit::Distinct;
}

/// Nearly any bytes are x86 instructions, so this is never more than possible.
Fit fitOfRoc(ByteView code) {
    const Fit fit = followPath(code, [](ByteView rest, std::int64_t offset) -> std::optional<std::int64_t> {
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
    return fit == Fit::Sound ? Fit::Possible : Fit::None;
}

} // namespace

CodeGuess guessCode(ByteView code) {
    using Candidate = std::pair<const Target*, Fit>;
    const Candidate candidates[] = {
        {&vtree::target(), fitOfVTree(code)}, {&word16::target(), fitOfWord16(code)},
        {&ssbc::target(), fitOfSsbc(code)},   {&ccpu::target(), fitOfCcpu(code)},
        {&roc::target(), fitOfRoc(code)},
    };
    const auto [target, fit] = *std::ranges::max_element(candidates, {}, &Candidate::second);
    return {fit == Fit::None ? nullptr : target, fit >= Fit::Sound};
}

} // namespace vt::recognition
