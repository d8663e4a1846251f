// Machine code in every form that a file can have: raw bytes, Intel HEX, or a machine's own text.
#pragma once

#include "core/targets.h"

namespace vt {

/// An EEPROM image, raw or as Intel HEX, rather than one program.
bool isWholeImage(const FileType& type, const std::string& path);
/// A file that is no code file or Intel HEX is taken as raw bytes. Appends the reader's warnings, ready to print.
Bytes readCode(const FileType& type, const std::string& path, std::string& warnings);
/// In the form that the name asks for.
Bytes encodeCode(const Target& target, const Program& program, const std::string& path);

} // namespace vt
