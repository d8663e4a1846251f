#include "core/source/encoding.h"

#include "core/source/error.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

namespace vt {
namespace {

constexpr char32_t replacementCharacter = 0xFFFD;
constexpr char32_t byteOrderMark = 0xFEFF;
constexpr char controlZ = 0x1A;

// Bytes 80 to 9F. The five that the code page leaves unused map to themselves, as Windows does.
constexpr std::array<char32_t, 32> windows1252High = {0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                                      0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008D, 0x017D, 0x008F,
                                                      0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                                      0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

bool isSurrogate(char32_t unit) {
    return unit >= 0xD800 && unit <= 0xDFFF;
}

bool isValidUtf8(std::string_view text) {
    for (std::size_t position = 0; position < text.size();) {
        if (static_cast<std::uint8_t>(text[position]) < 0x80) {
            ++position;
            continue;
        }
        const std::size_t start = position;
        nextCharacter(text, position);
        if (position == start + 1)
            return false;
    }
    return true;
}

/// Text that needs no decoding. There is no early exit, so that the compiler can take many bytes at a time.
bool isPlainAscii(ByteView bytes) {
    std::uint8_t others = 0;
    for (const std::uint8_t byte : bytes)
        others |= static_cast<std::uint8_t>(byte < '\t' || byte >= 0x80 || byte == controlZ);
    return others == 0;
}

/// Without a mark, UTF-16 shows as a zero in one half of most pairs and hardly ever in the other.
std::optional<Encoding> detectUtf16(ByteView bytes) {
    if (bytes.size() < 2)
        return {};
    if (bytes[0] == 0xFF && bytes[1] == 0xFE)
        return Encoding::Utf16LittleEndian;
    if (bytes[0] == 0xFE && bytes[1] == 0xFF)
        return Encoding::Utf16BigEndian;
    if (bytes.size() % 2 != 0)
        return {};
    const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 2048);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < pairs * 2; ++i)
        zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    if (zeros[1] * 2 > pairs && zeros[0] * 16 < pairs)
        return Encoding::Utf16LittleEndian;
    if (zeros[0] * 2 > pairs && zeros[1] * 16 < pairs)
        return Encoding::Utf16BigEndian;
    return {};
}

std::string decodeUtf16(ByteView bytes, Encoding encoding) {
    const std::size_t high = encoding == Encoding::Utf16BigEndian ? 0 : 1;
    const auto damaged = [](std::size_t offset) {
        return Error(fmt::format("it is binary or damaged UTF-16 text (at byte {})", offset));
    };
    const auto unitAt = [&](std::size_t offset) {
        if (offset + 1 >= bytes.size())
            throw damaged(offset);
        return static_cast<char32_t>(bytes[offset + high] << 8 | bytes[offset + 1 - high]);
    };
    std::string text;
    for (std::size_t offset = 0; offset < bytes.size(); offset += 2) {
        char32_t character = unitAt(offset);
        if (isSurrogate(character)) {
            offset += 2;
            const char32_t low = unitAt(offset);
            if (character >= 0xDC00 || low < 0xDC00 || low > 0xDFFF)
                throw damaged(offset - 2);
            character = 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
        }
        appendUtf8(text, character);
    }
    return text;
}

std::string decodeWindows1252(ByteView bytes) {
    std::string text;
    for (const std::uint8_t byte : bytes)
        appendUtf8(text, byte >= 0x80 && byte < 0xA0 ? windows1252High[byte - 0x80U] : char32_t{byte});
    return text;
}

void refuseBinary(std::string_view text) {
    const auto isBinary = [](char c) { return c >= 0 && c < 7; };
    const auto found = std::find_if(text.begin(), text.end(), isBinary);
    if (found != text.end())
        throw Error(fmt::format("it is a binary file, not text (byte {:02X} on line {})", static_cast<int>(*found),
                                std::count(text.begin(), found, '\n') + 1));
}

void appendUtf16(Bytes& bytes, char32_t character, Encoding encoding) {
    if (character > 0xFFFF) {
        appendUtf16(bytes, 0xD800 + ((character - 0x10000) >> 10), encoding);
        character = 0xDC00 + (character & 0x3FF);
    }
    const bool bigEndian = encoding == Encoding::Utf16BigEndian;
    bytes.push_back(static_cast<std::uint8_t>(bigEndian ? character >> 8 : character));
    bytes.push_back(static_cast<std::uint8_t>(bigEndian ? character : character >> 8));
}

std::optional<std::uint8_t> toWindows1252(char32_t character) {
    if (character < 0x80 || (character >= 0xA0 && character <= 0xFF))
        return static_cast<std::uint8_t>(character);
    const auto* found = std::find(windows1252High.begin(), windows1252High.end(), character);
    if (found == windows1252High.end())
        return {};
    return static_cast<std::uint8_t>(0x80 + (found - windows1252High.begin()));
}

} // namespace

