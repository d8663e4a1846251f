// What a run says when it is over.
#pragma once

#include "core/target/target.h"

namespace vt::cli {

/// One line. `output` is all that the program sent, for each console. `source` is as for haltMessage().
std::string jsonReport(const TargetInfo& target, const Machine& machine, const std::array<Bytes, maxConsoles>& output,
                       const Program* source);
/// The same fields for reading, one a line.
std::string textReport(const Machine& machine);
/// For a fault or BREAK. `source` is what the machine was set up with, or null if that was not assembled here.
std::string haltMessage(const Machine& machine, const Program* source);

} // namespace vt::cli
