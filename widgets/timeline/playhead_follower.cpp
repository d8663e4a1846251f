#include "widgets/timeline/playhead_follower.h"

namespace vt {

void PlayheadFollower::follow(TimeAxis& axis, Micros now, Micros advance) {
    constexpr int framesToJudge = 8;
    constexpr double framesToCross = 90;
    leastAdvance_ = frames_ == 0 ? advance : std::min(leastAdvance_, advance);
    if (++frames_ == framesToJudge) {
        frames_ = 0;
        const double needed = static_cast<double>(leastAdvance_) * framesToCross / axis.width;
        const double chosen = chosenScale_.value_or(axis.scale);
        if (needed <= chosen) {
            settle(axis, now);
        } else if (needed > axis.scale || needed < axis.scale / 8) {
            chosenScale_ = chosen;
            rescale(axis, now, needed * 2);
        }
    }
    if (const double x = axis.xOf(now); x < 0 || x > restingX(axis))
        axis.place(static_cast<double>(now), restingX(axis));
}

void PlayheadFollower::overlook(TimeAxis& axis, Micros now) {
    constexpr double usedShare = 0.9;
    chosenScale_ = chosenScale_.value_or(axis.scale);
    double scale = *chosenScale_;
    while (scale * axis.width * usedShare < static_cast<double>(now))
        scale *= 2;
    axis.setScale(scale, 0);
    axis.start = 0;
}

void PlayheadFollower::settle(TimeAxis& axis, Micros now) {
    if (chosenScale_)
        rescale(axis, now, *chosenScale_);
    reset();
}

void PlayheadFollower::rescale(TimeAxis& axis, Micros now, double scale) {
    axis.setScale(scale, 0);
    axis.place(static_cast<double>(now), restingX(axis));
}

} // namespace vt
