// Intel HEX, the text format that EEPROM programmers take.
#pragma once

#include "core/source/bytes.h"

#include <string>

namespace vt {

/// The data of an Intel HEX file. Lines that are no records are skipped, and so is everything after the end record.
/// Each Error names the path and the line.
class HexRecords {
public:
    HexRecords(ByteView content, std::string path);

    std::uint64_t lowestAddress() const;
    /// From `origin`, which is at most lowestAddress(), to the last byte given. Gaps get `fill`.
    Bytes bytesFrom(std::uint64_t origin, std::size_t limit, std::uint8_t fill) const;
    /// Signs that data may be missing, a line each and ready to print.
    const std::string& warnings() const { return warnings_; }

private:
    struct Piece {
        int line = 0;
        std::uint64_t address = 0;
        Bytes bytes;
    };

    void take(ByteView record, int line);
    void takeData(std::uint64_t offset, ByteView data, int line);
    /// Line 0 stands for the whole file.
    std::string placed(int line, const std::string& message) const;

    std::string path_;
    std::vector<Piece> pieces_;
    std::uint64_t base_ = 0;
    bool isSegmented_ = false;
    std::string warnings_;
};

/// Every byte, from address 0.
std::string toHexRecords(ByteView bytes);
/// What a file of this name should hold: records under a HEX name, and otherwise the bytes as they are.
Bytes encodeForName(const std::string& path, ByteView bytes);

} // namespace vt
