#pragma once

#include "core/debug/pacer.h"
#include "core/target/machine.h"

#include <chrono>

namespace vt::cli {

/// Runs a machine at a given speed, in slices short enough for the outside world to be served in between.
class Player {
public:
    struct World {
        /// Passes output on and input in. With nothing to pass in, it takes up to `patience`.
        std::function<void(bool machineIsWaiting, std::chrono::milliseconds patience)> serve;
        std::function<bool()> inputCanCome;
    };

    /// `speed` is a multiple of real time, or infinity.
    Player(Machine& machine, Probes& probes, const RunLimits& limits, double speed);

    /// Until a halt, a limit or Ctrl-C. False if it gave up on input that cannot come.
    bool play(const World& world);

private:
    using Clock = Pacer::Clock;

    void paceFromNow();
    Micros dueTime();
    StopReason runSlice(Micros due);
    bool hasOutputPiledUp() const;

    Machine& machine_;
    Probes& probes_;
    RunLimits limits_;
    Speed speed_;
    Pacer pacer_;
    std::uint64_t sliceSteps_ = 1;
};

} // namespace vt::cli
