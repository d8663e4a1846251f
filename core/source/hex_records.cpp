#include "core/source/hex_records.h"

#include "core/source/ascii.h"
#include "core/source/encoding.h"
#include "core/source/error.h"
#include "core/source/hex_signs.h"
#include "core/source/source_file.h"

#include <fmt/core.h>

#include <array>
#include <numeric>

namespace vt {
namespace {

enum RecordType : std::uint8_t { DataRecord, EndRecord, SegmentBase, SegmentEntry, LinearBase, LinearEntry };

/// The length, two bytes of address and the type. A checksum follows the data.
constexpr std::size_t recordHeadSize = 4;

std::uint8_t checksumOf(ByteView bytes) {
    return static_cast<std::uint8_t>(-std::accumulate(bytes.begin(), bytes.end(), 0));
}

void appendRecord(std::string& text, RecordType type, std::size_t address, ByteView data) {
    Bytes record{static_cast<std::uint8_t>(data.size()), static_cast<std::uint8_t>(address >> 8),
                 static_cast<std::uint8_t>(address), type};
    std::ranges::copy(data, std::back_inserter(record));
    record.push_back(checksumOf(record));
    text += ':';
    for (const std::uint8_t byte : record)
        text += fmt::format("{:02X}", byte);
    text += "\r\n";
}

std::string textOfRecords(ByteView content) {
    if (isText(content))
        return decodeText(content).text;
    // Old tools pad with NULs, and leave whatever the disk held after a Ctrl-Z.
    std::string text(asText(content));
    std::erase(text, '\0');
    std::ranges::replace(text, '\x1A', '\n');
    return text.substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

std::string_view withoutComment(std::string_view line) {
    line = line.substr(0, std::min(line.find_first_of(";#"), line.find("//")));
    const std::size_t first = line.find_first_not_of(" \t\f");
    return first == std::string_view::npos ? "" : line.substr(first, line.find_last_not_of(" \t\f") + 1 - first);
}

/// Without its checksum.
Bytes decodeRecord(std::string_view line) {
    Bytes record(line.size() / 2);
    for (std::size_t at = 1; at < line.size(); ++at) {
        if (digitValue(line[at]) >= 16)
            throw Error(describeCharacter(line.substr(at)) + " is not a hex digit");
        record[(at - 1) / 2] = static_cast<std::uint8_t>(record[(at - 1) / 2] << 4 | digitValue(line[at]));
    }
    const std::size_t digits = 2 * (recordHeadSize + (record.empty() ? 0 : record.front()) + 1);
    if (line.size() - 1 != digits)
        throw Error(fmt::format("the record has {} digits, but its length calls for {}", line.size() - 1, digits));
    const std::uint8_t stated = record.back();
    record.pop_back();
    if (stated != checksumOf(record))
        throw Error(fmt::format("the checksum is {:02X}, but the bytes give {:02X}", stated, checksumOf(record)));
    return record;
}

std::uint64_t baseIn(ByteView data) {
    if (data.size() != 2)
        throw Error(fmt::format("an address record holds 2 bytes, not {}", data.size()));
    return static_cast<std::uint64_t>(data[0] << 8 | data[1]);
}

} // namespace

HexRecords::HexRecords(ByteView content, std::string path) : path_(std::move(path)) {
    const SourceFile file(path_, textOfRecords(content));
    int firstStray = 0;
    int number = 0;
    Bytes last;
    const auto hasEnded = [&] { return !last.empty() && last[3] == EndRecord; };
    while (!hasEnded() && ++number <= file.lineCount()) {
        const std::string_view line = withoutComment(file.line(number));
        try {
            if (line.starts_with(':'))
                take(last = decodeRecord(line), number);
            else if (!line.empty() && firstStray == 0)
                firstStray = number;
        } catch (const Error& error) {
            throw Error(placed(number, error.what()));
        }
    }
    if (last.empty() && firstStray != 0)
        throw Error(placed(firstStray, "an Intel HEX record starts with ':', not with " +
                                           describeCharacter(withoutComment(file.line(firstStray)))));
    if (pieces_.empty())
        throw Error(placed(0, "the file holds no data"));

    const auto warn = [this](int line, const std::string& text) {
        warnings_ += placed(line, "warning: " + text) + '\n';
    };
    if (firstStray != 0)
        warn(firstStray, "lines that do not start with ':' are skipped");
    // The oldest tools end with an empty data record.
    if (!hasEnded() && last.size() > recordHeadSize)
        warn(0, "the end-of-file record is missing, so the file may be cut short");
    while (++number <= file.lineCount()) {
        if (withoutComment(file.line(number)).starts_with(':')) {
            warn(number, "records after the end-of-file record are skipped");
            break;
        }
    }
}

void HexRecords::take(ByteView record, int line) {
    const ByteView data = record.subspan(recordHeadSize);
    switch (record[3]) {
    case DataRecord: takeData(baseIn(record.subspan(1, 2)), data, line); break;
    case SegmentBase:
    case LinearBase:
        isSegmented_ = record[3] == SegmentBase;
        base_ = baseIn(data) << (isSegmented_ ? 4 : 16);
        break;
    case EndRecord:
    case SegmentEntry:
    case LinearEntry: break;
    default: throw Error(fmt::format("{:02X} is not a record type", record[3]));
    }
}

void HexRecords::takeData(std::uint64_t offset, ByteView data, int line) {
    // Within a segment, addresses wrap around.
    const std::size_t beforeWrap = isSegmented_ ? std::min<std::size_t>(data.size(), 0x10000 - offset) : data.size();
    for (const auto& [start, bytes] : {std::pair{offset, data.first(beforeWrap)}, {0, data.subspan(beforeWrap)}}) {
        if (!bytes.empty())
            pieces_.push_back({line, base_ + start, Bytes(bytes.begin(), bytes.end())});
    }
}

std::string HexRecords::placed(int line, const std::string& message) const {
    return line == 0 ? fmt::format("{}: {}", path_, message) : fmt::format("{}:{}: {}", path_, line, message);
}

std::uint64_t HexRecords::lowestAddress() const {
    return std::ranges::min_element(pieces_, {}, &Piece::address)->address;
}

Bytes HexRecords::bytesFrom(std::uint64_t origin, std::size_t limit, std::uint8_t fill) const {
    Bytes bytes;
    std::vector<bool> given(limit);
    for (const Piece& piece : pieces_) {
        std::uint64_t offset = piece.address - origin;
        for (const std::uint8_t byte : piece.bytes) {
            if (offset >= limit)
                throw Error(placed(piece.line, fmt::format("address {:X} is beyond the last that fits, {:X}",
                                                           origin + offset, origin + limit - 1)));
            if (given[offset] && bytes[offset] != byte)
                throw Error(
                    placed(piece.line, fmt::format("address {:04X} was already given another value", origin + offset)));
            bytes.resize(std::max<std::size_t>(bytes.size(), offset + 1), fill);
            given[offset] = true;
            bytes[offset++] = byte;
        }
    }
    return bytes;
}

std::string toHexRecords(ByteView bytes) {
    constexpr std::size_t bytesPerRecord = 16;
    std::string text;
    for (std::size_t address = 0; address < bytes.size(); address += bytesPerRecord) {
        if (address > 0 && address % 0x10000 == 0)
            appendRecord(
                text, LinearBase, 0,
                std::array{static_cast<std::uint8_t>(address >> 24), static_cast<std::uint8_t>(address >> 16)});
        appendRecord(text, DataRecord, address,
                     bytes.subspan(address, std::min(bytesPerRecord, bytes.size() - address)));
    }
    appendRecord(text, EndRecord, 0, {});
    return text;
}

Bytes encodeForName(const std::string& path, ByteView bytes) {
    return isHexName(path) ? toBytes(toHexRecords(bytes)) : Bytes(bytes.begin(), bytes.end());
}

} // namespace vt
