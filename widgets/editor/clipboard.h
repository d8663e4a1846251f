// Cut, copy and paste with any number of selections.
#pragma once

namespace vt {

class SourceText;

/// Several selections are copied as a line each.
void copySelections(SourceText& text);
void cutSelections(SourceText& text);
/// Each selection gets one line if the clipboard holds just as many, and otherwise all of it.
void pasteIntoSelections(SourceText& text);

} // namespace vt