DecodedText decodeText(ByteView bytes) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    if (isPlainAscii(bytes))
        return {std::string(asText(bytes)), {}};
    DecodedText result;
    if (const auto utf16 = detectUtf16(bytes)) {
        result = {decodeUtf16(bytes, *utf16), {*utf16}};
    } else if (isValidUtf8(asText(bytes))) {
        result.text = asText(bytes);
    } else if (asText(bytes).starts_with(mark)) {
        throw Error("it is marked as UTF-8 but holds bytes that are not UTF-8");
    } else {
        result = {decodeWindows1252(bytes), {Encoding::Windows1252}};
    }
    refuseBinary(result.text);
    result.format.byteOrderMark = result.text.starts_with(mark);
    if (result.format.byteOrderMark)
        result.text.erase(0, mark.size());
    for (; result.text.ends_with(controlZ); result.text.pop_back())
        ++result.format.endMarks;
    return result;
}

bool isText(ByteView bytes) {
    try {
        return std::ranges::none_of(decodeText(bytes).text,
                                    [](char c) { return c >= 0 && c < ' ' && (c < '\t' || c > '\r'); });
    } catch (const Error&) {
        return false;
    }
}

Bytes encodeText(std::string_view utf8, const TextFormat& format) {
    std::string text;
    if (format.byteOrderMark)
        appendUtf8(text, byteOrderMark);
    text.append(utf8).append(format.endMarks, controlZ);
    if (format.encoding == Encoding::Utf8)
        return toBytes(text);

    Bytes bytes;
    for (std::size_t position = 0; position < text.size();) {
        const std::string_view before(text.data(), position);
        const char32_t character = nextCharacter(text, position);
        if (format.encoding != Encoding::Windows1252)
            appendUtf16(bytes, character, format.encoding);
        else if (const auto byte = toWindows1252(character))
            bytes.push_back(*byte);
        else
            throw Error(fmt::format("Windows-1252 cannot hold {} on line {}",
                                    describeCharacter(std::string_view(text).substr(before.size())),
                                    std::count(before.begin(), before.end(), '\n') + 1));
    }
    return bytes;
}

std::string_view encodingName(Encoding encoding) {
    constexpr std::array<std::string_view, 4> names = {"UTF-8", "UTF-16 LE", "UTF-16 BE", "Windows-1252"};
    return names[static_cast<std::size_t>(encoding)];
}

char32_t nextCharacter(std::string_view utf8, std::size_t& position) {
    const auto lead = static_cast<std::uint8_t>(utf8[position++]);
    if (lead < 0x80)
        return lead;
    const std::size_t following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC2 || lead > 0xF4 || position + following > utf8.size())
        return replacementCharacter;
    char32_t character = lead & (0x3FU >> following);
    for (const char c : utf8.substr(position, following)) {
        if ((c & 0xC0) != 0x80)
            return replacementCharacter;
        character = character << 6 | static_cast<char32_t>(c & 0x3F);
    }
    constexpr std::array<char32_t, 4> smallest = {0, 0x80, 0x800, 0x10000};
    if (character < smallest[following] || character > 0x10FFFF || isSurrogate(character))
        return replacementCharacter;
    position += following;
    return character;
}

void appendUtf8(std::string& text, char32_t character) {
    if (character < 0x80) {
        text.push_back(static_cast<char>(character));
        return;
    }
    int following = character >= 0x10000 ? 3 : character >= 0x800 ? 2 : 1;
    text.push_back(static_cast<char>((0xFF80U >> following) | (character >> (6 * following))));
    while (following-- > 0)
        text.push_back(static_cast<char>(0x80 | ((character >> (6 * following)) & 0x3F)));
}

std::size_t characterCount(std::string_view utf8) {
    return static_cast<std::size_t>(std::count_if(utf8.begin(), utf8.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

std::string describeCharacter(std::string_view utf8) {
    if (utf8.empty())
        return "the end of the text";
    std::size_t end = 0;
    const char32_t character = nextCharacter(utf8, end);
    const auto code = static_cast<unsigned>(character);
    if (character < 0x20 || (character >= 0x7F && character < 0xA0))
        return fmt::format("control character U+{:04X}", code);
    std::string shown;
    appendUtf8(shown, character);
    if (character < 0x80)
        return fmt::format("'{}'", shown);
    if (character >= 0x2018 && character <= 0x201F)
        return fmt::format("curly quote {} (U+{:04X}; use a straight {})", shown, code,
                           character < 0x201C ? '\'' : '"');
    return fmt::format("non-ASCII character '{}' (U+{:04X})", shown, code);
}

} // namespace vt
