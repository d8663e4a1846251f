#include "core/vtree/eeprom/intel_hex_signs.h"

#include "core/source/ascii.h"

namespace vt::vtree::eeprom {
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

} // namespace

bool hasStartOfRecord(std::string_view text) {
    return shareOfRecords(text, 2).records > 0;
}

bool hasRecord(std::string_view text) {
    return shareOfRecords(text, digitsOfShortestRecord).records > 0;
}

bool isMostlyRecords(std::string_view text) {
    const RecordShare share = shareOfRecords(text, digitsOfShortestRecord);
    return share.records > share.others;
}

} // namespace vt::vtree::eeprom
