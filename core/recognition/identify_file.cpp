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

/// `likely` is the machine whose code it may be, if there is one.
std::string doubtAbout(const std::string& path, const Target* likely = nullptr) {
    return "cannot tell which machine " + path + " is for" +
           (likely != nullptr ? " (it may be " + likely->info().name + " code)" : "");
}

/// With `isNamedCode`, the name or the form says that it is code, and so code that fits no machine is the default's.
FileType identifyCode(const std::string& path, ByteView code, FileKind kind, bool isNamedCode) {
    const recognition::CodeGuess guess = recognition::guessCode(code);
    const Target* target = guess.target != nullptr ? guess.target : &defaultTarget();
    if (guess.isSure || guess.target == &defaultTarget() || (guess.target == nullptr && isNamedCode))
        return {target, kind};
    return {target, kind, doubtAbout(path, guess.target)};
}

FileType identifyHex(const std::string& path, ByteView content, const Target* chosen) {
    if (chosen != nullptr)
        return {chosen, FileKind::IntelHex};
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

/// For text that is no source. `hasOddBytes` if only the encoding with a character for every byte could read it.
std::optional<FileType> identifyPrintableCode(const std::string& path, ByteView content, bool hasOddBytes,
                                              const Target* chosen) {
    const recognition::CodeGuess code = recognition::guessCode(content);
    // A brace is the vTree's END, so plain text that ends in one can be either.
    const bool mayBeCode = hasOddBytes || (code.isSure && content.back() == '}');
    if (!mayBeCode || code.target == nullptr || (chosen != nullptr && chosen != code.target))
        return {};
    const bool isKnown = chosen != nullptr || (code.isSure && hasOddBytes);
    return FileType{code.target, FileKind::RawCode, isKnown ? "" : doubtAbout(path, code.target)};
}

FileType identifyText(const std::string& path, ByteView content, const Target* chosen, const AssemblyOptions& options) {
    const DecodedText decoded = decodeText(content);
    const SourceFile file(path, decoded.text);
    if (const Target* target = recognition::guessCodeFile(file); target && (chosen == nullptr || chosen == target))
        return {target, FileKind::CodeFile};
    // Short code can be all printable.
    constexpr std::size_t longestPlainCode = 64;
    const bool hasOddBytes = decoded.format.encoding == Encoding::Windows1252;
    const bool mayBeCode = hasOddBytes || content.size() <= longestPlainCode;
    if (chosen != nullptr && !mayBeCode)
        return {chosen, FileKind::Source};
    const recognition::SourceGuess guess = recognition::guessSource(file, options);
    if (mayBeCode && guess.isGibberish) {
        if (const std::optional<FileType> code = identifyPrintableCode(path, content, hasOddBytes, chosen))
            return *code;
    }
    if (chosen != nullptr || guess.firstError.empty())
        return {chosen != nullptr ? chosen : guess.target, FileKind::Source};
    return {guess.target, FileKind::Source,
            fmt::format("{} (as {} source, {})", doubtAbout(path), guess.target->info().name, guess.firstError)};
}

/// EEPROM programmers and toolchains give the names .bin and .eep to images and to Intel HEX too.
FileType identifyNamedBytes(const std::string& path, const FileType& named, const Target* chosen) {
    const Bytes content = readFile(path, maxSourceBytes);
    if (vtree::eeprom::isInHexForm(path, content))
        return identifyHex(path, content, chosen);
    if (named.kind == FileKind::Image || chosen != nullptr)
        return named;
    if (vtree::eeprom::hasSignature(content) && content.size() >= vtree::eeprom::chipSize)
        return {named.target, FileKind::Image};
    return identifyCode(path, content, FileKind::RawCode, true);
}

} // namespace

FileType identifyContent(const std::string& path, const Target* chosen, const AssemblyOptions& options) {
    const Bytes content = readFile(path, maxSourceBytes);
    if (vtree::eeprom::isInHexForm(path, content))
        return identifyHex(path, content, chosen);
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
        return named->kind == FileKind::Image || named->kind == FileKind::RawCode
                   ? identifyNamedBytes(path, *named, chosen)
                   : *named;
    } catch (const Error&) {
        return *named;
    }
}

} // namespace vt
