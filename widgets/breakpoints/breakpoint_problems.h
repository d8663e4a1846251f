#pragma once

#include "core/debug/breakpoint.h"

#include <QString>

#include <vector>

namespace vt {

/// Which breakpoints cannot fire, and why. A disabled one has no problem, and neither has one without a status.
class BreakpointProblems {
public:
    /// Whether any problem differs from before. Allocates nothing if none does.
    bool update(const std::vector<BreakpointStatus>& statuses);

    /// Enabled, and without a problem.
    bool isLive(const Breakpoint& breakpoint) const;
    /// Plain text, or empty.
    QString problemOf(const Breakpoint& breakpoint) const;
    /// "Cannot fire: <problem>" as plain text, or empty.
    QString explain(const Breakpoint& breakpoint) const;

private:
    std::vector<BreakpointStatus> troubled_;
};

} // namespace vt
