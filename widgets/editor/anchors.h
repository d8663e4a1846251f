// Byte positions that follow the text through edits. An edit can squeeze an anchor out of its place, which
// arithmetic cannot reverse, so a history in step with the editor's own lets undo and redo put it back.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vt {

struct TextChange {
    enum class Cause : std::uint8_t { Edit, Undo, Redo };

    long position = 0;
    long removed = 0;
    std::string_view inserted;
    Cause cause = Cause::Edit;
    /// Only by an undo or a redo.
    std::string_view removedText = {};

    /// Where a position is afterwards. It stays ahead of text typed right at it, but behind blanks and line ends.
    long follow(long before) const;
};

class Anchors {
public:
    using Id = int;

    Id add(long position);
    void remove(Id id) { positions_.erase(id); }
    long position(Id id) const { return positions_.at(id); }
    const std::map<Id, long>& positions() const { return positions_; }
    void move(Id id, long position) { positions_.at(id) = position; }

    void follow(const TextChange& change);
    void forgetHistory();

private:
    /// The anchors that one change touched, and where they were before it.
    using Touched = std::vector<std::pair<Id, long>>;

    /// What an undo or redo has just taken out, in case that was the first half of a replacement.
    struct Removal {
        long position = 0;
        std::string text;
        Touched touched;
    };

    std::optional<Removal> removal_;
    std::map<Id, long> positions_;
    std::vector<Touched> undo_;
    std::vector<Touched> redo_;
    Id lastId_ = 0;
};

/// Where a position is after the text was rewritten in an unknown way: on the line that reads the same and has
/// the most of the same neighbours, or failing that on the line with the same number.
long findAgain(std::string_view before, std::string_view after, long position);

} // namespace vt
