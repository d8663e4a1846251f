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
    /// Empty if the machine is known. Otherwise `target` is only the best guess, and this says so, naming the file.
    std::string doubt = {};
};

/// A file that is only ever included: .h or .inc, in any case.
bool isHeaderName(const std::string& path);
/// By the extension alone, so the file need not exist. `chosen` overrides the machine.
std::optional<FileType> identifyName(const std::string& path, const Target* chosen = nullptr);
/// By the extension, or else by the content. `chosen` overrides the machine. Throws an Error for an unreadable file
/// whose extension does not tell. An .eep file is looked into, since it may be Intel HEX, and so is a .bin file, which
/// may be that, an image, or code for any machine.
FileType identifyFile(const std::string& path, const Target* chosen = nullptr);
/// For a source that needs these options to assemble.
FileType identifyFile(const std::string& path, const Target* chosen, const AssemblyOptions& options);
/// Whatever its extension says. Throws an Error for an unreadable file.
FileType identifyContent(const std::string& path, const Target* chosen, const AssemblyOptions& options);

} // namespace vt
