#include "core/vtree/assembler/warning_log.h"

#include "core/source/limits.h"

namespace vt::vtree::assembler {

void WarningLog::add(Entry entry) {
    const Span span = entry.diagnostic.span;
    // A macro may repeat an argument, and with it a warning. More than the limit would never be shown.
    std::set<std::uint32_t>& offsets = offsets_[{span.file, entry.kind}];
    if (offsets.size() <= maxDiagnostics && !isSilenced(entry) && offsets.insert(span.offset).second)
        entries_.push_back(std::move(entry));
}

std::vector<WarningLog::Entry> WarningLog::takeUnsilenced() {
    std::erase_if(entries_, [this](const Entry& entry) { return isSilenced(entry); });
    return std::move(entries_);
}

/// One in a macro can be silenced where the macro is used, or where it is defined.
bool WarningLog::isSilenced(const Entry& entry) const {
    return isSilencedAt(entry.kind, entry.diagnostic.span) || isSilencedAt(entry.kind, entry.place.span);
}

bool WarningLog::isSilencedAt(Warning kind, Span span) const {
    const auto bit = static_cast<std::size_t>(kind);
    if (const auto file = files_.find(span.file); file != files_.end() && file->second[bit])
        return true;
    const auto line = lines_.lower_bound({span.file, span.offset});
    return line != lines_.end() && line->first.first == span.file && line->second.start <= endOf(span) &&
           line->second.kinds[bit];
}

} // namespace vt::vtree::assembler
