#include "core/vtree/st7/disassembler.h"

#include "core/vtree/st7/opcodes.h"

#include <fmt/core.h>

namespace vt::vtree::st7 {
namespace {

constexpr unsigned alwaysJumps = 0x20;

class InstructionReader {
public:
    InstructionReader(ByteView memory, std::uint32_t address) : memory_(memory), start_(address), next_(address) {}

    std::optional<NativeInstruction> read() {
        unsigned opcode = fetch();
        if (Prefix::is(opcode)) {
            prefix_ = {static_cast<std::uint8_t>(opcode)};
            opcode = fetch();
        }
        const OpcodeRow& row = opcodeTable[opcode];
        if (!prefix_.allows(row))
            return {};

        using enum Action;
        const bool jumps = row.action == Jp || row.action == Call;
        std::string operands = operandText(row.first, jumps);
        if (row.second != Site::None)
            operands += ',' + operandText(row.second, false);
        if (row.action >= Btjt && row.action <= Bres)
            operands += fmt::format(",#{}", selectorOf(opcode));
        if (row.action == Btjt || row.action == Btjf)
            operands += ',' + relativeLabel();
        if (next_ > memory_.size())
            return {};
        const bool ends = row.action == Jp || row.action == Ret || row.action == Iret || opcode == alwaysJumps;
        return NativeInstruction{next_ - start_, std::string(row.mnemonic), operands, target_, !ends};
    }

private:
    unsigned fetch() { return ++next_ <= memory_.size() ? memory_[next_ - 1] : 0; }
    unsigned fetchWord() {
        const unsigned high = fetch();
        return high << 8 | fetch();
    }
    std::string labelOf(unsigned target) { return nativeLabel(target_.emplace(target)); }
    std::string relativeLabel() {
        const unsigned offset = fetch();
        return labelOf(relativeTarget(next_, offset));
    }

    std::string addressText(bool isLong) {
        if (prefix_.usesPointer())
            return fmt::format("[${:02X}{}]", fetch(), isLong ? ".w" : "");
        return isLong ? fmt::format("${:04X}", fetchWord()) : fmt::format("${:02X}", fetch());
    }

    std::string operandText(Site site, bool isTarget) {
        const char* const index = prefix_.usesY() ? "Y" : "X";
        const bool isLong = site == Site::Long || site == Site::LongIndexed;
        switch (site) {
        case Site::None: break;
        case Site::A: return "A";
        case Site::Index: return index;
        case Site::OtherIndex: return prefix_.usesY() ? "X" : "Y";
        case Site::S: return "S";
        case Site::Cc: return "CC";
        case Site::Immediate: return fmt::format("#${:02X}", fetch());
        case Site::Indexed: return fmt::format("({})", index);
        case Site::Short:
        case Site::Long:
            return isTarget && !prefix_.usesPointer() ? labelOf(isLong ? fetchWord() : fetch()) : addressText(isLong);
        case Site::ShortIndexed:
        case Site::LongIndexed: return fmt::format("({},{})", addressText(isLong), index);
        case Site::Relative: return prefix_.usesPointer() ? addressText(false) : relativeLabel();
        }
        return {};
    }

    ByteView memory_;
    std::uint32_t start_;
    std::uint32_t next_;
    Prefix prefix_;
    std::optional<std::uint32_t> target_;
};

} // namespace

NativeInstruction disassembleAt(ByteView memory, std::uint32_t address) {
    if (auto instruction = InstructionReader(memory, address).read())
        return std::move(*instruction);
    return {1, "DB", fmt::format("${:02X}", memory[address]), {}, false};
}

} // namespace vt::vtree::st7
