// Files that a source includes before they exist.
#pragma once

#include "widgets/editor/program_index.h"

namespace vt {

class Workspace;

/// Where the file should be that this line of an open source includes, if the assembler could not find it.
std::optional<std::string> missingIncludeAt(const Workspace& workspace, const ProgramIndex& program,
                                            const Location& place);
/// Asks, and then makes an empty file and its folders. It replaces nothing. False if declined, or after saying why not.
bool offerToCreateInclude(Workspace& workspace, const std::string& path);

} // namespace vt
