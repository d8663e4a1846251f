#pragma once

#include "core/source/files.h"

#include <optional>

namespace vt::cli {

/// Where --save-image goes. A run can last for hours, so the file is not kept locked but compared at the end.
class SavedImage {
public:
    /// `imageRun` is the file that the machine's EEPROM came from, if any, and `contentRun` what was read there.
    /// Throws an Error if `path` cannot be written.
    SavedImage(const std::string& path, const std::string& imageRun, const Bytes& contentRun);

    /// If the file has changed or stays locked, saves under a new name beside it and throws an Error that says so.
    void save(ByteView image);

private:
    std::string saveAside(ByteView image) const;

    std::string path_;
    std::string destination_;
    /// Not a device, a pipe or standard output.
    bool isReplaced_;
    std::optional<Bytes> contentAtStart_;
    AtomicFile file_;
};

} // namespace vt::cli
