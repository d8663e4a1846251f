#include "core/recognition/code_signs.h"
#include "core/recognition/source_signs.h"
#include "core/source/encoding.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/hex_records.h"
#include "core/source/limits.h"
#include "core/targets.h"
#include "core/vtree/eeprom/intel_hex.h"

#include <fmt/core.h>

namespace vt {
namespace {

std::string doubtAbout(const std::string& path) {
    return "cannot tell which machine " + path + " is for";
}

/// With `isNamedCode`, the name or the form says that it is code, and so code that fits no machine is the default's.
FileType identifyCode(const std::string& path, ByteView code, FileKind kind, bool isNamedCode) {
    const recognition::CodeGuess guess = recognition::guessCode(code);
    const Target* target = guess.target != nullptr ? guess.target : &defaultTarget();
    if (guess.isSure || guess.target == &defaultTarget() || (guess.target == nullptr && isNamedCode))
        return {target, kind};
    return {target, kind,
            doubtAbout(path) +
                (guess.target != nullptr ? fmt::format(" (it may be {} code)", target->info().name) : "")};
}

FileType identifyHex(const std::string& path, ByteView content) {
    try {
        if (vtree::eeprom::isHexImage(path, content))
            return {&defaultTarget(), FileKind::IntelHex};
        const HexRecords records(content, path);
        return identifyCode(path, records.bytesFrom(records.lowestAddress(), maxSourceBytes, 0), FileKind::IntelHex,
                            true);
    } catch (const Error&) {
        // Whoever reads it will say what is wrong.
        return {&defaultTarget(), FileKind::IntelHex};
    }
}

FileType identifyText(const std::string& path, ByteView content, const Target* chosen, const AssemblyOptions& options) {
    const DecodedText decoded = decodeText(content);
    // Short code can be all printable, in the one encoding that has a character for every byte.
    if (decoded.format.encoding == Encoding::Windows1252) {
        const recognition::CodeGuess code = recognition::guessCode(content);
        const bool isCode = code.isSure || (code.target != nullptr && decoded.text.find('\n') == std::string::npos);
        if (isCode && code.target != &defaultTarget() && (chosen == nullptr || chosen == code.target))
            return chosen != nullptr ? FileType{chosen, FileKind::RawCode}
                                     : identifyCode(path, content, FileKind::RawCode, false);
    }
    const SourceFile file(path, decoded.text);
    if (const Target* target = recognition::guessCodeFile(file); target && (chosen == nullptr || chosen == target))
        return {target, FileKind::CodeFile};
    if (chosen != nullptr)
        return {chosen, FileKind::Source};
    const recognition::SourceGuess guess = recognition::guessSource(file, options);
    if (guess.firstError.empty())
        return {guess.target, FileKind::Source};
    return {guess.target, FileKind::Source,
            fmt::format("{} (as {} source, {})", doubtAbout(path), guess.target->info().name, guess.firstError)};
}

} // namespace

FileType identifyContent(const std::string& path, const Target* chosen, const AssemblyOptions& options) {
    const Bytes content = readFile(path, maxSourceBytes);
    if (vtree::eeprom::isInHexForm(path, content))
        return chosen != nullptr ? FileType{chosen, FileKind::IntelHex} : identifyHex(path, content);
    if (isText(content))
        return identifyText(path, content, chosen, options);
    if (vtree::eeprom::hasSignature(content))
        return {chosen != nullptr ? chosen : &defaultTarget(), FileKind::Image};
    return chosen != nullptr ? FileType{chosen, FileKind::RawCode}
                             : identifyCode(path, content, FileKind::RawCode, false);
}

FileType identifyFile(const std::string& path, const Target* chosen) {
    return identifyFile(path, chosen, {});
}

FileType identifyFile(const std::string& path, const Target* chosen, const AssemblyOptions& options) {
    const std::optional<FileType> named = identifyName(path, chosen);
    if (!named)
        return identifyContent(path, chosen, options);
    try {
        if (named->kind == FileKind::Image && vtree::eeprom::isInHexForm(path, readFile(path, maxSourceBytes)))
            return {named->target, FileKind::IntelHex};
        if (named->kind == FileKind::RawCode && chosen == nullptr)
            return identifyCode(path, readFile(path, maxSourceBytes), FileKind::RawCode, true);
    } catch (const Error&) {
        return *named;
    }
    return *named;
}

} // namespace vt
