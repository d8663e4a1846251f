// Where a name of the user's is spelt like a part of the syntax: a suffix, a memory space, or the digits after '$'.
#pragma once

#include "core/vtree/assembler/context.h"

namespace vt::vtree::assembler {

enum class Letter : std::uint8_t {
    None,
    /// The w of `count.w`.
    Suffix,
    /// The R of `{R:`.
    Space,
};

/// What the word would be there, if it were no macro or parameter.
Letter letterBetween(TokenType before, std::string_view word, TokenType after);

/// Whether the meaning of a macro or parameter replaces the letter that it is spelt like. It does wherever the result
/// could assemble, as C's rules have it, but with a warning. `what` is "macro" or "parameter".
bool takesPlaceOf(Context& context, const Token& written, Letter letter, std::span<const Token> meaning,
                  std::string_view what);

/// For `$c`, where c is also the name of a `what`, which `remedy` would have given.
void warnOfHexName(Context& context, Place place, std::string_view what, const std::string& remedy);

} // namespace vt::vtree::assembler
