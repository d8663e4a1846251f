#include "core/source/file_attributes.h"

#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <map>
#include <optional>
#include <sstream>

namespace vt {
namespace {

using ExtendedAttributes = std::map<std::string, std::string>;

/// `list` and `get` are listxattr() and getxattr() for the way in which `file` is given.
template <typename File, typename List, typename Get>
std::optional<ExtendedAttributes> extendedAttributesOf(File file, List list, Get get) {
    std::string buffer(std::max(XATTR_LIST_MAX, XATTR_SIZE_MAX), '\0');
    const ssize_t listSize = list(file, buffer.data(), buffer.size());
    if (listSize < 0)
        return errno == ENOTSUP ? std::optional(ExtendedAttributes()) : std::nullopt;
    ExtendedAttributes attributes;
    std::istringstream names(buffer.substr(0, static_cast<std::size_t>(listSize)));
    for (std::string name; std::getline(names, name, '\0');) {
        const ssize_t size = get(file, name.c_str(), buffer.data(), buffer.size());
        if (size < 0)
            return {};
        attributes[name] = buffer.substr(0, static_cast<std::size_t>(size));
    }
    return attributes;
}

bool copyExtendedAttributes(const std::string& model, int descriptor) {
    const auto wanted = extendedAttributesOf(model.c_str(), ::listxattr, ::getxattr);
    const auto present = extendedAttributesOf(descriptor, ::flistxattr, ::fgetxattr);
    if (!wanted || !present)
        return false;
    // A new file inherits its folder's default ACL, which the model may not have.
    for (const auto& [name, value] : *present) {
        if (!wanted->contains(name) && ::fremovexattr(descriptor, name.c_str()) != 0)
            return false;
    }
    for (const auto& [name, value] : *wanted) {
        const bool isPresent = present->contains(name) && present->at(name) == value;
        if (!isPresent && ::fsetxattr(descriptor, name.c_str(), value.data(), value.size(), 0) != 0)
            return false;
    }
    return true;
}

} // namespace

bool copyFileAttributes(const std::string& model, int descriptor) {
    struct stat wanted {};
    struct stat present {};
    if (::stat(model.c_str(), &wanted) != 0 || ::fstat(descriptor, &present) != 0)
        return false;
    // Only what differs is set, since a file system without owners or modes refuses the calls.
    const bool hasGroup = present.st_gid == wanted.st_gid || ::fchown(descriptor, uid_t(-1), wanted.st_gid) == 0;
    const bool hasOwner = present.st_uid == wanted.st_uid || ::fchown(descriptor, wanted.st_uid, gid_t(-1)) == 0;
    const bool hasExtended = copyExtendedAttributes(model, descriptor);
    // Last, because each of the others can change it.
    const bool hasMode = (::fstat(descriptor, &present) == 0 && present.st_mode == wanted.st_mode) ||
                         ::fchmod(descriptor, wanted.st_mode & 07777) == 0;
    return hasGroup && hasOwner && hasExtended && hasMode;
}

} // namespace vt
