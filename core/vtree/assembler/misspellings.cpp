#include "core/vtree/assembler/misspellings.h"

#include "core/source/ascii.h"
#include "core/source/spelling.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {
namespace {

struct ForeignMnemonic {
    std::string_view theirs;
    std::string_view ours;
};
constexpr auto foreignMnemonics = std::to_array<ForeignMnemonic>({
    {"RETURN", "RET"},
    {"RTS", "RET"},
    {"HALT", "END"},
    {"HLT", "END"},
    {"STOP", "END"},
    {"EXIT", "END"},
    {"GOTO", "JMP"},
    {"GOSUB", "CALL"},
    {"JSR", "CALL"},
});

bool takesOperands(const Keyword& keyword, std::size_t count) {
    if (keyword.instruction == nullptr)
        return count > 0;
    const std::size_t wanted = keyword.instruction->operandCount();
    return keyword.instruction->trailer == Trailer::None ? count == wanted : count >= std::max<std::size_t>(wanted, 1);
}

bool startAlike(std::string_view a, std::string_view b) {
    const auto same = [&](std::size_t i, std::size_t j) { return i < a.size() && toLower(a[i]) == toLower(b[j]); };
    return same(0, 0) || (same(0, 1) && same(1, 0));
}

std::string nearestOperation(std::string_view word, const auto& isCandidate) {
    NearestName nearest(word);
    for (const Instruction& instruction : instructions()) {
        if (isCandidate(instruction.mnemonic, Keyword{&instruction}))
            nearest.offer(instruction.mnemonic);
    }
    for (const DirectiveWord& directive : directiveWords()) {
        if (!directive.name.starts_with('#') && isCandidate(directive.name, Keyword()))
            nearest.offer(directive.name);
    }
    return nearest.best();
}

/// Of the operands that start this far ahead.
std::size_t operandCountAt(const Cursor& cursor, std::size_t ahead) {
    std::size_t count = cursor.peek(ahead).type == TokenType::End ? 0 : 1;
    for (; cursor.peek(ahead).type != TokenType::End; ++ahead)
        count += cursor.peek(ahead).type == TokenType::Comma ? 1 : 0;
    return count;
}

/// An operation of any shape will do if none has the right one.
std::string bestOperation(std::string_view word, std::size_t operandCount) {
    const std::string fitting = possibleOperation(word, operandCount);
    return !fitting.empty() ? fitting : nearestOperation(word, [](std::string_view, const Keyword&) { return true; });
}

SyntaxError unknownOperation(const Context& context, const Token& word, std::string_view advice,
                             std::optional<Repair> repair = {}) {
    return {word.place,
            fmt::format("unknown instruction {}{}{}", inQuotes(context.text(word)), advice.empty() ? "" : "; ", advice),
            std::move(repair)};
}

SyntaxError misspeltOperation(const Context& context, const Token& word, const std::string& meant) {
    return unknownOperation(context, word, "did you mean '" + meant + "'?", context.replacement(word.place, meant));
}

std::string withHash(const Context& context, const Token& word) {
    return fmt::format("#{}", lowerCase(context.text(word)));
}

} // namespace

std::string likelyOperation(std::string_view word, std::size_t operandCount) {
    return nearestOperation(word, [&](std::string_view name, const Keyword& keyword) {
        return takesOperands(keyword, operandCount) && startAlike(word, name);
    });
}

std::string possibleOperation(std::string_view word, std::size_t operandCount) {
    for (const auto& [theirs, ours] : foreignMnemonics) {
        if (equalIgnoringCase(word, theirs) && takesOperands(findKeyword(ours), operandCount))
            return std::string(ours);
    }
    std::string likely = likelyOperation(word, operandCount);
    if (!likely.empty())
        return likely;
    return nearestOperation(
        word, [&](std::string_view, const Keyword& keyword) { return takesOperands(keyword, operandCount); });
}

bool isOrdinaryWord(std::string_view word) {
    constexpr auto words = std::to_array<std::string_view>(
        {"bend", "clone",  "closed", "closer", "ends", "get",  "hop", "let",  "net", "not",  "now", "preset",
         "red",  "reseed", "resend", "rest",   "rev",  "send", "set", "step", "top", "unit", "wet"});
    return std::ranges::any_of(words, [&](std::string_view known) { return equalIgnoringCase(word, known); });
}

LetterCase caseOf(std::string_view word) {
    if (toLower(word[0]) == word[0])
        return LetterCase::Lower;
    return word.size() > 1 && toUpper(word[1]) != word[1] ? LetterCase::Capitalised : LetterCase::Upper;
}

void refuseIfMisspelt(const Context& context, const Cursor& cursor) {
    const Token& first = cursor.peek();
    const Token& second = cursor.peek(1);
    if (second.type == TokenType::Stray || context.program.tooManyErrors())
        return;
    const bool isName = second.type == TokenType::Name;
    const std::size_t laterOperands = operandCountAt(cursor, 2);
    const bool secondIsLikely = isName && !likelyOperation(context.text(second), laterOperands).empty();
    if (context.keyword(first).hashDirective != Directive::None && !secondIsLikely)
        throw misspeltOperation(context, first, withHash(context, first));
    // In `loop MOEV a,b`, the second word is no operand.
    const TokenType third = cursor.peek(2).type;
    if (isName && (third == TokenType::Name || third == TokenType::Number || third == TokenType::Hash ||
                   third == TokenType::String))
        return;
    const std::size_t operands = operandCountAt(cursor, 1);
    const std::string meant =
        secondIsLikely ? likelyOperation(context.text(first), operands) : bestOperation(context.text(first), operands);
    if (!meant.empty())
        throw misspeltOperation(context, first, meant);
}

void failUnknownOperation(const Context& context, const Cursor& cursor) {
    const Token& word = cursor.peek();
    const Token& before = cursor.previous();
    if (word.type != TokenType::Name)
        cursor.failExpecting("an instruction");
    const std::string text(context.text(word));
    if (equalIgnoringCase(text, droppedMnemonic))
        throw unknownOperation(context, word, droppedMnemonicAdvice,
                               context.replacement(word.place, "", "Remove DREF"));
    if (&before == &word && context.keyword(cursor.peek(1)).isOperation() && cursor.peek(2).type != TokenType::Comma &&
        likelyOperation(text, operandCountAt(cursor, 1)).empty())
        throw unknownOperation(context, word, "an indented label needs a colon",
                               context.replacement(word.place, text + ':'));
    if (&before == &word && context.keyword(word).hashDirective != Directive::None)
        throw misspeltOperation(context, word, withHash(context, word));
    // After an unknown word in column 1, this may be an operand, so only a likely guess is worth making.
    const std::size_t operands = operandCountAt(cursor, 1);
    const bool mayBeOperand = &before != &word && before.type == TokenType::Name && operands == 0;
    if (const std::string meant = mayBeOperand ? likelyOperation(text, 0) : bestOperation(text, operands);
        !meant.empty())
        throw misspeltOperation(context, word, meant);
    throw unknownOperation(
        context, word,
        mayBeOperand ? inQuotes(context.text(before)) + " in column 1 is no instruction either, and so a label" : "");
}

} // namespace vt::vtree::assembler
