#pragma once

#include "core/companion/numbers.h"
#include "core/companion/token.h"
#include "core/ssbc/ssbc_isa.h"

namespace vt::ssbc {

/// A name is a Label token if a colon follows on its line. Characters are Number tokens.
class Lexer : companion::Scanner {
public:
    /// What can go on from one line to the next.
    enum class Within : std::uint8_t { Nothing, Comment, String };

    explicit Lexer(std::string_view text, Within within = Within::Nothing) : Scanner(text), within_(within) {}

    companion::Token next();
    /// What the text so far ends inside.
    Within within() const { return within_; }

private:
    companion::Token scan();
    companion::Token blockComment(std::size_t from);
    companion::Token string(std::size_t from);
    companion::Token character();
    companion::Token word();
    std::size_t wordLength() const;
    bool colonFollows(std::size_t length) const;

    Within within_;
    /// Just after an instruction that needs one, where `array` or `start` is a name and no directive.
    bool atOperand_ = false;
};

/// With its dot, or without if it needs none; or null.
const Directive* findDirective(std::string_view text);
/// The character that a backslash and this letter stand for.
std::optional<char> unescape(char letter);
/// A number in any base, or a character in quotes.
std::optional<companion::Integer> parseLiteral(std::string_view text);

} // namespace vt::ssbc
