#pragma once

#include "widgets/timeline/time_axis.h"

namespace vt {

/// Keeps a running playhead a third of the way into the view.
///
/// A show that would cross the view in a blink would leave nothing to see, for its data would always come too late.
/// The view is then widened, and gets its own scale back when the show slows or pauses.
class PlayheadFollower {
public:
    static double restingX(const TimeAxis& axis) { return axis.width / 3; }

    /// Call it for each frame in which the playhead has moved on by `advance`.
    void follow(TimeAxis& axis, Micros now, Micros advance);
    /// Instead of follow(): shows the run from its start, doubling the scale whenever the playhead nears the edge.
    void overlook(TimeAxis& axis, Micros now);
    /// Goes back to the scale that the user chose.
    void settle(TimeAxis& axis, Micros now);
    /// Takes the scale as it stands for the user's choice.
    void reset() { *this = {}; }

private:
    static void rescale(TimeAxis& axis, Micros now, double scale);

    /// While the view is widened.
    std::optional<double> chosenScale_;
    int frames_ = 0;
    /// Of the last few frames; the least, so that a jump does not count as speed.
    Micros leastAdvance_ = 0;
};

} // namespace vt
