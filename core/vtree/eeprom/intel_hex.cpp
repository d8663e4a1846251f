#include "core/vtree/eeprom/intel_hex.h"

#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/hex_records.h"
#include "core/source/hex_signs.h"
#include "core/source/limits.h"

namespace vt::vtree::eeprom {
namespace {

/// An Error's text follows `place`.
Image imageOf(Bytes bytes, const std::string& place) {
    try {
        return Image(std::move(bytes));
    } catch (const Error& error) {
        throw Error(place + ": " + error.what());
    }
}

} // namespace

std::string toIntelHex(const Image& image) {
    return toHexRecords(image.bytes());
}

Image fromIntelHex(ByteView text, const std::string& path, std::string* warnings) {
    const HexRecords records(text, path);
    Bytes bytes = records.bytesFrom(0, maxImageSize, erasedByte);
    const bool saysLarge =
        hasSignature(bytes) && bytes.size() > sizeAddress && bytes[sizeAddress] == maxImageSize / 1024;
    bytes.resize(bytes.size() > chipSize || saysLarge ? maxImageSize : chipSize, erasedByte);
    if (warnings != nullptr)
        *warnings += records.warnings();
    return imageOf(std::move(bytes), path);
}

Image readIntelHex(const std::string& path, std::string* warnings) {
    return fromIntelHex(readFile(path, maxSourceBytes), path, warnings);
}

bool isInHexForm(const std::string& path, ByteView content) {
    return !hasSignature(content) && isIntelHex(path, content);
}

bool isHexImage(const std::string& path, ByteView content) {
    try {
        return extensionOf(path) == ".eep" ||
               hasSignature(HexRecords(content, path).bytesFrom(0, maxSourceBytes, erasedByte));
    } catch (const Error&) {
        // Reading it as anything else will say what is wrong.
        return false;
    }
}

Image decodeImage(ByteView content, const std::string& path, std::string* warnings) {
    return isInHexForm(path, content) ? fromIntelHex(content, path, warnings)
                                      : imageOf({content.begin(), content.end()}, "cannot open " + path);
}

Bytes encodeImage(ByteView image, const std::string& path, ByteView replaced) {
    return isInHexForm(path, replaced) ? toBytes(toHexRecords(image)) : encodeForName(path, image);
}

} // namespace vt::vtree::eeprom
