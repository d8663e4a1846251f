#include "app/cli/saved_image.h"

#include "core/source/error.h"
#include "core/source/file_lock.h"
#include "core/source/limits.h"
#include "core/source/links.h"
#include "core/vtree/eeprom/intel_hex.h"

#include <fmt/core.h>

#include <filesystem>

namespace vt::cli {
namespace {

std::optional<Bytes> contentIfReadable(const std::string& path) {
    try {
        return readFile(path, maxSourceBytes);
    } catch (const Error&) {
        return {};
    }
}

bool isStreamName(const std::string& path) {
    std::error_code ignored;
    return descriptorNamedBy(path) || std::filesystem::is_other(path, ignored);
}

} // namespace

SavedImage::SavedImage(const std::string& path, const std::string& imageRun, const Bytes& contentRun)
    : path_(path), destination_(destinationOf(path)), isReplaced_(!isStreamName(path)), file_(path) {
    // The image may already have changed since it was read. A file that is replaced keeps only its name.
    std::error_code ignored;
    const bool isImageRun = !imageRun.empty() && (destinationOf(imageRun) == destination_ ||
                                                  std::filesystem::equivalent(imageRun, path, ignored));
    contentAtStart_ = isImageRun ? contentRun : contentIfReadable(destination_);
}

void SavedImage::save(ByteView image) {
    const Bytes encoded =
        vtree::eeprom::encodeImage(image, path_, isReplaced_ ? contentAtStart_.value_or(Bytes()) : Bytes());
    std::optional<FileLock> lock;
    try {
        if (isReplaced_) {
            lock.emplace(destination_);
            const std::optional<Bytes> content = contentIfReadable(destination_);
            if (content && content != contentAtStart_ && content != encoded)
                throw Error("will not write " + path_ + ": it changed during the run");
        }
    } catch (const Error& error) {
        throw Error(fmt::format("{}; the run's EEPROM is in {}", error.what(), saveAside(image)));
    }
    file_.write(encoded);
    file_.commit();
}

std::string SavedImage::saveAside(ByteView image) const {
    for (int number = 1;; ++number) {
        std::string aside = std::filesystem::path(destination_).replace_extension(fmt::format(".run-{}.eep", number));
        if (createFile(aside, image))
            return aside;
    }
}

} // namespace vt::cli
