// The vTree instruction set. The assembler, disassembler, interpreter, editor and manual all read this one table.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace vt::vtree {

// clang-format off
enum class Opcode : std::uint8_t {
    Nop = 0x00, Move, Zero, Xcha, Xchb, Xchn, Add, Sub, Inc, Incbc,
    Incwc, Dec, Decbc, Decwc, Inv, Cpl2, And, Or, Xor, Andor,
    Shl, Shlbc, Shlwc, Shr, Shrbc, Shrwc, Mul, Rand, Div16, Div32,
    Wait, Lwait, Setbc, Setwc, Clrbc, Clrwc, Amove, Aload, Mmove, Madd,
    Msub, Minc, Mdec, Mand, Mor, Mxor, Mandor, Jmp = 0x30, Jlt, Jle,
    Jeq, Jne, Jge, Jgt, Jz, Jnz, Jbcs, Jwcs, Jeof, Jbcc,
    Jwcc, Jneof, Jbs = 0x40, Jabs, Jbc, Jabc, Djnz, Ijle, Call, Ret,
    Push, Pop, Rsp, Open, Openp, Opend, Close, Seek, Inp, Inps,
    Inpu, Out, Outs, Outu, Outd, Ainp, Ainps, Ainpu, Aout, Aouts,
    Aoutu, Aoutd, Dout, Douts, Doutu, Doutd, Hout, Houts, Houtu, Houtd,
    Sout, Souts, Soutu, Soutd, Spout, Spouts, Spoutu, Spoutd, Input, Atoi,
    Run, Runp, Rund, Runm, Lea, Size, Amag, Mstep, Baud, Mcall,
    Init, Reset, Break, End, Endos,
};
// clang-format on

enum class Role : std::uint8_t {
    None,
    Source,
    /// Written, so a constant here faults.
    Destination,
    /// A count, mask or time: read like a source, but nearly always meant as a constant.
    Quantity,
    /// An offset in the program.
    Target,
};

/// How much of an operand the instruction uses, and as what. "The subject" is the first operand, or for a range the
/// destination.
enum class Use : std::uint8_t {
    /// A byte or a word, as it is written.
    Value,
    /// A number of 16 bits.
    Word,
    /// The low byte.
    Byte,
    /// It goes into the subject, and is cut to that size.
    Stored,
    /// The result is below it, and is cut to the size of the subject.
    Range,
    /// One side of a comparison of 16 bits.
    Compared,
    /// The bits to test in the subject.
    Bits,
    /// An absolute address in the EEPROM or free RAM, and so never a byte.
    Address,
    /// Only where it lies, so a constant will not do.
    Place,
    /// The two bytes of a word.
    Halves,
    /// Two of the processor's registers in a word.
    Pair,
    /// The first of a run of bytes.
    Block,
    /// The low byte: how many bytes of each block.
    Count,
    /// The low byte: bit i selects byte i of the block.
    Mask,
    /// A code from 0 to 7.
    BaudCode,
    /// A code from 0 to 3.
    FileType,
    /// The low byte: a device mask.
    Devices,
    /// A device mask, with a code from 0 to 4 for the base in the high byte.
    DevicesAndBase,
    /// A width in the high byte, and up to 16 digits in the low.
    Format,
};

/// None is for an operand of which only the address or extent matters.
enum class Access : std::uint8_t { None, Read, Write, Update };

struct OperandRole {
    Role role = Role::None;
    std::string_view name;
    Use use = Use::Value;
    Access access = Access::Read;
};

/// Raw bytes that follow the encoded operands.
enum class Trailer : std::uint8_t {
    None,
    /// As many as the last operand's low byte says.
    Bytes,
    /// As many as the first operand says, or with 0 up to a NUL.
    Text,
    /// Up to a NUL.
    Name,
};

enum class Flow : std::uint8_t {
    MayContinue,
    /// The controller never goes on to the next instruction.
    Leaves,
};

/// What an instruction does to registers that no operand names.
enum class SideEffect : std::uint8_t {
    None,
    WritesFirstFour,
    Pushes,
    /// It runs machine code, which may write any.
    WritesAny,
    /// It leaves them to another program, which may in turn leave them to this one.
    HandsOver,
};

inline constexpr std::size_t maxOperands = 3;

struct Instruction {
    Opcode opcode;
    std::string_view mnemonic;
    std::array<OperandRole, maxOperands> operands;
    std::string_view help;
    Trailer trailer = Trailer::None;
    Flow flow = Flow::MayContinue;
    SideEffect sideEffect = SideEffect::None;

    constexpr std::size_t operandCount() const {
        std::size_t count = 0;
        while (count < maxOperands && operands[count].role != Role::None)
            ++count;
        return count;
    }
};

/// This opcode and those above it fault. The two unnamed ones below it, 2F and 3F, act as NOP.
inline constexpr std::uint8_t firstBadOpcode = 0x7F;

/// By rising opcode.
std::span<const Instruction> instructions();
/// Null for an opcode with no mnemonic.
const Instruction* findInstruction(std::uint8_t opcode);

} // namespace vt::vtree
