#include "core/export/duration.h"

#include "core/source/ascii.h"
#include "core/source/error.h"

#include <fmt/core.h>

namespace vt {
namespace {

constexpr Micros microsPerMinute = 60 * microsPerSecond;
constexpr Micros microsPerHour = 60 * microsPerMinute;
constexpr Micros longestDuration = 1'000'000 * microsPerHour;

/// Removes and returns the longest prefix whose characters pass the test.
std::string_view takePrefix(std::string_view& text, bool (*test)(char)) {
    const std::string_view prefix(text.begin(), std::find_if_not(text.begin(), text.end(), test));
    text.remove_prefix(prefix.size());
    return prefix;
}

/// 0 for an unknown one.
Micros unitLength(std::string_view unit) {
    static constexpr std::pair<std::string_view, Micros> units[] = {
        {"us", 1},           {"ms", 1000}, {"s", microsPerSecond}, {"m", microsPerMinute}, {"min", microsPerMinute},
        {"h", microsPerHour}};
    for (const auto& [name, length] : units) {
        if (equalIgnoringCase(name, unit))
            return length;
    }
    return 0;
}

/// Rounded down to the microsecond, and just above longestDuration if it is too long.
Micros scaledNumber(std::string_view whole, std::string_view fraction, Micros unit) {
    Micros value = 0;
    for (const char digit : whole)
        value = std::min(value, longestDuration / 10 + 1) * 10 + Micros(digitValue(digit)) * unit;
    Micros part = 0;
    for (std::size_t index = fraction.size(); index-- > 0;)
        part = (part + Micros(digitValue(fraction[index])) * unit) / 10;
    return value + part;
}

} // namespace

Micros parseDuration(std::string_view text) {
    if (text == "0")
        return 0;
    Micros total = 0;
    std::string_view rest = text;
    do {
        takePrefix(rest, isSpace);
        const std::string_view whole = takePrefix(rest, isDigit);
        std::string_view fraction;
        if (rest.starts_with('.')) {
            rest.remove_prefix(1);
            fraction = takePrefix(rest, isDigit);
        }
        takePrefix(rest, isSpace);
        const Micros unit = unitLength(takePrefix(rest, isLetter));
        takePrefix(rest, isSpace);
        if (unit == 0 || (whole.empty() && fraction.empty()))
            throw Error(fmt::format("'{}' is not a time such as 250ms, 90s, 5m or 1h30m", text));
        total += scaledNumber(whole, fraction, unit);
        if (total > longestDuration)
            throw Error(fmt::format("'{}' is longer than the limit of {}", text, formatDuration(longestDuration)));
    } while (!rest.empty());
    return total;
}

std::string formatDuration(Micros duration) {
    std::string text;
    if (duration >= microsPerHour)
        text += fmt::format("{}h", duration / microsPerHour);
    if (duration % microsPerHour >= microsPerMinute)
        text += fmt::format("{}m", duration % microsPerHour / microsPerMinute);
    const Micros rest = duration % microsPerMinute;
    if (rest == 0 && !text.empty())
        return text;
    text += fmt::format("{}.{:06}", rest / microsPerSecond, rest % microsPerSecond);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.'))
        text.pop_back();
    return text + 's';
}

std::string formatClockTime(Micros time, int decimals) {
    std::string text = time >= microsPerHour ? fmt::format("{}:", time / microsPerHour) : "";
    text +=
        fmt::format("{:02}:{:02}", time % microsPerHour / microsPerMinute, time % microsPerMinute / microsPerSecond);
    if (decimals > 0)
        text += '.' + fmt::format("{:06}", time % microsPerSecond).substr(0, std::size_t(decimals));
    return text;
}

} // namespace vt
