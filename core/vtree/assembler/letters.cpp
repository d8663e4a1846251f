#include "core/vtree/assembler/letters.h"

#include "core/source/ascii.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {
namespace {

bool spellsLetter(std::string_view word, Letter letter) {
    const std::string_view allowed = letter == Letter::Suffix ? "bwsymlBWSYML" : "repREP";
    return word.size() <= (letter == Letter::Suffix ? 2U : 1U) &&
           word.find_first_not_of(allowed) == std::string_view::npos;
}

} // namespace

Letter letterBetween(TokenType before, std::string_view word, TokenType after) {
    const Letter letter = before == TokenType::Dot                                      ? Letter::Suffix
                          : before == TokenType::OpenBrace && after == TokenType::Colon ? Letter::Space
                                                                                        : Letter::None;
    return letter != Letter::None && spellsLetter(word, letter) ? letter : Letter::None;
}

bool takesPlaceOf(Context& context, const Token& written, Letter letter, std::span<const Token> meaning,
                  std::string_view what) {
    // The colon may also end a choice.
    if (letter == Letter::Space && std::ranges::find(meaning, TokenType::Question, &Token::type) != meaning.end())
        return true;
    if (meaning.empty() || meaning[0].type != TokenType::Name || !spellsLetter(context.text(meaning[0]), letter))
        return false;
    const std::string_view word = context.text(written);
    if (equalIgnoringCase(word, context.text(meaning[0])))
        return true;
    // Letters ignore case, and macros and parameters do not. That holds for every use, so a body can be repaired.
    std::string flipped(word);
    flipped[0] = toLower(word[0]) == word[0] ? toUpper(word[0]) : toLower(word[0]);
    const Place place{written.place.span};
    std::vector<Diagnostic::Note> notes;
    if (written.place.macroUse != 0)
        notes.push_back({context.visible(written.place), "in this use"});
    context.warn(Warning::CapturedLetter, place,
                 fmt::format("the {} {} replaces this {} with {}; write {}, or rename the {}", what, inQuotes(word),
                             letter == Letter::Suffix ? "suffix" : "memory space", inQuotes(context.text(meaning[0])),
                             flipped, what),
                 context.text(place.span) == word ? context.replacement(place, flipped) : std::nullopt,
                 std::move(notes));
    return true;
}

void warnOfHexName(Context& context, Place place, std::string_view what, const std::string& remedy) {
    context.suspects.hexNames.insert(keyOf(place.span));
    const std::string_view digits = context.text(place.span).substr(1);
    context.warn(
        Warning::HexName, place,
        fmt::format("${0} is read as a hex number, not as the {1} {2}; write {3} for the {1}, or $0{0} for the number",
                    digits, what, inQuotes(digits), remedy),
        context.replacement(place, remedy));
}

} // namespace vt::vtree::assembler
