#pragma once

#include "core/debug/playback.h"
#include "core/debug/speed.h"

#include <chrono>

namespace vt {

/// Says how far a machine may have got by now, at the chosen speed.
class Pacer {
public:
    using Clock = std::chrono::steady_clock;

    /// Call when a motion begins, so that the pause before it is not made up for.
    void restart() { anchor_.reset(); }
    /// Likewise, but time counts from `now` and not from the next allowance().
    void restartAt(const Speed& speed, Moment machine, Clock::time_point now);
    RunLimits allowance(const Speed& speed, Moment machine, Clock::time_point now);

private:
    struct Anchor {
        Speed speed;
        Clock::time_point wall;
        Moment machine;
    };

    std::optional<Anchor> anchor_;
    /// Instructions that are due but not yet complete, when counting those.
    double credit_ = 0;
};

} // namespace vt
