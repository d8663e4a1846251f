// Reading the values of options. Each function throws an Error that says what was expected.
#pragma once

#include "core/target/target.h"

namespace vt::cli {

/// Decimal, hexadecimal after 0x, or binary after 0b.
std::uint64_t parseNumber(std::string_view text, std::uint64_t least, std::uint64_t most);
/// "max" is infinity.
double parseSpeed(std::string_view text);
int parseLineFrequency(std::string_view text);
/// Knobs that are left out are 0.
std::array<std::uint8_t, 4> parseKnobs(std::string_view text);
/// HH:MM, as the minute of the day.
int parseClock(std::string_view text);
const Target* parseTarget(std::string_view text);
/// "vtree|ssbc|..."
std::string targetChoices();

} // namespace vt::cli
