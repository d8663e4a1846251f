// Columns as they are seen, from 1 and with tabs expanded, and the blanks that lead from one to another.
#pragma once

#include "core/source/tab_stops.h"

namespace vt {

/// The stops in force from each line on, by line.
using TabStopsByLine = std::vector<std::pair<int, TabStops>>;

TabStops stopsOnLine(const TabStopsByLine& stops, int line);
/// The last stop before a column, or 1.
int stopBefore(const TabStops& stops, int column);
/// Where the next character would stand.
int columnAfter(const TabStops& stops, std::string_view startOfLine);
std::string blanksBetween(const TabStops& stops, int from, int to, bool useTabs);
/// Assemblers read a no-break space as a space. Two of them keep the positions of its two bytes.
std::string withPlainSpaces(std::string_view line);

} // namespace vt
