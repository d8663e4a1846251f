// Telling which machine raw code is for. No format says so, so this goes by how well the bytes decode.
#pragma once

#include "core/target/target.h"

namespace vt::recognition {

struct CodeGuess {
    /// Null if the code fits no machine.
    const Target* target = nullptr;
    bool isSure = false;
};

CodeGuess guessCode(ByteView code);

} // namespace vt::recognition
