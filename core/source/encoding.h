// Text as people save it. Decoding and then encoding gives back the very same bytes.
#pragma once

#include "core/source/bytes.h"

#include <string>

namespace vt {

enum class Encoding : std::uint8_t { Utf8, Utf16LittleEndian, Utf16BigEndian, Windows1252 };

struct TextFormat {
    Encoding encoding = Encoding::Utf8;
    bool byteOrderMark = false;
    /// The Ctrl-Z characters with which DOS editors end a file.
    std::size_t endMarks = 0;
    bool operator==(const TextFormat&) const = default;
};

struct DecodedText {
    /// UTF-8, with its line ends as they were.
    std::string text;
    TextFormat format;
};

/// Throws an Error if the bytes are not text.
DecodedText decodeText(ByteView bytes);
/// It decodes, and has no control characters but white space.
bool isText(ByteView bytes);
/// Throws an Error that names the character and its line if the encoding cannot hold it.
Bytes encodeText(std::string_view utf8, const TextFormat& format);
std::string_view encodingName(Encoding encoding);

/// Reads one character of UTF-8 and advances. A malformed byte reads as U+FFFD and advances by one.
char32_t nextCharacter(std::string_view utf8, std::size_t& position);
void appendUtf8(std::string& text, char32_t character);
std::size_t characterCount(std::string_view utf8);
/// Names the character that starts `utf8`, for an error message: "'!'", "curly quote “ (U+201C); use ...".
std::string describeCharacter(std::string_view utf8);

} // namespace vt
