// Telling Intel HEX from other files. Lengths and checksums are left to the reader, which can say what is wrong.
#pragma once

#include "core/source/bytes.h"

#include <string>

namespace vt {

/// It ends in .hex, .ihx or .ihex, in any case.
bool isHexName(const std::string& path);
/// By its content. Under a HEX name, less of it needs to look like records.
bool isIntelHex(const std::string& path, ByteView content);

} // namespace vt
