// What the editor's popups say.
#pragma once

#include "widgets/editor/program_index.h"

namespace vt {

class CodeEditor;

/// "label at 001A", "register 4" or "constant 25 (0x19)", or the help for a name from <vtree.h>, as plain text.
QString summaryOf(const Symbol& symbol, std::uint32_t listingOrigin);
/// Rich text about the character at a position, or empty.
QString hoverText(CodeEditor& editor, long position, const LiveValueHook& liveValue);
/// Rich text for the statement that the cursor is in, with the present operand marked; or empty.
QString operandHint(CodeEditor& editor);

} // namespace vt
