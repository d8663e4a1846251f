#include "widgets/timeline/time_axis.h"

#include <bit>
#include <cmath>

namespace vt {

Micros TimeAxis::timeAt(double x) const {
    return static_cast<Micros>(std::clamp(std::round(start + x * scale), 0.0, 0x1p63));
}

void TimeAxis::setScale(double newScale, double x) {
    const double fixed = start + x * scale;
    scale = std::clamp(newScale, finest, std::max(coarsest, 2.5 * static_cast<double>(runLength) / width));
    place(fixed, x);
}

TimeWindow TimeAxis::wantedWindow() const {
    const Micros columnTime = std::bit_ceil(static_cast<Micros>(std::ceil(scale)));
    const Micros first = timeAt(-width / 8) / columnTime;
    return {first * columnTime, columnTime, timeAt(width * 1.4) / columnTime + 1 - first};
}

bool TimeAxis::isServedBy(const TimeWindow& window) const {
    return window.columnTime == wantedWindow().columnTime && window.start <= timeAt(0) &&
           window.end() >= timeAt(width * 1.15);
}

Micros TimeAxis::tickStep(double pixels) const {
    constexpr Micros second = 1'000'000;
    const double least = std::min(pixels * scale, 0x1p61);
    const auto roundMultiple = [least](Micros unit) {
        for (Micros decade = unit;; decade *= 10)
            for (const Micros step : {decade, 2 * decade, 5 * decade})
                if (static_cast<double>(step) >= least)
                    return step;
    };
    if (least <= 5 * second)
        return roundMultiple(1);
    for (const Micros seconds :
         {10U, 15U, 30U, 60U, 120U, 300U, 600U, 900U, 1800U, 3600U, 7200U, 10800U, 21600U, 43200U, 86400U})
        if (static_cast<double>(seconds * second) >= least)
            return seconds * second;
    return roundMultiple(3600 * second);
}

} // namespace vt
