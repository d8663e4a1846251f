#include "core/ssbc/ssbc_lexer.h"

#include "core/source/ascii.h"

namespace vt::ssbc {

using namespace companion;

namespace {

/// How much of the text is a name: letters, `_` and dots, then letters, `_` and digits.
std::size_t nameLength(std::string_view text) {
    const auto* head = std::ranges::find_if(text, [](char c) { return !isLetter(c) && c != '_' && c != '.'; });
    return head == text.begin()
               ? 0
               : static_cast<std::size_t>(std::find_if_not(head, text.end(), isNameChar) - text.begin());
}

} // namespace

Token Lexer::next() {
    const Token token = scan();
    if (token.kind != TokenKind::Comment)
        atOperand_ = token.kind == TokenKind::Mnemonic && findByName(instructions, token.text)->operandCount() > 0;
    return token;
}

Token Lexer::scan() {
    if (within_ != Within::Nothing)
        return within_ == Within::Comment ? blockComment(0) : string(0);
    rest_.remove_prefix(endOfRun(0, isSpace));
    if (rest_.empty())
        return take(TokenKind::Plain, 0);
    if (rest_.starts_with("//"))
        return take(TokenKind::Comment, rest_.find('\n'));
    if (rest_.starts_with("/*"))
        return blockComment(2);
    const char first = rest_.front();
    if (first == '"' || first == '\'')
        return first == '"' ? string(1) : character();
    if (isDigit(first) || ((first == '-' || first == '+') && endOfRun(1, isDigit) > 1))
        return take(TokenKind::Number, endOfRun(1, isNameChar));
    if (nameLength(rest_) > (first == '.' ? 1U : 0U))
        return word();
    if (std::string_view(":?+<>").find(first) != std::string_view::npos)
        return take(TokenKind::Operator, 1);
    return takeInvalidCharacter();
}

Token Lexer::blockComment(std::size_t from) {
    const std::size_t end = rest_.find("*/", from);
    within_ = end == std::string_view::npos ? Within::Comment : Within::Nothing;
    return take(TokenKind::Comment, within_ == Within::Comment ? end : end + 2);
}

Token Lexer::string(std::size_t from) {
    std::size_t at = from;
    while (at < rest_.size() && rest_[at] != '"')
        at += rest_[at] == '\\' ? 2U : 1U;
    within_ = at < rest_.size() ? Within::Nothing : Within::String;
    return take(TokenKind::String, at + 1);
}

Token Lexer::character() {
    std::size_t at = rest_.starts_with("'''") ? 2 : 1;
    for (; at < rest_.size() && rest_[at] != '\n'; ++at) {
        if (rest_[at] == '\'')
            return take(TokenKind::Number, at + 1);
        if (rest_[at] == '\\' && !isAt(at + 1, '\n'))
            ++at;
    }
    return take(TokenKind::Invalid, at);
}

bool Lexer::colonFollows(std::size_t length) const {
    return isAt(endOfRun(length, [](char c) { return c == ' ' || c == '\t'; }), ':');
}

/// A word of the language needs no space before a directive, as in `halt.byte 1`.
std::size_t Lexer::wordLength() const {
    const std::string_view name = rest_.substr(0, nameLength(rest_));
    const std::size_t dot = name.find('.', 1);
    if (dot == std::string_view::npos || atOperand_ || colonFollows(name.size()))
        return name.size();
    const std::string_view head = name.substr(0, dot);
    return findByName(instructions, head) != nullptr || findDirective(head) != nullptr ? dot : name.size();
}

Token Lexer::word() {
    const std::size_t length = wordLength();
    const std::string_view text = rest_.substr(0, length);
    const bool isLabel = colonFollows(length);
    if (findByName(instructions, text) != nullptr)
        return take(TokenKind::Mnemonic, length);
    if (findDirective(text) != nullptr && (text.front() == '.' || (!isLabel && !atOperand_)))
        return take(TokenKind::Directive, length);
    if (findByName(namedAddresses, text) != nullptr)
        return take(TokenKind::BuiltIn, length);
    return take(isLabel ? TokenKind::Label : TokenKind::Name, length);
}

const Directive* findDirective(std::string_view text) {
    const bool hasDot = text.starts_with('.');
    const Directive* directive = findByName(directives, text.substr(hasDot ? 1 : 0));
    return directive != nullptr && (hasDot || !directive->needsDot) ? directive : nullptr;
}

std::optional<char> unescape(char letter) {
    constexpr std::string_view letters = "abfnrtv\\'\"0";
    const std::size_t index = letters.find(letter);
    return index == std::string_view::npos ? std::nullopt : std::optional("\a\b\f\n\r\t\v\\'\""[index]);
}

std::optional<Integer> parseLiteral(std::string_view text) {
    if (text.starts_with('\'') && text.ends_with('\'')) {
        std::optional<char> character;
        if (text.size() == 3 && text[1] != '\\')
            character = text[1];
        else if (text.size() == 4 && text[1] == '\\')
            character = unescape(text[2]);
        return character ? std::optional(Integer{static_cast<std::uint8_t>(*character)}) : std::nullopt;
    }
    const std::string_view digits = text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
    if (!equalIgnoringCase(digits.substr(0, 2), "0b"))
        return parseInteger(text, baseFromPrefix);
    auto number = parseDigits(digits.substr(2), 2);
    if (number)
        number->negative = text.starts_with('-');
    return number;
}

} // namespace vt::ssbc
