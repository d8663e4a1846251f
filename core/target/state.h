// How a machine describes itself to inspectors, panels and reports.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace vt {

/// Everything that can be looked at, edited or watched lies in a numbered space of bytes.
/// Registers that are not memory get a space of their own.
struct MemoryRange {
    std::uint32_t space = 0;
    std::uint32_t address = 0;
    std::uint32_t size = 0;

    bool overlaps(const MemoryRange& other) const {
        return space == other.space && address < other.address + other.size && other.address < address + size;
    }
    bool operator==(const MemoryRange&) const = default;
};

/// A space that is worth browsing as a hex dump.
struct Memory {
    std::string name;
    MemoryRange range;
    bool editable = true;
    /// A clock or a counter, which differs after nearly every step.
    bool changesByItself = false;
    bool operator==(const Memory&) const = default;
};

struct BitField {
    std::string_view name;
    std::uint8_t shift = 0;
    std::uint8_t width = 1;
    std::string_view help;
};

enum class CellType : std::uint8_t { Unsigned, Signed, Double };

/// One named value. Its range holds it high byte first, so poking those bytes edits it.
/// The views point at static tables.
struct Cell {
    std::string name;
    MemoryRange range;
    /// The bytes of the range, zero-extended.
    std::uint64_t bits = 0;
    CellType type = CellType::Unsigned;
    std::string_view help = {};
    std::span<const BitField> fields = {};
    /// In a Table, the heading of the row that it belongs to.
    std::string_view row = {};
    /// A one-bit flag: the cell is only these bits of its range, and `bits` still holds the whole range.
    std::uint64_t flagMask = 0;
    bool editable = true;
    /// A clock or a counter, which differs after nearly every step.
    bool changesByItself = false;
};

enum class GroupStyle : std::uint8_t {
    /// A row a cell, opening into its bit fields.
    List,
    /// Cell n is register n and takes the name that the source gives it. Bytes can be paired into words.
    Registers,
    /// Runs of cells with the same `row`, side by side.
    Table,
    /// A list of changing length, top first.
    Stack,
};

/// Groups with the same `page` are shown together, in order.
struct CellGroup {
    std::string page;
    std::string title;
    GroupStyle style = GroupStyle::List;
    std::vector<Cell> cells;
};

inline constexpr std::size_t lightCount = 8;
using Levels = std::array<std::uint8_t, lightCount>;

/// The ramp generator behind a light.
struct Ramp {
    std::uint8_t count = 0;
    std::uint8_t low = 0;
    std::uint8_t high = 255;
    bool running = false;
    bool falling = false;
    /// The light takes its level from this ramp.
    bool drivesLight = false;
    bool operator==(const Ramp&) const = default;
};

/// Eight LEDs, or eight switches that are set by poking the range.
struct Port {
    std::string name;
    MemoryRange range;
    std::uint8_t value = 0;
    bool isInput = false;
    bool operator==(const Port&) const = default;
};

/// An activity light: it flashes whenever the count changes.
struct Activity {
    std::string name;
    std::uint64_t count = 0;
    bool operator==(const Activity&) const = default;
};

/// Segments a to g in bits 0 to 6 and the point in bit 7, left digit first.
using Digits = std::array<std::uint8_t, 4>;

/// The front of the machine. What it lacks is empty.
struct Panel {
    std::optional<Levels> lights;
    std::array<Ramp, lightCount> ramps{};
    /// As seen at this moment, so dark while blanked or blinking.
    std::optional<Digits> display;
    /// The same digits as characters, with '?' for a pattern that is none.
    std::string displayText;
    std::vector<std::uint8_t> knobs;
    bool hasInterruptButton = false;
    std::vector<Activity> activity;
    std::vector<Port> ports;
    bool operator==(const Panel&) const = default;
};

/// The machine's EEPROM, which outlives a run.
struct Storage {
    /// The space that peek() reads it through.
    MemoryRange range;
    std::uint32_t pageSize = 64;
    /// Write cycles since power-on, one count a page.
    std::vector<std::uint32_t> pageWrites;
    /// Of the open file, if there is one.
    std::optional<std::uint32_t> filePosition;
    bool operator==(const Storage&) const = default;
};

/// A member of the JSON object that `vtree run --json` prints.
struct ReportField {
    std::string name;
    std::variant<bool, std::int64_t, double, std::vector<std::int64_t>, std::vector<ReportField>> value;
};

} // namespace vt
