#pragma once

#include "core/target/target.h"

namespace vt {

/// Every machine that the tools know. The first is the default.
std::span<const Target* const> allTargets();
const Target& defaultTarget();
/// By TargetInfo::id, or null.
const Target* findTarget(std::string_view id);

enum class FileKind : std::uint8_t {
    Source,
    RawCode,
    /// Machine code in the target's own format.
    CodeFile,
    Image,
    /// Intel HEX records. Only identifyFile() gives this, since the name alone does not tell.
    IntelHex,
};

struct FileType {
    const Target* target = nullptr;
    FileKind kind = FileKind::Source;
};

/// A file that is only ever included: .h or .inc, in any case.
bool isHeaderName(const std::string& path);
/// By the extension alone, so the file need not exist. `chosen` overrides the machine.
std::optional<FileType> identifyName(const std::string& path, const Target* chosen = nullptr);
/// By the extension, or else by the content. `chosen` overrides the machine. Throws an Error for an unreadable file
/// whose extension does not tell. An .eep file is looked into, because some toolchains give that name to Intel HEX.
FileType identifyFile(const std::string& path, const Target* chosen = nullptr);

} // namespace vt
