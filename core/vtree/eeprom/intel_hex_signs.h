// Telling Intel HEX from other text. Lengths and checksums are left to the reader, which can say what is wrong.
#pragma once

#include <string_view>

namespace vt::vtree::eeprom {

/// Some line starts with a colon and a byte in hex.
bool hasStartOfRecord(std::string_view text);
/// Some line starts with a colon and enough hex digits for a record.
bool hasRecord(std::string_view text);
/// Such lines make up most of the text that is not comment.
bool isMostlyRecords(std::string_view text);

} // namespace vt::vtree::eeprom
