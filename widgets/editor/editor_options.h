// How the user wants the editor to type.
#pragma once

#include <cstdint>

namespace vt {

struct EditorOptions {
    /// What Tab, Enter and Format Source fill gaps with. AsFile means tabs if the file came with any.
    enum class Indent : std::uint8_t { AsFile, Spaces, Tabs };

    Indent indent = Indent::AsFile;
    /// Without it, completions come only on request.
    bool completesWhileTyping = true;
    bool operator==(const EditorOptions&) const = default;
};

} // namespace vt
