#pragma once

#include <string>

namespace vt {

/// Gives an open file the owner, group, mode and extended attributes, ACLs among them, of the file at `model`.
/// False if the system does not allow all of that.
bool copyFileAttributes(const std::string& model, int descriptor);

} // namespace vt
