#pragma once

#include "app/cli/commands.h"
#include "core/targets.h"

namespace vt::cli {

/// Throws an Error that says how to convert the file if it is Intel HEX. `action` is a verb, such as "run".
void refuseIntelHex(const std::string& path, const std::string& action);
/// Prints the diagnostics, and throws an Error if any is an error.
Program assembleFile(const Target& target, const InputOptions& input);
/// Raw bytes, or the target's own format.
Bytes readMachineCode(const FileType& type, const std::string& path);

} // namespace vt::cli
