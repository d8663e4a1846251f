// What a whole program does with its registers, in no order of execution.
#pragma once

#include "core/vtree/assembler/inspection.h"

#include <bitset>

namespace vt::vtree::assembler {

using RegisterSet = std::bitset<registerCount>;

/// Cut at the last register.
RegisterSet registersFrom(std::size_t first, std::size_t count);

struct RegisterUse {
    enum class Kind : std::uint8_t {
        /// `n` or `n.w`.
        Direct,
        /// The n of `Gain[n]`, `[n]` or `{R:[n]}`.
        Pointer,
        /// A block, or a register that is written as `Register[#3]` or `{R:#3}`.
        Other,
    };

    BuiltOperand operand;
    Kind kind = Kind::Direct;
    Access access = Access::Read;
    std::uint8_t first = 0;
    std::uint8_t size = 1;
    /// Its instruction has had no warning.
    bool isSound = true;
    /// A byte that goes where a byte will do. If it is a word's high byte, that is a common way to divide by 256.
    bool isByteCopy = false;
    /// An index into RegisterFacts::spellings.
    std::uint32_t spelling = 0;

    RegisterSet registers() const { return registersFrom(first, size); }
    bool isChange() const { return access == Access::Write || access == Access::Update; }
};

/// One way in which the source reaches a register: by a name, by a sum that starts with one, or by number.
struct Spelling {
    /// An index into Program::symbols, or noIndex for a number.
    std::uint32_t symbol = noIndex;
    std::uint8_t first = 0;
    /// The name and nothing more.
    bool isName = false;
    bool isWordPointer = false;
    /// Something other than PUSH and POP uses it as a word.
    bool isWordOffStack = false;
    /// As a word it may exceed 255.
    bool mayBeLarge = false;
    /// ADD or SUB changes it as a word.
    bool isSum = false;
    /// Its first byte is stored in another byte, or passed on in some like way.
    bool isCopiedAsByte = false;
    std::uint32_t useCount = 0;
    /// By size and access, the index of the first such use. Blocks do not count.
    std::array<std::array<std::optional<std::uint32_t>, 4>, 2> firstUses = {};

    std::optional<std::uint32_t> use(std::size_t size, Access access) const {
        return firstUses[size - 1][static_cast<std::size_t>(access)];
    }
    bool has(std::size_t size, Access access) const { return use(size, access).has_value(); }
    std::optional<std::uint32_t> change(std::size_t size) const {
        return has(size, Access::Write) ? use(size, Access::Write) : use(size, Access::Update);
    }
    bool isChanged() const { return change(1) || change(2); }
    std::size_t size() const {
        // One PUSH and one POP can save a byte and its neighbour.
        const bool isSavedInPair = !isWordOffStack && change(1) && change(2) && has(2, Access::Read);
        return !isSavedInPair && (change(2) || has(2, Access::Read)) ? 2 : 1;
    }
};

struct RegisterFacts {
    std::vector<RegisterUse> uses;
    std::vector<Spelling> spellings;
    /// By symbol: it is also written after '#'.
    std::vector<bool> isConstant;
    /// By symbol: it names the start of a block that is written, or a place that a pointer is aimed at.
    std::vector<bool> isBuffer;

    /// Written as `n` or `n.w`, with a name and with a number.
    RegisterSet writtenByName;
    RegisterSet writtenByNumber;
    /// Written in a block, as a product, or as a part of RAM or of the array Register.
    RegisterSet writtenInBulk;
    /// Those, and any that a pointer or machine code might write.
    RegisterSet writtenUnseen;
    /// Where a byte or a word is stored, with Access::Write.
    RegisterSet loadedAsByte;
    RegisterSet loadedAsWord;
    /// Reached other than as the low byte of a word.
    RegisterSet writtenApart;
    RegisterSet readApart;
    RegisterSet touched;
    /// Empty if nothing is pushed.
    RegisterSet stack;
    /// The first bytes to be pushed, which a routine may well read in place.
    RegisterSet stackTop;
    /// The program computes where the stack lies.
    bool stackMoves = false;
    bool hasPointers = false;
    /// It runs other programs, and so may get values from them.
    bool sharesRegisters = false;
};

class RegisterSurvey {
public:
    explicit RegisterSurvey(const Inspection& source);

    void note(const Instruction& instruction, BuiltOperands operands, bool areSound);
    RegisterFacts finish();

private:
    void noteOperand(const BuiltOperand& operand, BuiltOperands all, bool isSound);
    void noteStackBound(const BuiltOperand& operand, BuiltOperands all);
    void add(RegisterUse use, BuiltOperands all);
    void notePointerValue(const RegisterUse& use, BuiltOperands all);
    std::uint32_t spellingOf(const RegisterUse& use);
    std::uint32_t nameOf(const BuiltOperand& constant) const;

    const Inspection& source_;
    RegisterFacts facts_;
    std::unordered_map<std::uint64_t, std::uint32_t> spellingIndices_;

    /// The registers that hold a pointer through which something is written.
    RegisterSet writingPointers_;
    /// Those that do more than start at a constant and count up, and for the others the least such constant.
    RegisterSet wandering_;
    std::array<std::optional<std::uint16_t>, registerCount> leastValues_;
    /// The named constants that go into registers, as pairs of register and symbol.
    std::vector<std::pair<std::uint8_t, std::uint32_t>> namedValues_;

    bool pushes_ = false;
    std::optional<std::uint16_t> stackLimit_;
    std::optional<std::uint16_t> stackTop_;
};

} // namespace vt::vtree::assembler
