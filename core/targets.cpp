#include "core/targets.h"

#include "core/ccpu/ccpu_target.h"
#include "core/roc/roc_target.h"
#include "core/source/encoding.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/ssbc/ssbc_target.h"
#include "core/vtree/eeprom/intel_hex_signs.h"
#include "core/vtree/vtree_target.h"
#include "core/word16/word16_target.h"

namespace vt {
namespace {

bool isText(ByteView bytes) {
    try {
        const std::string text = decodeText(bytes).text;
        return std::none_of(text.begin(), text.end(),
                            [](char c) { return c >= 0 && c < ' ' && (c < '\t' || c > '\r'); });
    } catch (const Error&) {
        return false;
    }
}

bool isImageContent(ByteView bytes) {
    return asText(bytes).starts_with("VTFS");
}

bool isIntelHex(const std::string& path, ByteView bytes) {
    if (isImageContent(bytes))
        return false;
    const std::string extension = extensionOf(path);
    const bool isNamedHex = extension == ".hex" || extension == ".ihx";
    if (isText(bytes)) {
        const std::string text = decodeText(bytes).text;
        return isNamedHex ? vtree::eeprom::hasStartOfRecord(text) : vtree::eeprom::isMostlyRecords(text);
    }
    // Old tools pad the text with NULs, and damage can put any byte into it.
    std::string text(asText(bytes));
    std::erase(text, '\0');
    return isNamedHex ? vtree::eeprom::hasRecord(text) : isText(asBytes(text)) && vtree::eeprom::isMostlyRecords(text);
}

bool isReadableIntelHex(const std::string& path) {
    try {
        return isIntelHex(path, readFile(path, maxSourceBytes));
    } catch (const Error&) {
        return false;
    }
}

FileType identifyByContent(const std::string& path, const Target* chosen) {
    const Target* target = chosen != nullptr ? chosen : &defaultTarget();
    const Bytes bytes = readFile(path, maxSourceBytes);
    if (isIntelHex(path, bytes))
        return {target, FileKind::IntelHex};
    if (!isText(bytes))
        return {target, isImageContent(bytes) ? FileKind::Image : FileKind::RawCode};
    if (!target->info().codeExtension.empty()) {
        try {
            if (!target->readCodeFile(SourceFile(path, decodeText(bytes).text)).empty())
                return {target, FileKind::CodeFile};
        } catch (const Error&) {
            return {target, FileKind::Source};
        }
    }
    return {target, FileKind::Source};
}

} // namespace

std::span<const Target* const> allTargets() {
    static const std::vector<const Target*> targets = {
        &vtree::target(), &ssbc::target(), &ccpu::target(), &word16::target(), &roc::target(),
    };
    return targets;
}

const Target& defaultTarget() {
    return *allTargets().front();
}

const Target* findTarget(std::string_view id) {
    const auto targets = allTargets();
    const auto found = std::ranges::find_if(targets, [&](const Target* target) { return target->info().id == id; });
    return found == targets.end() ? nullptr : *found;
}

bool isHeaderName(const std::string& path) {
    const std::string extension = extensionOf(path);
    return extension == ".h" || extension == ".inc";
}

std::optional<FileType> identifyName(const std::string& path, const Target* chosen) {
    const std::string extension = extensionOf(path);
    if (extension == ".bin" || extension == ".eep")
        return FileType{chosen != nullptr ? chosen : &defaultTarget(),
                        extension == ".bin" ? FileKind::RawCode : FileKind::Image};
    for (const Target* target : allTargets()) {
        if (extension == target->info().sourceExtension)
            return FileType{chosen != nullptr ? chosen : target, FileKind::Source};
        if (!extension.empty() && extension == target->info().codeExtension)
            return FileType{chosen != nullptr ? chosen : target, FileKind::CodeFile};
    }
    return {};
}

FileType identifyFile(const std::string& path, const Target* chosen) {
    const auto type = identifyName(path, chosen);
    if (type && type->kind == FileKind::Image && isReadableIntelHex(path))
        return {type->target, FileKind::IntelHex};
    return type ? *type : identifyByContent(path, chosen);
}

} // namespace vt
