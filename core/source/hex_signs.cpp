#include "core/source/hex_signs.h"

#include "core/source/ascii.h"
#include "core/source/encoding.h"
#include "core/source/files.h"

namespace vt {
namespace {

constexpr std::size_t digitsOfShortestRecord = 10;

/// In characters.
struct RecordShare {
    std::size_t records = 0;
    std::size_t others = 0;
};

bool startsAsRecord(std::string_view line, std::size_t digits) {
    return line.size() > digits && line.front() == ':' &&
           std::ranges::all_of(line.substr(1, digits), [](char c) { return digitValue(c) < 16; });
}

RecordShare shareOfRecords(std::string_view text, std::size_t digits) {
    RecordShare share;
    for (auto start = text.begin(); (start = std::find_if_not(start, text.end(), isSpace)) != text.end();) {
        const std::string_view line(start,
                                    std::find_if(start, text.end(), [](char c) { return c == '\r' || c == '\n'; }));
        if (startsAsRecord(line, digits))
            share.records += line.size();
        else if (!line.starts_with(';') && !line.starts_with('#') && !line.starts_with("//"))
            share.others += line.size();
        start = line.end();
    }
    return share;
}

/// Tools leave symbol tables or padding after the end record. Text with more than records before that stays whole.
std::string_view withoutTrailer(std::string_view text) {
    const std::size_t end = std::min(text.find("\n:00000001"), text.find("\r:00000001"));
    if (end == std::string_view::npos)
        return text;
    const RecordShare before = shareOfRecords(text.substr(0, end), digitsOfShortestRecord);
    return before.records > 0 && before.others == 0 ? text.substr(0, end) : text;
}

bool isMostlyRecords(std::string_view text) {
    const RecordShare share = shareOfRecords(text, digitsOfShortestRecord);
    return share.records > share.others;
}

} // namespace

bool isHexName(const std::string& path) {
    return std::ranges::find(hexExtensions, extensionOf(path)) != hexExtensions.end();
}

bool isIntelHex(const std::string& path, ByteView content) {
    if (isText(content)) {
        const std::string text = decodeText(content).text;
        return isHexName(path) ? shareOfRecords(text, 2).records > 0 : isMostlyRecords(withoutTrailer(text));
    }
    // Old tools pad the text with NULs, and damage can put any byte into it.
    std::string text(asText(content));
    std::erase(text, '\0');
    if (isHexName(path))
        return shareOfRecords(text, digitsOfShortestRecord).records > 0;
    const std::string_view records = withoutTrailer(std::string_view(text).substr(0, text.find('\x1A')));
    return isText(asBytes(records)) && isMostlyRecords(records);
}

} // namespace vt
