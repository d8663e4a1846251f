#pragma once

#include "core/target/program.h"
#include "core/vtree/assembler/keywords.h"

#include <algorithm>

namespace vt::vtree::assembler {

constexpr std::uint32_t endOf(Span span) {
    return span.offset + span.length;
}

/// Where something is written.
struct Place {
    Span span;
    /// For text in a macro's body, the use of a macro that brought it in, counted from 1. Otherwise 0.
    std::uint32_t macroUse = 0;
};

/// An index into Names; 0 is no name.
using NameId = std::uint32_t;

enum class TokenType : std::uint8_t {
    /// Of a line.
    End,
    Name,
    /// Not yet checked. A '%' before it is a token of its own, because only the parser can tell it from modulo.
    Number,
    Character,
    String,
    /// `$SeqSP`
    Control,
    /// `@Gain`
    Array,
    /// `~br`
    File,
    Operator,
    Hash,
    Paste,
    Dollar,
    At,
    Dot,
    Comma,
    Colon,
    Question,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comment,
    UnclosedComment,
    UnclosedQuote,
    /// A character that the language has no use for.
    Stray,
    /// Not in the text: it marks where a macro's expansion stops.
    MacroEnd,
};

struct Token {
    Place place;
    /// The text of a name, and of any token that ## made.
    NameId name = 0;
    TokenType type = TokenType::End;
    Op op = Op::None;
    bool inColumnOne = false;
    /// Never taken for a macro.
    bool isFinal = false;
};

using Tokens = std::vector<Token>;

/// Abandons the current line.
struct SyntaxError {
    Place place;
    std::string message;
    std::optional<Repair> repair = {};
};

/// Abandons the assembly.
struct LimitExceeded {
    Place place;
    std::string message;
};

} // namespace vt::vtree::assembler
