#include "app/cli/option_values.h"

#include "core/source/error.h"
#include "core/targets.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace vt::cli {
namespace {

[[noreturn]] void refuseValue(std::string_view text, std::string_view expected) {
    throw Error(fmt::format("expected {}, not '{}'", expected, text));
}

template <typename Number, typename Format>
std::optional<Number> wholeTextAs(std::string_view text, Format format) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, format);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

} // namespace

std::uint64_t parseNumber(std::string_view text, std::uint64_t least, std::uint64_t most) {
    const int base = text.starts_with("0x") ? 16 : text.starts_with("0b") ? 2 : 10;
    const auto value = wholeTextAs<std::uint64_t>(text.substr(base == 10 ? 0 : 2), base);
    if (!value || *value < least || *value > most)
        refuseValue(text, fmt::format("a whole number from {} to {}", least, most));
    return *value;
}

double parseSpeed(std::string_view text) {
    if (text == "max")
        return std::numeric_limits<double>::infinity();
    const auto value =
        wholeTextAs<double>(text.ends_with('x') ? text.substr(0, text.size() - 1) : text, std::chars_format::general);
    if (!value || !std::isfinite(*value) || *value <= 0)
        refuseValue(text, "a factor above 0, such as 0.5 or 10, or max");
    return *value;
}

int parseLineFrequency(std::string_view text) {
    if (text != "50" && text != "60")
        refuseValue(text, "50 or 60");
    return text == "50" ? 50 : 60;
}

std::array<std::uint8_t, 4> parseKnobs(std::string_view text) {
    std::array<std::uint8_t, 4> knobs{};
    std::string_view rest = text;
    for (std::uint8_t& knob : knobs) {
        const std::size_t comma = rest.find(',');
        knob = static_cast<std::uint8_t>(parseNumber(rest.substr(0, comma), 0, 255));
        if (comma == std::string_view::npos)
            return knobs;
        rest.remove_prefix(comma + 1);
    }
    refuseValue(text, "at most four values");
}

int parseClock(std::string_view text) {
    const std::size_t colon = std::min(text.find(':'), text.size());
    const auto hour = wholeTextAs<unsigned>(text.substr(0, colon), 10);
    const auto minute = colon + 3 == text.size() ? wholeTextAs<unsigned>(text.substr(colon + 1), 10) : std::nullopt;
    if (!hour || !minute || *hour > 23 || *minute > 59)
        refuseValue(text, "a time of day from 00:00 to 23:59");
    return int(*hour * 60 + *minute);
}

const Target* parseTarget(std::string_view text) {
    const Target* target = findTarget(text);
    if (target == nullptr)
        refuseValue(text, targetChoices());
    return target;
}

std::string targetChoices() {
    std::string choices;
    for (const Target* target : allTargets())
        choices += (choices.empty() ? "" : "|") + target->info().id;
    return choices;
}

} // namespace vt::cli
