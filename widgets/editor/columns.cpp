#include "widgets/editor/columns.h"

#include "core/source/encoding.h"

#include <algorithm>

namespace vt {

TabStops stopsOnLine(const TabStopsByLine& stops, int line) {
    const auto found =
        std::find_if(stops.rbegin(), stops.rend(), [line](const auto& change) { return change.first <= line; });
    return found == stops.rend() ? TabStops{} : found->second;
}

int stopBefore(const TabStops& stops, int column) {
    int stop = 1;
    while (stops.nextAfter(stop) < column)
        stop = stops.nextAfter(stop);
    return stop;
}

int columnAfter(const TabStops& stops, std::string_view startOfLine) {
    return static_cast<int>(characterCount(stops.expand(startOfLine))) + 1;
}

std::string blanksBetween(const TabStops& stops, int from, int to, bool useTabs) {
    std::string blanks;
    for (; useTabs && stops.nextAfter(from) <= to; from = stops.nextAfter(from))
        blanks += '\t';
    return blanks.append(static_cast<std::size_t>(to - from), ' ');
}

std::string withPlainSpaces(std::string_view line) {
    std::string text(line);
    for (std::size_t at = text.find("\xC2\xA0"); at != std::string::npos; at = text.find("\xC2\xA0", at))
        text.replace(at, 2, "  ");
    return text;
}

} // namespace vt
