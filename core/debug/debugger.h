// One run of a machine under the user's control. It has no thread and no pace of its own: begin a motion,
// then call advance() while isMoving().
#pragma once

#include "core/debug/breakpoint_set.h"
#include "core/debug/history.h"
#include "core/debug/launch.h"
#include "core/debug/reverse_search.h"

#include <deque>

namespace vt {

enum class Motion : std::uint8_t { Run, StepInto, StepOver, StepOut, StepBack, StepBackOver, RunBack };

class Debugger {
public:
    /// Throws an Error if the machine cannot be powered on.
    explicit Debugger(const Launch& launch, const HistoryBudget& budget = {});
    Debugger(const Debugger&) = delete;
    Debugger& operator=(const Debugger&) = delete;

    const Playback& playback() const { return playback_; }
    const Machine& machine() const { return playback_.machine(); }
    const History& history() const { return history_; }
    const std::shared_ptr<const CodeMap>& code() const { return code_; }
    const RunLog& log() const { return log_; }
    std::vector<BreakpointStatus> breakpointStatuses() const { return breakpoints_.statuses(); }

    /// False at power-on, until the first motion.
    bool hasStarted() const { return started_; }
    bool isMoving() const { return goal_ != Goal::None; }
    /// The motion follows the speed control; others go as fast as they can.
    bool isPaced() const { return goal_ == Goal::Run; }
    bool isCatchingUp() const { return goal_ == Goal::Seek && afterSeek_.has_value(); }
    /// The motion goes forwards with no end in show time, so it may have to wait for input.
    bool followsUser() const { return goal_ == Goal::Run || goal_ == Goal::Step; }
    /// Why the last motion ended, if it was not for the obvious reason.
    const std::string& pauseReason() const { return pauseReason_; }
    /// Rises whenever the user has been taken somewhere: a motion began or ended.
    std::uint64_t arrivals() const { return arrivals_; }
    /// Rises whenever the playback is put somewhere rather than run there.
    std::uint64_t travels() const { return travels_; }

    /// How much each console had sent at the last of those; only what follows was sent as the user watched.
    const std::array<std::uint64_t, maxConsoles>& sentBeforeTravel() const { return sentBeforeTravel_; }
    /// It stands where catching up left it, and the user has not moved it since.
    bool hasJustCaughtUp() const { return caughtUpAt_ == arrivals_; }

    void setBreakpoints(std::vector<Breakpoint> breakpoints);
    /// Takes effect now. In the past, it starts a new future.
    void enter(Input input);

    void begin(Motion motion);
    /// These two throw an Error if the line has no code in this run.
    void runTo(const std::string& path, int line);
    void setNextStatement(const std::string& path, int line);
    /// Into the past at once, or into the future as a motion that ignores breakpoints.
    void seek(Micros time);
    /// Plays a fresh run up to `time`, entering what an earlier run was given at the same show times.
    void catchUp(const EventLog& earlier, Micros time);
    /// Catches up with where the other run is or is heading, and then runs on if that one would.
    void catchUpWith(const Debugger& other);
    void pause();

    /// Moves for a fraction of a millisecond, within `pace`. False if it can go no further for now.
    bool advance(const RunLimits& pace = {});

private:
    enum class Goal : std::uint8_t { None, Run, Step, Seek, Search };

    /// A step ends at the start of a line whose call depth is at most `maxDepth`.
    struct Step {
        std::size_t maxDepth = 0;
        std::uint32_t previousPc = 0;
        std::uint64_t previousSteps = 0;
    };

    void beginForward(Goal goal);
    void beginStep(std::size_t maxDepth);
    void beginStepBack(std::size_t maxDepth);
    void beginRunBack();
    void finish(std::string reason = {});
    bool advanceForward(const RunLimits& limits);
    bool advanceSeek(const RunLimits& limits);
    bool advanceSearch();
    void followStep();
    void record(std::optional<Input> input);
    void travelTo(Playback playback);
    void noteTravel();
    void followCode();
    void adoptRoutines(std::optional<CodeMap> code, const Machine& machine);
    BreakpointSet::Outcome runToBreakpoint(Playback& playback, const RunLimits& limits, RunLog* log);
    std::vector<std::uint32_t> addressesOfLine(const std::string& path, int line) const;
    const EventLog& events() const { return history_.recording().events; }

    Playback playback_;
    History history_;
    std::shared_ptr<const CodeMap> code_;
    std::vector<Breakpoint> wanted_;
    BreakpointSet breakpoints_;
    RunLog log_;
    Slicer slicer_;

    Goal goal_ = Goal::None;
    std::vector<std::uint32_t> runTo_;
    Step step_;
    Micros seekTime_ = 0;
    std::deque<Event> inputsToRepeat_;
    std::optional<Goal> afterSeek_;
    std::optional<ReverseSearch> search_;
    std::string searchReason_;

    bool started_ = false;
    std::string pauseReason_;
    std::uint64_t arrivals_ = 0;
    std::uint64_t travels_ = 0;
    std::optional<std::uint64_t> caughtUpAt_;
    std::array<std::uint64_t, maxConsoles> sentBeforeTravel_{};
};

} // namespace vt
