// What reading a source notes down, to be judged once all of its names are known.
#pragma once

#include "core/vtree/assembler/token.h"

#include <set>

namespace vt::vtree::assembler {

/// A label with no colon.
struct BareLabel {
    Token word;
    Token next;
};

/// An instruction that is one word in column 1.
struct LoneMnemonic {
    Token word;
    std::uint32_t statement = 0;
};

/// A name that a condition asked about, and that was no macro.
struct MacroTest {
    NameId name = 0;
    Place place;
    /// Otherwise the question was whether it is defined.
    bool wantsValue = false;
    bool followsDefinition = false;
};

/// As in `reset`, `Reset` and `RESET`.
enum class LetterCase : std::uint8_t { Lower, Capitalised, Upper };

struct Suspects {
    std::vector<BareLabel> bareLabels;
    std::vector<LoneMnemonic> loneMnemonics;
    /// Words such as `else` that start a line which a condition leaves out.
    std::vector<Token> skippedDirectives;
    std::vector<MacroTest> macroTests;
    /// Defined under a condition that asks about them, so that a macro from outside can take their place.
    std::set<NameId> defaultedNames;
    /// By keyOf(): the hex numbers that were likely meant as names, and so need no second warning as registers.
    std::set<std::uint64_t> hexNames;

    // The author's habits. Lone mnemonics do not count towards them.
    bool hasColonLabels = false;
    bool hasFlushInstructions = false;
    bool hasIndentedInstructions = false;
    std::set<LetterCase> mnemonicCases;
};

} // namespace vt::vtree::assembler
