// Ranges of UTF-8 text and changes to them, apart from any editor. Positions are bytes.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace vt {

struct TextRange {
    long start = 0;
    long end = 0;
    bool isEmpty() const { return start == end; }
    bool operator==(const TextRange&) const = default;
};

struct TextEdit {
    TextRange range;
    std::string text;
};

/// With both ends at one place, it is a plain cursor.
struct Selection {
    long anchor = 0;
    long caret = 0;
    TextRange range() const { return {std::min(anchor, caret), std::max(anchor, caret)}; }
    bool operator==(const Selection&) const = default;
};

std::string_view partOf(std::string_view text, TextRange range);
/// Without their line ends, which may be LF, CRLF or CR. A final line end is followed by an empty line.
std::vector<std::string_view> splitIntoLines(std::string_view text);
std::string withLineEnding(std::string_view text, std::string_view ending);

/// In order and without overlaps. Of edits to one range, only the first is kept.
std::vector<TextEdit> inOrder(std::vector<TextEdit> edits);
/// The edits are in order and do not overlap.
std::string withEdits(std::string_view text, const std::vector<TextEdit>& edits);

} // namespace vt
