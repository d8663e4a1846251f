// What a word that is no instruction was meant to be.
#pragma once

#include "core/vtree/assembler/cursor.h"

namespace vt::vtree::assembler {

inline constexpr std::string_view droppedMnemonic = "DREF";
inline constexpr std::string_view droppedMnemonicAdvice =
    "the design notes' DREF was dropped, and a write to Display shows at once, so remove it";

/// The operation with this many operands that is nearest in spelling, or that other processors call so; or nothing.
std::string possibleOperation(std::string_view word, std::size_t operandCount);
/// The same, but only by spelling, and only if the two start alike: a slip seldom changes the first letter.
std::string likelyOperation(std::string_view word, std::size_t operandCount);
/// An everyday word that happens to be a letter away from an instruction, as `red` is from RET.
bool isOrdinaryWord(std::string_view word);
LetterCase caseOf(std::string_view word);

/// At a word in column 1 that no operation follows. Throws a SyntaxError if it is the word that is wrong.
void refuseIfMisspelt(const Context& context, const Cursor& cursor);
/// At what should have been an operation.
[[noreturn]] void failUnknownOperation(const Context& context, const Cursor& cursor);

} // namespace vt::vtree::assembler
