#include "core/vtree/assembler/warning_names.h"

#include "core/source/ascii.h"
#include "core/source/spelling.h"

#include <array>

namespace vt::vtree::assembler {
namespace {

// clang-format off
constexpr auto warningNameTable = std::to_array<std::string_view>({
    "cut-value", "fixed-condition", "bad-code", "clipped-block", "bad-address", "unwritable", "no-such-place",
    "missing-hash", "never-written", "byte-as-word", "word-as-byte", "overlap", "in-stack",
    "misspelt-instruction", "missing-colon", "bare-directive", "case-mismatch", "operator-name",
    "captured-letter", "hex-name", "not-a-macro", "user", "unknown-warning",
    "bad-jump", "missing-data", "nul-in-text", "runs-off-end",
});
// clang-format on
static_assert(warningNameTable.size() == warningCount);

} // namespace

std::span<const std::string_view> warningNames() {
    return warningNameTable;
}

std::string_view nameOf(Warning kind) {
    return warningNameTable[static_cast<std::size_t>(kind)];
}

std::string nearestWarningName(std::string_view misspelt) {
    NearestName nearest(misspelt);
    for (const std::string_view name : warningNameTable)
        nearest.offer(name);
    return nearest.best();
}

WarningList parseWarningList(std::string_view text) {
    WarningList list;
    for (;;) {
        text.remove_prefix(std::min(text.find_first_not_of(" \t,:(["), text.size()));
        const auto end = std::ranges::find_if(text, [](char c) { return !isNameChar(c) && c != '-'; });
        const std::string_view word = text.substr(0, static_cast<std::size_t>(end - text.begin()));
        const auto known = std::ranges::find(warningNameTable, word);
        if (known == warningNameTable.end()) {
            if (list.named.none() || (word.find('-') != std::string_view::npos && !nearestWarningName(word).empty()))
                list.unknown = word;
            return list;
        }
        list.named.set(static_cast<std::size_t>(known - warningNameTable.begin()));
        text.remove_prefix(word.size());
    }
}

} // namespace vt::vtree::assembler
