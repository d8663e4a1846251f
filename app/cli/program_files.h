#pragma once

#include "app/cli/commands.h"
#include "core/targets.h"

namespace vt::cli {

/// Throws a UsageError for further files that cannot join a first of this type.
void checkMoreSources(const InputOptions& input, const FileType& type);
/// As checkMoreSources(), but first throws an Error that names --target if the machine is in doubt.
void checkInput(const InputOptions& input, const FileType& type);
/// Prints the diagnostics, and throws an Error if any is an error.
Program assembleFile(const Target& target, const InputOptions& input);
/// Raw bytes, Intel HEX or the target's own format. Prints the warnings.
Bytes readMachineCode(const FileType& type, const std::string& path);

} // namespace vt::cli
