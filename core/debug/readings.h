// Values that the debugger works out for its views.
#pragma once

#include "core/source/source_file.h"
#include "core/target/state.h"

namespace vt {

struct WatchReading {
    std::string expression;
    double value = 0;
    /// Where to poke a new value, high byte first; empty if it cannot be edited.
    std::optional<MemoryRange> place;
    /// If not empty, there is no value and this says why.
    std::string problem;
    bool operator==(const WatchReading&) const = default;
};

struct StackEntry {
    /// The nearest label, such as "fade" or "fade+5".
    std::string name;
    /// Its line is 0 for code with no source.
    Location location;
    std::uint32_t address = 0;
    /// The offset that the listing gives it; empty for code that is in no listing.
    std::optional<std::uint32_t> listedOffset = {};
    bool operator==(const StackEntry&) const = default;
};

struct MemoryReading {
    MemoryRange range;
    std::vector<std::uint8_t> bytes;
    bool operator==(const MemoryReading&) const = default;
};

} // namespace vt
