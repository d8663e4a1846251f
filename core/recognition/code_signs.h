// Telling which machine raw code is for. No format says so, so this goes by how the bytes decode and run.
#pragma once

#include "core/target/target.h"

namespace vt::recognition {

struct CodeGuess {
    /// Null if it is a whole program for no machine.
    const Target* target = nullptr;
    bool isSure = false;
};

CodeGuess guessCode(ByteView code);

} // namespace vt::recognition
