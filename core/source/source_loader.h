#pragma once

#include "core/source/source_file.h"

#include <map>
#include <memory>
#include <optional>

namespace vt {

/// Where an assembler gets its files: open buffers first, then the disk.
class SourceLoader {
public:
    /// The file need not exist on disk.
    void setBuffer(const std::string& path, std::string utf8);
    /// Hides the disk, leaving only the buffers.
    void useBuffersOnly() { buffersOnly_ = true; }

    /// As a buffer or on the disk.
    bool exists(const std::string& path) const;
    /// Throws an Error for a file that is unreadable, binary, too large, or no regular file.
    std::shared_ptr<const SourceFile> load(const std::string& path) const;

    /// Looks beside `includingPath`, then in `folders`. Backslashes and another case are accepted,
    /// but an exact match anywhere wins.
    std::optional<std::string> findInclude(std::string_view name, const std::string& includingPath,
                                           const std::vector<std::string>& folders = {}) const;

private:
    std::optional<std::string> findIgnoringCase(const std::string& folder, const std::string& name) const;

    std::map<std::string, std::string> buffers_;
    bool buffersOnly_ = false;
};

} // namespace vt
