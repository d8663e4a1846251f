#pragma once

#include "core/debug/code_map.h"
#include "core/debug/recording.h"
#include "core/debug/slicer.h"
#include "core/debug/timeline.h"

namespace vt {

/// Fills a Timeline from a recording, and beyond its end by running on. Stretches that are no wider than a column
/// are taken from their summaries, so hours cost no more than seconds.
class TimelineSampler {
public:
    /// The recording and the map must outlive the sampler.
    TimelineSampler(const Recording& recording, const CodeMap& code, const TimeWindow& window);

    /// Call first, for a picture that costs next to nothing: even a wide stretch is then taken from its summary, and
    /// nothing is simulated beyond the recording. Such a timeline never counts as complete.
    void summariseOnly() { summarisesOnly_ = true; }
    /// Does a little of the work; false when it is all done.
    bool advance();
    /// As far as it has got.
    Timeline timeline() const;

private:
    Micros position() const;
    const Machine& machine() const;
    bool skipSummarisedStretch();
    bool replay();
    void add(const Summary& summary, Micros from, Micros to);
    void noteDisplay();
    void markEvents();
    void markInstructions();

    const Recording& recording_;
    const CodeMap& code_;
    Timeline timeline_;
    /// The sampler stands at this snapshot or, while there is a playback, somewhere after it.
    std::size_t snapshot_;
    std::optional<Playback> playback_;
    std::optional<Digits> display_;
    Slicer slicer_;
    bool summarisesOnly_ = false;
};

/// `past` up to `time`, then `future`. Both have the same window.
Timeline splice(Timeline past, const Timeline& future, Micros time);

} // namespace vt
