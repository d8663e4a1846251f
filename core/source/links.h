// Where a path leads when it is written to.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace vt {

/// `path` made absolute, then what each symbolic link names in turn. The last need not exist.
std::vector<std::string> linkChain(const std::string& path);
/// The file that writing to `path` changes or creates. Unlike canonicalPath(), it follows a dangling link.
std::string destinationOf(const std::string& path);

/// A file that a process holds open, as /dev/stdout, /dev/fd/N and /proc/PID/fd/N name one.
struct NamedDescriptor {
    int number = -1;
    bool isOurs = false;
};
std::optional<NamedDescriptor> descriptorNamedBy(const std::string& path);

} // namespace vt
