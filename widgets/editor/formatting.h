// Format Source, for any target. It goes by the highlighter's tokens, and changes only the blanks between fields:
//
//     label:  MOVE    0,#1            ; comment
//     name    = value                 ; comment
//
// The highlighter sees one line and no macros, so only the assembler can tell for certain that the meaning is kept.
#pragma once

#include "core/target/target.h"
#include "widgets/editor/columns.h"
#include "widgets/editor/text_edit.h"

namespace vt {

/// In order; none if the text is formatted already.
std::vector<TextEdit> formattingEdits(std::string_view text, const Target& target, const TabStopsByLine& stops,
                                      bool useTabs);

} // namespace vt
