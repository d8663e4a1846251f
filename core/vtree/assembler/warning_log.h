#pragma once

#include "core/vtree/assembler/token.h"
#include "core/vtree/assembler/warning_names.h"

#include <map>
#include <set>

namespace vt::vtree::assembler {

/// Holds warnings back until the whole source is read, since a pragma covers the lines above it too.
class WarningLog {
public:
    struct Entry {
        Warning kind;
        Place place;
        Diagnostic diagnostic;
    };

    void silenceLine(Span line, WarningSet kinds) { lines_[{line.file, endOf(line)}] = {line.offset, kinds}; }
    void silenceFile(std::uint32_t file, WarningSet kinds) { files_[file] |= kinds; }

    void add(Entry entry);
    std::vector<Entry> takeUnsilenced();

private:
    struct SilentLine {
        std::uint32_t start = 0;
        WarningSet kinds;
    };

    bool isSilenced(const Entry& entry) const;
    bool isSilencedAt(Warning kind, Span span) const;

    /// By file, and the offset of the line's end.
    std::map<std::pair<std::uint32_t, std::uint32_t>, SilentLine> lines_;
    std::map<std::uint32_t, WarningSet> files_;
    std::vector<Entry> entries_;
    /// By file and kind: the offsets that have an entry.
    std::map<std::pair<std::uint32_t, Warning>, std::set<std::uint32_t>> offsets_;
};

} // namespace vt::vtree::assembler
