#include "core/source/links.h"

#include "core/source/files.h"

#include <charconv>
#include <filesystem>

namespace vt {

std::vector<std::string> linkChain(const std::string& path) {
    // The kernel's limit, which also ends a loop.
    constexpr std::size_t mostLinks = 40;
    std::error_code error;
    std::filesystem::path name = std::filesystem::absolute(path, error);
    std::vector<std::string> chain;
    do {
        const std::filesystem::path folder = canonicalPath(name.parent_path());
        chain.push_back(folder / name.filename());
        name = folder / std::filesystem::read_symlink(chain.back(), error);
    } while (!error && chain.size() <= mostLinks);
    return chain;
}

std::string destinationOf(const std::string& path) {
    return linkChain(path).back();
}

std::optional<NamedDescriptor> descriptorNamedBy(const std::string& path) {
    for (const std::filesystem::path name : linkChain(path)) {
        const std::string folder = name.parent_path();
        if (!folder.starts_with("/proc/") || !folder.ends_with("/fd"))
            continue;
        const std::string digits = name.filename();
        NamedDescriptor named{.isOurs = folder.starts_with(canonicalPath("/proc/self") + '/')};
        if (std::from_chars(digits.data(), digits.data() + digits.size(), named.number).ec == std::errc{})
            return named;
    }
    return {};
}

} // namespace vt
