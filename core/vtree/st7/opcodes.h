// The ST7's opcode table, which both the interpreter and the disassembler read.
//
// The map is regular: the high nibble picks the addressing mode and the low nibble the operation.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace vt::vtree::st7 {

// clang-format off
enum class Action : std::uint8_t {
    Illegal,
    Btjt, Btjf, Bset, Bres, Jr,
    Neg, Cpl, Srl, Rrc, Sra, Sll, Rlc, Dec, Inc, Tnz, Swap, Clr, Mul,
    Iret, Ret, Trap, Pop, Push, Halt, Wfi, Rcf, Scf, Rim, Sim, Rsp, Nop,
    Sub, Cp, Sbc, And, Bcp, Ld, Xor, Adc, Or, Add, Jp, Call,
};

/// Where an operand lies. Index is X, or Y after a prefix; OtherIndex is then the one that is left.
enum class Site : std::uint8_t {
    None,
    A, Index, OtherIndex, S, Cc,
    Immediate, Indexed,
    Short, Long, ShortIndexed, LongIndexed, Relative,
};
// clang-format on

constexpr bool isRegister(Site site) {
    return site >= Site::A && site <= Site::Cc;
}

constexpr bool isIndexed(Site site) {
    return site == Site::Indexed || site == Site::ShortIndexed || site == Site::LongIndexed;
}

struct OpcodeRow {
    std::string_view mnemonic;
    Action action = Action::Illegal;
    /// In the order in which they are written. The bit and the target of a bit instruction follow them.
    Site first = Site::None;
    Site second = Site::None;
    /// Without a prefix.
    std::uint8_t cycles = 0;

    /// The operand that is not a register; an instruction has at most one.
    constexpr Site inMemory() const {
        return first >= Site::Immediate ? first : isRegister(second) ? Site::None : second;
    }
};

/// The byte before an opcode, or 0.
struct Prefix {
    static constexpr std::uint8_t y = 0x90, pointerAndY = 0x91, pointer = 0x92;

    std::uint8_t value = 0;

    static constexpr bool is(unsigned byte) { return byte >= y && byte <= pointer; }
    /// Y takes the place of X.
    constexpr bool usesY() const { return value == y || value == pointerAndY; }
    /// The address, or a jump's offset, comes from a pointer in page zero.
    constexpr bool usesPointer() const { return value == pointer || value == pointerAndY; }
    constexpr unsigned cycles() const { return usesPointer() ? 2 : usesY() ? 1 : 0; }

    /// Whether the two make an instruction: a prefix must have something to change.
    constexpr bool allows(const OpcodeRow& row) const {
        const bool namesX = row.first == Site::Index || row.second == Site::Index || isIndexed(row.inMemory());
        return row.action != Action::Illegal && (!usesY() || namesX) &&
               (!usesPointer() || row.inMemory() >= Site::Short);
    }
};

extern const std::array<OpcodeRow, 256> opcodeTable;

/// The bit that a bit instruction names, or the pair of conditions that a relative jump belongs to.
constexpr unsigned selectorOf(unsigned opcode) {
    return opcode >> 1 & 7;
}

/// Where a relative jump goes. `end` is the address that follows it.
constexpr std::uint16_t relativeTarget(unsigned end, unsigned offset) {
    return static_cast<std::uint16_t>(end + offset - (offset >= 0x80 ? 0x100 : 0));
}

} // namespace vt::vtree::st7
