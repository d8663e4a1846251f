// Values as the inspectors show them and as users type them.
#pragma once

#include "core/target/input.h"
#include "core/target/state.h"

#include <QString>

namespace vt {

enum class NumberBase : std::uint8_t { Binary = 2, Decimal = 10, Hex = 16 };

/// Which bits of a range a value takes, and how to read them.
struct ValueShape {
    int shift = 0;
    int width = 8;
    CellType type = CellType::Unsigned;

    std::uint64_t maximum() const { return width >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << width) - 1; }
    std::uint64_t extract(std::uint64_t bits) const { return (bits >> shift) & maximum(); }
    bool operator==(const ValueShape&) const = default;
};

/// Without a prefix. Hex and binary are padded to the width, and a double is always decimal.
QString formatValue(std::uint64_t value, ValueShape shape, NumberBase base);
/// The same with the $ or % that marks its base.
QString formatPrefixed(std::uint64_t value, ValueShape shape, NumberBase base);
/// The most characters that formatValue() gives.
int valueLength(ValueShape shape, NumberBase base);

/// As in a source, whatever base is shown: 200, $C8, 0xC8, 0C8h, %11001000, 11001000b, 310o or 'A'. A # may lead.
/// Throws an Error that gives the reason.
std::uint64_t parseValue(const QString& text, ValueShape shape);

/// Stores `value` in a range that now holds `bits`, touching only the bytes that the shape covers.
Poke pokeFor(const MemoryRange& range, std::uint64_t bits, ValueShape shape, std::uint64_t value);

} // namespace vt
