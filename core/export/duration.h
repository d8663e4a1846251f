// Lengths of show time as people type and read them.
#pragma once

#include "core/target/probes.h"

namespace vt {

inline constexpr Micros microsPerSecond = 1'000'000;

/// Reads "250ms", "1.5s", "1h30m" and the like, exactly. The units are us, ms, s, m and h. Throws an Error.
Micros parseDuration(std::string_view text);
/// The shortest such text, as in "1m30.25s".
std::string formatDuration(Micros duration);
/// "00:12.340", or "1:02:03.456" from an hour on, cut to `decimals` (0 to 6) places.
std::string formatClockTime(Micros time, int decimals);

} // namespace vt
