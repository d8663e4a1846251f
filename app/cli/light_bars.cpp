#include "app/cli/light_bars.h"

#include "core/export/duration.h"

#include <fmt/core.h>

namespace vt::cli {
namespace {

/// In the terminal's 256 colours; each reads on black and on white.
constexpr std::array<int, lightCount> barColors = {196, 208, 178, 34, 37, 33, 99, 199};
constexpr int trackColor = 244;
constexpr int displayColor = 203;
constexpr int clockDecimals = 1;

std::string painted(const std::string& text, int color, BarStyle style) {
    return style.color && !text.empty() ? fmt::format("\x1b[38;5;{}m{}\x1b[39m", color, text) : text;
}

std::string repeated(std::string_view text, int count) {
    std::string result;
    for (int index = 0; index < count; ++index)
        result += text;
    return result;
}

/// Rounded up, so that the faintest light differs from none.
int scaledLevel(int level, int fullScale) {
    return (level * fullScale + 254) / 255;
}

std::string displayedText(const Panel& panel) {
    const bool isLit = panel.display && *panel.display != Digits{};
    return fmt::format("{:4}", isLit ? panel.displayText : "");
}

std::string barOf(std::size_t light, int level, int cells, BarStyle style) {
    static constexpr std::array<std::string_view, 8> parts = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    const int eighths = style.unicode ? scaledLevel(level, cells * 8) : scaledLevel(level, cells) * 8;
    const std::string lit = repeated(style.unicode ? "█" : "#", eighths / 8).append(parts[std::size_t(eighths % 8)]);
    const std::string track = repeated(style.unicode ? "·" : ".", cells - (eighths + 7) / 8);
    return fmt::format(" {} {}{} {:3}", light + 1, painted(lit, barColors[light], style),
                       painted(track, trackColor, style), level);
}

} // namespace

std::vector<std::string> lightBars(const Panel& panel, Micros time, int width, BarStyle style) {
    const int cells = std::clamp(width - 8, 1, 48);
    const std::string display = displayedText(panel);
    std::vector<std::string> lines = {fmt::format("   {:{}}[{}]", formatClockTime(time, clockDecimals),
                                                  std::max(1, cells - 2 - int(display.size())),
                                                  painted(display, displayColor, style))};
    const Levels levels = panel.lights.value_or(Levels{});
    for (std::size_t light = 0; light < lightCount; ++light)
        lines.push_back(barOf(light, levels[light], cells, style));
    return lines;
}

std::string lightLine(const Panel& panel, Micros time, BarStyle style) {
    static constexpr std::array<std::string_view, 9> blocks = {"·", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    constexpr std::string_view shades = "_.:-=+*%#";
    std::string bars;
    std::string numbers;
    for (const int level : panel.lights.value_or(Levels{})) {
        const auto height = std::size_t(scaledLevel(level, 8));
        bars += repeated(style.unicode ? blocks[height] : shades.substr(height, 1), 2) + ' ';
        numbers += fmt::format(" {:3}", level);
    }
    return fmt::format("{}  {} [{}]{}", formatClockTime(time, clockDecimals), bars, displayedText(panel), numbers);
}

} // namespace vt::cli
