// What the window says when the machine does not hold what the editor shows.
#pragma once

#include "core/debug/breakpoint.h"

#include <QString>

#include <vector>

namespace vt {

class RunModel;
class SourceSync;

/// A few words for the status bar and the export, such as "edited since it started". Empty if there is nothing to say.
QString describeStaleness(const RunModel& model);
/// One for each breakpoint, with the reason for each that cannot fire.
std::vector<BreakpointStatus> explainBreakpoints(const std::vector<Breakpoint>& breakpoints, const RunModel& model,
                                                 const SourceSync& sources);

} // namespace vt
