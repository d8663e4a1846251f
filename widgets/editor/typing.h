// What Enter, Tab and the like do to assembly source. Each acts at every selection, as one undo step.
#pragma once

#include <cstdint>
#include <string>

namespace vt {

class SourceText;

enum class EraseUnit : std::uint8_t { Character, Word, RestOfLine };

void typeText(SourceText& text, const std::string& typed);
/// Removes what is selected, or else a unit beside each cursor. It joins no lines, which would break up a column.
void eraseWithinLines(SourceText& text, EraseUnit unit, bool backwards);
/// Indents the new line to where the statement above starts.
void typeNewLine(SourceText& text);
/// Fills up to the next tab stop. Selected lines, and the selections of a column, move there instead.
void typeTab(SourceText& text);
/// Removes the blanks back to the previous tab stop, or unindents.
void typeBackTab(SourceText& text);
/// Call after a colon is typed: a label that stands alone moves to the first column.
void outdentLabels(SourceText& text);
/// Comments the selected lines out, or back in if all of them are comments.
void toggleComment(SourceText& text);
/// Repeats what is selected, or else each line that has a cursor.
void duplicateSelections(SourceText& text);

} // namespace vt
