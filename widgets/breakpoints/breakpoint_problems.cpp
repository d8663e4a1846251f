#include "widgets/breakpoints/breakpoint_problems.h"

#include <QObject>

#include <algorithm>

namespace vt {

bool BreakpointProblems::update(const std::vector<BreakpointStatus>& statuses) {
    const auto hasProblem = [](const BreakpointStatus& status) { return !status.problem.empty(); };
    auto known = troubled_.begin();
    const auto isKnown = [&](const BreakpointStatus& status) {
        if (!hasProblem(status))
            return true;
        if (known == troubled_.end() || known->id != status.id || known->problem != status.problem)
            return false;
        ++known;
        return true;
    };
    if (std::ranges::all_of(statuses, isKnown) && known == troubled_.end())
        return false;
    troubled_.clear();
    std::ranges::copy_if(statuses, std::back_inserter(troubled_), hasProblem);
    return true;
}

bool BreakpointProblems::isLive(const Breakpoint& breakpoint) const {
    return breakpoint.enabled && problemOf(breakpoint).isEmpty();
}

QString BreakpointProblems::problemOf(const Breakpoint& breakpoint) const {
    const auto found = std::ranges::find(troubled_, breakpoint.id, &BreakpointStatus::id);
    return breakpoint.enabled && found != troubled_.end() ? QString::fromStdString(found->problem) : QString();
}

QString BreakpointProblems::explain(const Breakpoint& breakpoint) const {
    const QString problem = problemOf(breakpoint);
    return problem.isEmpty() ? problem : QObject::tr("Cannot fire: %1").arg(problem);
}

} // namespace vt
