#pragma once

#include "core/debug/breakpoint.h"
#include "core/debug/code_map.h"
#include "core/debug/playback.h"
#include "core/debug/watch.h"

namespace vt {

struct LogEntry {
    Micros time = 0;
    std::string text;
};
using RunLog = ChunkedLog<LogEntry, 64>;
inline constexpr std::size_t runLogEntries = 1000;

/// Breakpoints bound to the code of one run: runs a playback until one of them says to pause.
class BreakpointSet {
public:
    /// Hits are kept for those that were there before and have only moved.
    void bind(const std::vector<Breakpoint>& breakpoints, const CodeMap& code, const Machine& machine);
    /// Binds only the breakpoints in native routines anew, for a map in which nothing else has changed.
    void rebindRoutines(const CodeMap& code, const Machine& machine);
    /// Further addresses at which run() returns, for stepping.
    void setWaypoints(std::vector<std::uint32_t> addresses);

    struct Outcome {
        StopReason reason = StopReason::Limit;
        /// Says which breakpoint wants a pause; empty if none does.
        std::string pause;
        /// A native routine with breakpoints starts at the pc, and its code may be new. The caller is to bring the map
        /// up to date and then call checkArrival().
        bool entersRoutine = false;
    };
    /// Runs once, returning at the limits or earlier. Without a log it only looks: nothing is counted or logged.
    Outcome run(Playback& playback, const EventLog& events, const RunLimits& limits, RunLog* log);
    /// The pause that the breakpoints at the pc ask for. run() calls it, but never for a run's first instruction.
    std::string checkArrival(const Machine& machine, RunLog* log);

    /// Call when the playback has been moved by other means.
    void forgetPendingWrites() { probes_.writes.clear(); }
    /// Call when the future after this moment has been replaced.
    void forgetFuture(Moment now);
    std::vector<BreakpointStatus> statuses() const;

private:
    struct Bound {
        Breakpoint breakpoint;
        std::vector<std::uint32_t> addresses;
        /// Where the native routine that it is in starts.
        std::optional<std::uint32_t> routine;
        std::optional<Watch> condition;
        std::optional<LogMessage> message;
        std::string problem;
        std::uint64_t hits = 0;
        /// Passing the same hit again after going back does not count it twice.
        std::optional<Moment> lastCounted;
        /// The hit that reached Breakpoint::fromHit.
        std::optional<Moment> actsFrom;
    };

    void tryToResolve(Bound& bound, const CodeMap& code, const Machine& machine);
    void resolve(Bound& bound, const CodeMap& code, const Machine& machine);
    void rebuildAddresses();
    bool wantsPause(Bound& bound, const Machine& machine, RunLog* log);
    std::string checkWrites(const Machine& machine, RunLog* log);
    std::string checkLights(const Levels& before, const Machine& machine, RunLog* log);

    std::vector<Bound> bound_;
    std::vector<std::uint32_t> waypoints_;
    AddressSet addresses_;
    std::vector<MemoryRange> ranges_;
    /// For each of ranges_, its index in bound_.
    std::vector<std::size_t> rangeOwners_;
    bool watchesLights_ = false;
    Probes probes_;
};

} // namespace vt
