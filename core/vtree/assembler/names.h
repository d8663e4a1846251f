#pragma once

#include "core/vtree/assembler/token.h"

#include <deque>

namespace vt::vtree::assembler {

inline constexpr std::uint32_t noIndex = 0xFFFFFFFF;

/// One spelling, with everything that it stands for.
struct Name {
    std::string_view text;
    const Keyword* keyword = nullptr;
    std::uint32_t macro = noIndex;
    std::uint32_t definition = noIndex;
    /// An operand in text that a condition leaves out has this spelling.
    bool isUsedInSkippedText = false;
};

/// Numbers the spellings of a source, so that each word is hashed once and never compared again.
class Names {
public:
    Names();

    /// The text must outlive the table.
    NameId intern(std::string_view text);
    /// For text that is in no file.
    NameId internCopy(std::string_view text);

    Name& operator[](NameId id) { return names_[id]; }
    const Name& operator[](NameId id) const { return names_[id]; }

private:
    struct Slot {
        std::uint32_t hash = 0;
        NameId name = 0;
    };

    void grow();

    std::vector<Name> names_;
    std::vector<Slot> slots_;
    std::deque<std::string> copies_;
};

} // namespace vt::vtree::assembler
