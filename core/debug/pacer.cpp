#include "core/debug/pacer.h"

namespace vt {
namespace {

/// A host that falls further behind than this gives up the lost time, rather than racing to make it good.
constexpr double longestLagSeconds = 1;

/// Limited, so that no speed overflows the clock.
Micros showTimeIn(double seconds, const Speed& speed) {
    return static_cast<Micros>(std::min(seconds * speed.value * 1e6, 0x1p62));
}

} // namespace

void Pacer::restartAt(const Speed& speed, Moment machine, Clock::time_point now) {
    anchor_ = {speed, now, machine};
    credit_ = 0;
}

RunLimits Pacer::allowance(const Speed& speed, Moment machine, Clock::time_point now) {
    if (!anchor_ || anchor_->speed != speed)
        restartAt(speed, machine, now);
    if (speed.kind == Speed::Kind::Unlimited)
        return {};
    const double seconds = std::chrono::duration<double>(now - anchor_->wall).count();

    if (speed.kind == Speed::Kind::Instructions) {
        // Credit does not pile up during a wait, or a burst would follow it.
        const double earned = seconds * speed.value;
        const auto spent = static_cast<double>(machine.steps - anchor_->machine.steps);
        credit_ = std::clamp(credit_ - spent, 0.0, 1.0) + earned;
        anchor_ = {speed, now, machine};
        return {machine.steps + static_cast<std::uint64_t>(credit_), machine.time + static_cast<Micros>(seconds * 1e6)};
    }

    // Measured from one anchor, so that rounding and late wake-ups never add up to drift.
    const Micros due = anchor_->machine.time + showTimeIn(seconds, speed);
    const Micros longestLag = std::max<Micros>(1, showTimeIn(longestLagSeconds, speed));
    if (due <= machine.time + longestLag)
        return {never, due};
    anchor_ = {speed, now, machine};
    return {never, machine.time};
}

} // namespace vt
