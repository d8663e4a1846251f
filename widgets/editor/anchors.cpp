#include "widgets/editor/anchors.h"

#include "widgets/editor/text_edit.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace vt {
namespace {

using TextLines = std::vector<std::string_view>;

int sharedNeighbours(const TextLines& before, long from, const TextLines& after, long to) {
    constexpr long reach = 8;
    const auto same = [&](long step) {
        const auto a = static_cast<std::size_t>(from + step);
        const auto b = static_cast<std::size_t>(to + step);
        return a < before.size() && b < after.size() && before[a] == after[b];
    };
    int count = 0;
    for (const long direction : {-1, 1}) {
        for (long distance = 1; distance <= reach && same(direction * distance); ++distance)
            ++count;
    }
    return count;
}

} // namespace

long TextChange::follow(long before) const {
    if (before < position)
        return before;
    if (removed > 0)
        return std::max(position, before - removed);
    const bool pushes = before > position || inserted.find_first_of("\r\n") != std::string_view::npos ||
                        inserted.find_first_not_of(" \t") == std::string_view::npos;
    return pushes ? before + std::ssize(inserted) : before;
}

Anchors::Id Anchors::add(long position) {
    positions_[++lastId_] = position;
    return lastId_;
}

void Anchors::follow(const TextChange& change) {
    Touched touched;
    for (auto& [id, position] : positions_) {
        if (position >= change.position && position <= change.position + change.removed)
            touched.emplace_back(id, position);
        position = change.follow(position);
    }
    // The history knows nothing of anchors that are younger than the replacement. Older ones it then puts right.
    if (const std::optional<Removal> half = std::exchange(removal_, {});
        half && change.cause != TextChange::Cause::Edit && half->position == change.position &&
        !change.inserted.empty()) {
        for (const auto& [id, position] : half->touched) {
            if (const long offset = position - half->position;
                positions_.contains(id) && offset < std::ssize(half->text))
                positions_[id] = change.position + findAgain(half->text, change.inserted, offset);
        }
    }
    if (!change.removedText.empty())
        removal_ = {change.position, std::string(change.removedText), touched};
    const bool undoing = change.cause == TextChange::Cause::Undo;
    (undoing ? redo_ : undo_).push_back(std::move(touched));
    std::vector<Touched>& reversed = undoing ? undo_ : redo_;
    if (change.cause == TextChange::Cause::Edit) {
        redo_.clear();
    } else if (!reversed.empty()) {
        for (const auto& [id, position] : reversed.back()) {
            if (positions_.contains(id))
                positions_[id] = position;
        }
        reversed.pop_back();
    }
}

void Anchors::forgetHistory() {
    undo_.clear();
    redo_.clear();
}

long findAgain(std::string_view before, std::string_view after, long position) {
    const TextLines oldLines = splitIntoLines(before);
    const TextLines newLines = splitIntoLines(after);
    const long from = std::ssize(splitIntoLines(before.substr(0, static_cast<std::size_t>(position)))) - 1;
    const std::string_view wanted = oldLines[static_cast<std::size_t>(from)];

    long best = std::min(from, std::ssize(newLines) - 1);
    std::pair<int, long> bestScore = {0, 0};
    for (long to = 0; to < std::ssize(newLines); ++to) {
        // Its own text counts for more than all its neighbours, by which an edited line is still known.
        constexpr int sameLineWorth = 100;
        const int likeness = sharedNeighbours(oldLines, from, newLines, to) +
                             (newLines[static_cast<std::size_t>(to)] == wanted ? sameLineWorth : 0);
        const std::pair score(likeness, -std::abs(to - from));
        if (score > bestScore) {
            bestScore = score;
            best = to;
        }
    }
    const std::string_view found = newLines[static_cast<std::size_t>(best)];
    const long column = found == wanted ? position - (wanted.data() - before.data()) : 0;
    return found.data() - after.data() + column;
}

} // namespace vt
