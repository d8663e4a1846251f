#pragma once

#include <string>

namespace vt {

/// Gives the open file `destination` the content of `source`, and leaves it the same file in every other way.
/// The old content is first made safe at `backupPath`, and is put back after a failure. The backup remains only if
/// that fails too, or after a crash. Throws an Error that holds just the cause.
void overwriteInPlace(int destination, int source, const std::string& backupPath);

} // namespace vt
