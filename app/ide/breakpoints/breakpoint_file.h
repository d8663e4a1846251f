// The file that remembers breakpoints and watch expressions, for each source file:
//   {"version": 1, "files": {"/path/show.q": {"breakpoints": [{"kind": "line", "line": 14}], "watches": ["count"]}}}
#pragma once

#include "core/debug/breakpoint.h"

#include <QString>

#include <map>
#include <vector>

namespace vt {

struct RememberedFile {
    /// Their ids are not kept.
    std::vector<Breakpoint> breakpoints;
    std::vector<std::string> watches;
    bool operator==(const RememberedFile&) const = default;
};

/// By path.
using RememberedFiles = std::map<std::string, RememberedFile>;

/// What one IDE did to a source's entry. A breakpoint has the same id in both.
struct RememberedChange {
    RememberedFile before;
    RememberedFile after;
};

/// Whatever is missing, damaged or of a newer version reads as nothing.
RememberedFiles readBreakpointFile(const QString& path);

/// Makes these changes, by path, and keeps whatever else another IDE has written.
/// Throws an Error if it cannot be written or is of a newer version.
void updateBreakpointFile(const QString& path, const std::map<std::string, RememberedChange>& changes);

} // namespace vt
