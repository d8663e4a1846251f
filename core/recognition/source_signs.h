// Telling which machine a text is for, by each language's own lexer and assembler.
#pragma once

#include "core/target/target.h"

namespace vt::recognition {

/// The machine whose format for code as text most of the first lines have, or null.
const Target* guessCodeFile(const SourceFile& file);

struct SourceGuess {
    const Target* target = nullptr;
    /// If the machine is in doubt, the text's first error there. Otherwise empty.
    std::string firstError = {};
    /// It does not assemble, and not one line of it is in the language.
    bool isGibberish = false;
};

/// The default machine, unless another's language fits clearly better. Mistakes alone do not change the answer.
SourceGuess guessSource(const SourceFile& file, const AssemblyOptions& options);

} // namespace vt::recognition
