#pragma once

#include "core/debug/timeline.h"

namespace vt {

/// Which stretch of show time lies across the lanes. Positions are pixels from their left edge.
struct TimeAxis {
    static constexpr double finest = 1;
    /// Four days or so across a wide window. Only a longer run allows more.
    static constexpr double coarsest = 1 << 28;

    double start = 0;
    /// Microseconds a pixel.
    double scale = 1;
    double width = 1;
    Micros runLength = 0;

    double span() const { return scale * width; }
    double xOf(Micros time) const { return (static_cast<double>(time) - start) / scale; }
    Micros timeAt(double x) const;
    bool shows(Micros time) const { return xOf(time) >= 0 && xOf(time) <= width; }

    /// Moves so that `time` lies at `x`, as far as time 0 allows.
    void place(double time, double x) { start = std::max(0.0, time - x * scale); }
    void pan(double pixels) { place(start, -pixels); }
    /// The time at `x` stays where it is.
    void setScale(double newScale, double x);

    /// Columns of one to two pixels that cover the view with a margin on both sides.
    TimeWindow wantedWindow() const;
    /// Whether `window` has the right columns and still reaches a little beyond the view.
    bool isServedBy(const TimeWindow& window) const;
    /// A round time between labelled ticks that are at least this far apart.
    Micros tickStep(double pixels) const;

    bool operator==(const TimeAxis&) const = default;
};

} // namespace vt
