#include "core/debug/debugger.h"

#include "core/debug/native_routine.h"
#include "core/source/error.h"

#include <utility>

namespace vt {
namespace {

constexpr std::size_t anyDepth = std::numeric_limits<std::size_t>::max();

/// Jumps and interrupts belong to one version of the code; what was typed, turned or edited does not.
bool isWorthRepeating(const Event& event) {
    return event.input && !std::holds_alternative<Jump>(*event.input) &&
           !std::holds_alternative<Interrupt>(*event.input);
}

} // namespace

Debugger::Debugger(const Launch& launch, const HistoryBudget& budget)
    : playback_(launch.target->powerOn(launch.setup), !launch.target->info().rawConsoles), history_(playback_, budget),
      code_(std::make_shared<CodeMap>(*launch.target, machine(), launch.allSources())) {}

void Debugger::setBreakpoints(std::vector<Breakpoint> breakpoints) {
    wanted_ = std::move(breakpoints);
    breakpoints_.bind(wanted_, *code_, machine());
}

void Debugger::enter(Input input) {
    // The search reads the recording, and would land before the input anyway.
    if (goal_ == Goal::Search)
        finish();
    const bool isInterrupt = std::holds_alternative<Interrupt>(input);
    if (isInterrupt && (!started_ || playback_.halted()))
        return;
    if (isCatchingUp()) {
        inputsToRepeat_.push_back({{0, seekTime_}, false, std::move(input)});
        return;
    }
    record(std::move(input));
    if (isInterrupt && playback_.halted())
        finish();
    else if (!isMoving())
        adoptRoutines(code_->withNativeCodeOf(machine()), machine());
}

void Debugger::record(std::optional<Input> input) {
    history_.record(playback_, std::move(input));
    breakpoints_.forgetFuture(playback_.moment());
    Probes none;
    playback_.applyNextEvent(events(), none);
    history_.noteProgress(playback_, {});
}

void Debugger::begin(Motion motion) {
    finish();
    const std::size_t depth = machine().callDepth();
    if (!std::exchange(started_, true) && motion <= Motion::StepOut) {
        // The first step only shows where the program starts.
        pauseReason_ = breakpoints_.checkArrival(machine(), &log_);
        if (motion != Motion::Run || !pauseReason_.empty())
            return;
    }
    switch (motion) {
    case Motion::Run: beginForward(Goal::Run); break;
    case Motion::StepInto: beginStep(anyDepth); break;
    case Motion::StepOver: beginStep(depth); break;
    case Motion::StepOut:
        if (depth == 0)
            finish("Not in a subroutine");
        else
            beginStep(depth - 1);
        break;
    case Motion::StepBack: beginStepBack(anyDepth); break;
    case Motion::StepBackOver: beginStepBack(depth); break;
    case Motion::RunBack: beginRunBack(); break;
    }
}

void Debugger::beginForward(Goal goal) {
    Probes none;
    while (playback_.halted() && playback_.hasDueEvent(events()))
        playback_.applyNextEvent(events(), none);
    if (machine().halt() == Halt::Break)
        record({});
    goal_ = playback_.halted() ? Goal::None : goal;
}

void Debugger::beginStep(std::size_t maxDepth) {
    beginForward(Goal::Step);
    step_ = {maxDepth, machine().pc(), machine().steps()};
}

std::vector<std::uint32_t> Debugger::addressesOfLine(const std::string& path, int line) const {
    std::vector<std::uint32_t> addresses = code_->addressesOfLine(path, line);
    if (addresses.empty())
        throw Error("No instruction of this run is on or after that line");
    return addresses;
}

void Debugger::runTo(const std::string& path, int line) {
    const std::vector<std::uint32_t> addresses = addressesOfLine(path, line);
    const bool startsThere = !started_ && std::ranges::find(addresses, machine().pc()) != addresses.end();
    begin(startsThere ? Motion::StepInto : Motion::Run);
    if (isMoving()) {
        runTo_ = addresses;
        breakpoints_.setWaypoints(addresses);
    }
}

void Debugger::setNextStatement(const std::string& path, int line) {
    const Module* module = code_->currentModule(machine());
    const std::vector<std::uint32_t> addresses = addressesOfLine(path, line);
    const auto address = std::ranges::find_if(addresses, [&](std::uint32_t candidate) {
        if (isNativeAddress(machine(), candidate))
            return isNativeAddress(machine(), machine().pc());
        return module == nullptr || module->region.contains(candidate);
    });
    if (address == addresses.end())
        throw Error("That line is in another program than the one that is running");
    finish();
    started_ = true;
    record(Jump{*address});
    breakpoints_.forgetPendingWrites();
    followCode();
}

void Debugger::beginStepBack(std::size_t maxDepth) {
    // From within an instruction, or after a fault that left half its work, the way back is to its own start.
    const bool undoCurrent = machine().midInstruction() || machine().halt() == Halt::Fault;
    if (machine().steps() == 0 && !undoCurrent) {
        travelTo(history_.recording().atStep(0));
        finish("At the start of the run");
        return;
    }
    const std::uint64_t lastStep = machine().steps() - (undoCurrent ? 0 : 1);
    const auto scan = [this, maxDepth, lastStep](Playback& playback, const RunLimits& limits, bool /*fresh*/) {
        const Machine& past = playback.machine();
        const std::uint32_t from = past.pc();
        const std::uint64_t steps = past.steps();
        Probes none;
        playback.run(events(), tighter(limits, {steps + 1, never}), none);
        return past.steps() > steps && past.steps() <= lastStep && past.callDepth() <= maxDepth &&
               !code_->continuesLine(from, past.pc());
    };
    search_.emplace(history_.recording(), Moment{lastStep, 0}, scan);
    searchReason_.clear();
    goal_ = Goal::Search;
}

void Debugger::beginRunBack() {
    const auto scan = [this, origin = playback_.moment()](Playback& playback, const RunLimits& limits, bool fresh) {
        if (fresh)
            breakpoints_.forgetPendingWrites();
        BreakpointSet::Outcome outcome = runToBreakpoint(playback, limits, nullptr);
        if (playback.machine().halt() == Halt::Break && !playback.machine().midInstruction())
            outcome.pause = "Before a break";
        if (outcome.pause.empty() || playback.moment() >= origin)
            return false;
        searchReason_ = std::move(outcome.pause);
        return true;
    };
    search_.emplace(history_.recording(), playback_.moment(), scan);
    searchReason_ = "At the start of the run";
    goal_ = Goal::Search;
}

void Debugger::seek(Micros time) {
    finish();
    started_ = true;
    const Recording& recording = history_.recording();
    travelTo(recording.atTime(std::min(time, recording.end.time)));
    if (time > recording.end.time) {
        seekTime_ = time;
        goal_ = Goal::Seek;
    }
    followCode();
}

void Debugger::catchUp(const EventLog& earlier, Micros time) {
    finish();
    started_ = true;
    for (auto index = earlier.beginIndex(); index < earlier.endIndex() && earlier[index].at.time <= time; ++index) {
        if (isWorthRepeating(earlier[index]))
            inputsToRepeat_.push_back(earlier[index]);
    }
    seekTime_ = time;
    afterSeek_ = Goal::None;
    goal_ = Goal::Seek;
}

void Debugger::catchUpWith(const Debugger& other) {
    catchUp(other.events(), other.isCatchingUp() ? other.seekTime_ : other.machine().time());
    inputsToRepeat_.insert(inputsToRepeat_.end(), other.inputsToRepeat_.begin(), other.inputsToRepeat_.end());
    if (other.goal_ == Goal::Run || other.afterSeek_ == Goal::Run)
        afterSeek_ = Goal::Run;
}

void Debugger::pause() {
    if (isCatchingUp())
        afterSeek_ = Goal::None;
    else if (isMoving())
        finish();
}

void Debugger::finish(std::string reason) {
    if (goal_ == Goal::Search)
        breakpoints_.forgetPendingWrites();
    if (isCatchingUp())
        caughtUpAt_ = arrivals_ + 1;
    goal_ = Goal::None;
    runTo_.clear();
    inputsToRepeat_.clear();
    afterSeek_.reset();
    search_.reset();
    breakpoints_.setWaypoints({});
    pauseReason_ = std::move(reason);
    ++arrivals_;
    followCode();
}

void Debugger::travelTo(Playback playback) {
    playback_ = std::move(playback);
    noteTravel();
}

void Debugger::noteTravel() {
    breakpoints_.forgetPendingWrites();
    ++travels_;
    for (std::size_t console = 0; console < maxConsoles; ++console)
        sentBeforeTravel_[console] = playback_.console(console).endIndex();
}

void Debugger::followCode() {
    if (auto extended = code_->extendedFor(machine())) {
        code_ = std::make_shared<CodeMap>(std::move(*extended));
        breakpoints_.bind(wanted_, *code_, machine());
    }
    adoptRoutines(code_->withNativeCodeOf(machine()), machine());
}

void Debugger::adoptRoutines(std::optional<CodeMap> code, const Machine& machine) {
    if (!code)
        return;
    code_ = std::make_shared<CodeMap>(std::move(*code));
    breakpoints_.rebindRoutines(*code_, machine);
}

BreakpointSet::Outcome Debugger::runToBreakpoint(Playback& playback, const RunLimits& limits, RunLog* log) {
    BreakpointSet::Outcome outcome = breakpoints_.run(playback, events(), limits, log);
    if (outcome.entersRoutine) {
        adoptRoutines(code_->withRoutineEnteredBy(playback.machine()), playback.machine());
        if (std::string pause = breakpoints_.checkArrival(playback.machine(), log); !pause.empty())
            outcome.pause = std::move(pause);
    }
    return outcome;
}

bool Debugger::advance(const RunLimits& pace) {
    if (goal_ == Goal::None)
        return false;
    if (goal_ == Goal::Search)
        return advanceSearch();
    if (machine().steps() >= pace.steps || machine().time() >= pace.time)
        return false;

    RunLimits limits = tighter(pace, slicer_.begin(machine()));
    limits.time = std::min(limits.time, std::max(history_.nextSnapshotTime(), machine().time() + 1));
    const bool canGoOn = goal_ == Goal::Seek ? advanceSeek(limits) : advanceForward(limits);
    history_.noteProgress(playback_, slicer_.end());
    // A run that is paced in instructions is being watched line by line.
    if (pace.steps != never)
        adoptRoutines(code_->withNativeCodeOf(machine()), machine());
    return canGoOn && isMoving();
}

bool Debugger::advanceForward(const RunLimits& limits) {
    const bool stepsSingly = goal_ == Goal::Step && machine().callDepth() <= step_.maxDepth;
    const RunLimits next = stepsSingly ? tighter(limits, {machine().steps() + 1, never}) : limits;
    if (goal_ == Goal::Step && !stepsSingly) {
        const std::vector<CallFrame> frames = machine().callStack(machine().callDepth() - step_.maxDepth);
        if (!frames.empty())
            breakpoints_.setWaypoints({frames.back().returnAddress});
    }

    BreakpointSet::Outcome outcome = runToBreakpoint(playback_, next, &log_);
    if (outcome.reason == StopReason::Halted || !outcome.pause.empty())
        finish(std::move(outcome.pause));
    else if (outcome.reason == StopReason::Breakpoint && std::ranges::find(runTo_, machine().pc()) != runTo_.end())
        finish();
    else if (goal_ == Goal::Step)
        followStep();
    return outcome.reason != StopReason::NeedsInput;
}

void Debugger::followStep() {
    if (machine().steps() == step_.previousSteps || machine().callDepth() > step_.maxDepth ||
        machine().midInstruction())
        return;
    if (!code_->continuesLine(step_.previousPc, machine().pc()))
        finish();
    step_.previousPc = machine().pc();
    step_.previousSteps = machine().steps();
}

bool Debugger::advanceSeek(const RunLimits& limits) {
    const Micros until = inputsToRepeat_.empty() ? seekTime_ : inputsToRepeat_.front().at.time;
    const StopReason reason = playback_.runThrough(events(), tighter(limits, {never, until}));
    noteTravel();
    const bool isStuck = reason == StopReason::NeedsInput;
    if (machine().halt() == Halt::Break && afterSeek_ && machine().time() < seekTime_) {
        record({});
    } else if (playback_.halted()) {
        finish();
    } else if (!inputsToRepeat_.empty() && (isStuck || machine().time() >= until)) {
        record(std::move(inputsToRepeat_.front().input));
        inputsToRepeat_.pop_front();
    } else if (isStuck || machine().time() >= seekTime_) {
        const Goal next = afterSeek_.value_or(Goal::None);
        finish();
        goal_ = next;
        return false;
    }
    return true;
}

bool Debugger::advanceSearch() {
    if (search_->advance())
        return true;
    const Recording& recording = history_.recording();
    travelTo(recording.at(search_->found().value_or(recording.start())));
    finish(searchReason_);
    return false;
}

} // namespace vt
