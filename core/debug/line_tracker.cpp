#include "core/debug/line_tracker.h"

#include <algorithm>
#include <unordered_map>

namespace vt {
namespace {

using LineMatch = std::pair<int, int>;

/// Typing a line above another often changes that one's indent.
std::string_view unindented(const SourceFile& file, int number) {
    const std::string_view line = file.line(number);
    return line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
}

/// Pairs of lines whose text occurs just once on each side, as far as they keep their order (patience diff).
std::vector<LineMatch> uniqueLinesInOrder(const SourceFile& before, const SourceFile& after) {
    std::unordered_map<std::string_view, LineMatch> lines;
    const auto note = [](int& seen, int line) { seen = seen == 0 ? line : -1; };
    for (int line = 1; line <= before.lineCount(); ++line)
        note(lines[before.line(line)].first, line);
    for (int line = 1; line <= after.lineCount(); ++line)
        note(lines[after.line(line)].second, line);
    std::vector<LineMatch> pairs;
    for (const auto& [text, match] : lines) {
        if (match.first > 0 && match.second > 0)
            pairs.push_back(match);
    }
    std::ranges::sort(pairs);

    // The longest subsequence that rises on the other side too.
    constexpr auto none = static_cast<std::size_t>(-1);
    std::vector<std::size_t> ends;
    std::vector<std::size_t> previous(pairs.size());
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        const auto place = std::ranges::partition_point(
            ends, [&](std::size_t end) { return pairs[end].second < pairs[index].second; });
        previous[index] = place == ends.begin() ? none : *std::prev(place);
        if (place == ends.end())
            ends.push_back(index);
        else
            *place = index;
    }
    std::vector<LineMatch> ordered;
    for (std::size_t index = ends.empty() ? none : ends.back(); index != none; index = previous[index])
        ordered.push_back(pairs[index]);
    std::ranges::reverse(ordered);
    return ordered;
}

int translate(const std::vector<LineMatch>& matches, int line, int LineMatch::*from, int LineMatch::*to) {
    line = std::clamp(line, 1, matches.back().*from);
    const auto next = std::ranges::lower_bound(matches, line, {}, from);
    const LineMatch& previous = *std::prev(next);
    return (*next).*from == line ? (*next).*to : std::min(previous.*to + (line - previous.*from), (*next).*to);
}

} // namespace

LineTracker::LineTracker(const SourceFile& before, const SourceFile& after) : matches_{{0, 0}} {
    std::vector<LineMatch> anchors = uniqueLinesInOrder(before, after);
    anchors.emplace_back(before.lineCount() + 1, after.lineCount() + 1);
    for (const LineMatch& anchor : anchors) {
        // Equal lines that lead away from the last anchor, or up to this one, match as well.
        LineMatch low{matches_.back().first + 1, matches_.back().second + 1};
        LineMatch high = anchor;
        for (const bool isExact : {true, false}) {
            const auto same = [&](LineMatch m) {
                return isExact ? before.line(m.first) == after.line(m.second)
                               : unindented(before, m.first) == unindented(after, m.second);
            };
            for (; low.first < high.first && low.second < high.second && same(low); ++low.first, ++low.second)
                matches_.push_back(low);
            while (high.first > low.first && high.second > low.second && same({high.first - 1, high.second - 1}))
                high = {high.first - 1, high.second - 1};
        }
        for (; high <= anchor; ++high.first, ++high.second)
            matches_.push_back(high);
    }
}

int LineTracker::toAfter(int line) const {
    return translate(matches_, line, &LineMatch::first, &LineMatch::second);
}

int LineTracker::toBefore(int line) const {
    return translate(matches_, line, &LineMatch::second, &LineMatch::first);
}

} // namespace vt
