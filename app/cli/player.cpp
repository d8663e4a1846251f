#include "app/cli/player.h"

#include "app/cli/signals.h"
#include "core/export/duration.h"

#include <cmath>

namespace vt::cli {
namespace {

constexpr std::chrono::milliseconds servicePeriod{5};
constexpr std::uint64_t longestSliceSteps = 16384;
constexpr Micros longestSliceTime = 60 * microsPerSecond;

} // namespace

Player::Player(Machine& machine, Probes& probes, const RunLimits& limits, double speed)
    : machine_(machine), probes_(probes), limits_(limits),
      speed_(std::isinf(speed) ? Speed{Speed::Kind::Unlimited} : Speed{Speed::Kind::Ratio, speed}) {}

bool Player::play(const World& world) {
    // In real time a show that waits for input plays on, for its lights still move, unless only --steps can end it.
    const bool endsWhenStarved = limits_.time == never && limits_.steps != never;
    paceFromNow();
    for (Clock::time_point servedAt = Clock::now(); !stopRequested();) {
        const Micros due = dueTime();
        const StopReason reason = runSlice(due);
        if (reason == StopReason::Halted || machine_.steps() >= limits_.steps || machine_.time() >= limits_.time)
            break;
        const bool isBlocked = reason == StopReason::NeedsInput;
        const bool isWaiting = isBlocked || machine_.awaitsInput();
        if ((isBlocked || (isWaiting && endsWhenStarved)) && !world.inputCanCome())
            return false;

        if (isBlocked)
            paceFromNow();
        const bool isIdle = isBlocked || machine_.time() >= due;
        if (isIdle || hasOutputPiledUp() || Clock::now() - servedAt >= servicePeriod) {
            world.serve(isWaiting, isIdle ? servicePeriod : std::chrono::milliseconds{});
            servedAt = Clock::now();
        }
    }
    return true;
}

void Player::paceFromNow() {
    pacer_.restartAt(speed_, momentOf(machine_), Clock::now());
}

Micros Player::dueTime() {
    return std::min(limits_.time, pacer_.allowance(speed_, momentOf(machine_), Clock::now()).time);
}

StopReason Player::runSlice(Micros due) {
    // With no time limit at all, the machine can say when nothing more will happen without input.
    const RunLimits slice{.steps = std::min(limits_.steps, machine_.steps() + sliceSteps_),
                          .time = due == never ? never : std::min(due, machine_.time() + longestSliceTime)};
    const Clock::time_point start = Clock::now();
    const StopReason reason = machine_.run(slice, probes_);
    // One instruction can be a wait of minutes, with every tick of it traced.
    if (Clock::now() - start > servicePeriod)
        sliceSteps_ = sliceSteps_ / 4 + 1;
    else if (machine_.steps() == slice.steps)
        sliceSteps_ = std::min(sliceSteps_ * 2, longestSliceSteps);
    return reason;
}

bool Player::hasOutputPiledUp() const {
    return std::ranges::any_of(probes_.output, [](const Bytes& bytes) { return bytes.size() >= 16384; });
}

} // namespace vt::cli
