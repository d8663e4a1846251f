#include "widgets/editor/text_edit.h"

namespace vt {

std::string_view partOf(std::string_view text, TextRange range) {
    return text.substr(static_cast<std::size_t>(range.start), static_cast<std::size_t>(range.end - range.start));
}

std::vector<std::string_view> splitIntoLines(std::string_view text) {
    std::vector<std::string_view> lines;
    for (std::size_t start = 0;;) {
        const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
        lines.push_back(text.substr(start, end - start));
        if (end == text.size())
            return lines;
        start = end + (text.substr(end, 2) == "\r\n" ? 2 : 1);
    }
}

std::string withLineEnding(std::string_view text, std::string_view ending) {
    std::string result;
    for (const std::string_view line : splitIntoLines(text))
        result.append(line).append(ending);
    result.resize(result.size() - ending.size());
    return result;
}

std::vector<TextEdit> inOrder(std::vector<TextEdit> edits) {
    std::ranges::stable_sort(edits, {},
                             [](const TextEdit& edit) { return std::pair(edit.range.start, edit.range.end); });
    const auto sameRange = [](const TextEdit& a, const TextEdit& b) { return a.range == b.range; };
    edits.erase(std::unique(edits.begin(), edits.end(), sameRange), edits.end());
    long reached = 0;
    for (TextEdit& edit : edits) {
        edit.range = {std::max(reached, edit.range.start), std::max(reached, edit.range.end)};
        reached = edit.range.end;
    }
    return edits;
}

std::string withEdits(std::string_view text, const std::vector<TextEdit>& edits) {
    std::string result;
    long copied = 0;
    for (const TextEdit& edit : edits) {
        result.append(partOf(text, {copied, edit.range.start})).append(edit.text);
        copied = edit.range.end;
    }
    return result.append(partOf(text, {copied, std::ssize(text)}));
}

} // namespace vt
