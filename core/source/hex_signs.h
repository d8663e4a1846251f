// Telling Intel HEX from other files. Lengths and checksums are left to the reader, which can say what is wrong.
#pragma once

#include "core/source/bytes.h"

#include <array>
#include <string>

namespace vt {

inline constexpr std::array<std::string_view, 3> hexExtensions = {".hex", ".ihx", ".ihex"};

/// It ends in one of those, in any case.
bool isHexName(const std::string& path);
/// By its content. Under a HEX name, less of it needs to look like records.
bool isIntelHex(const std::string& path, ByteView content);

} // namespace vt
