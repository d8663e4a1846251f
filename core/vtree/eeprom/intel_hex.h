// Images as Intel HEX. Where there are `warnings`, those of HexRecords are appended to them.
#pragma once

#include "core/vtree/eeprom/image.h"

namespace vt::vtree::eeprom {

/// Erased bytes are written too, so that programming a used chip leaves nothing of its old content.
std::string toIntelHex(const Image& image);

/// Bytes that no record gives are erased. The image has 32 KiB unless its data or its header needs 64.
/// An Error names `path` and the line.
Image fromIntelHex(ByteView text, const std::string& path, std::string* warnings = nullptr);
Image readIntelHex(const std::string& path, std::string* warnings = nullptr);

/// As isIntelHex(), but a raw image never is, whatever its files hold.
bool isInHexForm(const std::string& path, ByteView content);
/// Whether Intel HEX is a whole image rather than a program or data: by its header, or by the name .eep.
bool isHexImage(const std::string& path, ByteView content);
/// The content of an image file in either form. An Error names `path`.
Image decodeImage(ByteView content, const std::string& path, std::string* warnings = nullptr);
/// As Intel HEX if the name asks for that, or if the content that it replaces is.
Bytes encodeImage(ByteView image, const std::string& path, ByteView replaced = {});

} // namespace vt::vtree::eeprom
