#include "app/workers/machine_worker.h"

#include "core/source/error.h"

#include <utility>

namespace vt {
namespace {

using namespace std::chrono_literals;

constexpr auto framePeriod = 16'667us;
/// Copying the list of snapshots is too costly for every frame.
constexpr auto recordingPeriod = 100ms;
/// A live edit that catches up within this time is never seen doing so.
constexpr auto quietCatchUp = 300ms;

} // namespace

MachineWorker::MachineWorker(QObject* parent)
    : QObject(parent), frames_([this](const auto& frame) { emit frameReady(frame); }),
      refusals_([this](const std::string& reason) { emit refused(QString::fromStdString(reason)); }),
      thread_([this] { serve(); }) {}

MachineWorker::~MachineWorker() {
    {
        const std::lock_guard lock(mutex_);
        quitting_ = true;
        hasCommands_ = true;
    }
    wake_.notify_one();
    thread_.join();
}

void MachineWorker::post(std::function<void()> action) {
    ++commandsSent_;
    {
        const std::lock_guard lock(mutex_);
        queue_.push_back(std::move(action));
        hasCommands_ = true;
    }
    wake_.notify_one();
}

void MachineWorker::launch(std::uint64_t run, Launch launch, NewBreakpoints breakpoints) {
    post([this, run, launch = std::move(launch), breakpoints = std::move(breakpoints)] {
        adopt(run, nullptr, breakpoints);
        if (launch.target != nullptr)
            adopt(run, std::make_unique<Debugger>(launch), {});
    });
}

void MachineWorker::start(std::uint64_t run, Launch launch, Command first, NewBreakpoints breakpoints) {
    post([this, run, launch = std::move(launch), first = std::move(first), breakpoints = std::move(breakpoints)] {
        adopt(run, std::make_unique<Debugger>(launch), breakpoints);
        first(*debugger_);
    });
}

void MachineWorker::relaunchLive(std::uint64_t run, Launch launch, NewBreakpoints breakpoints) {
    post([this, run, launch = std::move(launch), breakpoints = std::move(breakpoints)] {
        auto next = std::make_unique<Debugger>(launch);
        if (debugger_)
            next->catchUpWith(*debugger_);
        adopt(run, std::move(next), breakpoints);
    });
}

void MachineWorker::setSpeed(Speed speed) {
    post([this, speed] { speed_ = speed; });
}

void MachineWorker::setBreakpoints(std::vector<Breakpoint> breakpoints) {
    post([this, breakpoints = std::move(breakpoints)] {
        breakpoints_ = breakpoints;
        if (debugger_)
            debugger_->setBreakpoints(breakpoints);
    });
}

void MachineWorker::seek(Micros time) {
    const std::uint64_t number = ++seeksSent_;
    command([this, number, time](Debugger& debugger) {
        if (number == seeksSent_)
            debugger.seek(time);
    });
}

void MachineWorker::command(Command action) {
    post([this, action = std::move(action)] {
        if (debugger_)
            action(*debugger_);
    });
}

void MachineWorker::adopt(std::uint64_t run, std::unique_ptr<Debugger> debugger, const NewBreakpoints& breakpoints) {
    run_ = run;
    if (breakpoints)
        breakpoints_ = *breakpoints;
    debugger_ = std::move(debugger);
    sharedRecording_.reset();
    launchedAt_ = Clock::now();
    pacer_.restart();
    if (debugger_)
        debugger_->setBreakpoints(breakpoints_);
}

void MachineWorker::serve() {
    Clock::time_point nextFrame = Clock::now();
    bool isAhead = false;
    bool isUnpublished = false;
    for (;;) {
        const bool moving = debugger_ && debugger_->isMoving();
        std::optional<Clock::time_point> waitUntil;
        if (moving || isUnpublished)
            waitUntil = moving && !isAhead ? Clock::now() : nextFrame;
        if (!takeCommands(waitUntil))
            return;
        isUnpublished = true;

        if (Clock::now() > nextFrame + framePeriod)
            nextFrame = Clock::now();
        isAhead = !move(std::max(nextFrame, Clock::now() + 2ms));
        const Clock::time_point now = Clock::now();
        if (debugger_ && debugger_->isCatchingUp() && now < launchedAt_ + quietCatchUp)
            continue;
        if (now >= nextFrame) {
            publish();
            isUnpublished = false;
            nextFrame += framePeriod;
        }
    }
}

bool MachineWorker::takeCommands(std::optional<Clock::time_point> waitUntil) {
    std::vector<std::function<void()>> commands;
    {
        std::unique_lock lock(mutex_);
        const auto hasWork = [this] { return hasCommands_.load(); };
        if (waitUntil)
            wake_.wait_until(lock, *waitUntil, hasWork);
        else
            wake_.wait(lock, hasWork);
        if (quitting_)
            return false;
        commands.swap(queue_);
        hasCommands_ = false;
    }
    for (const auto& action : commands) {
        try {
            action();
        } catch (const Error& error) {
            refusals_.send(error.what());
        }
        ++commandsDone_;
    }
    return true;
}

/// Returns whether there is more to do at once.
bool MachineWorker::move(Clock::time_point until) {
    if (!debugger_ || !debugger_->isMoving()) {
        pacer_.restart();
        return false;
    }
    const Machine& machine = debugger_->machine();
    // Racing through a wait for input would only burn the processor and run the clock away.
    const auto waitsForUser = [&] { return debugger_->followsUser() && debugger_->machine().awaitsInput(); };
    const bool waited = waitsForUser();
    Speed speed = debugger_->isPaced() ? speed_ : Speed{Speed::Kind::Unlimited, 0};
    if (waited && speed.kind == Speed::Kind::Unlimited)
        speed = {};
    const RunLimits pace = pacer_.allowance(speed, momentOf(machine), Clock::now());
    while (debugger_->advance(pace)) {
        if (hasCommands_ || Clock::now() >= until || (speed.kind == Speed::Kind::Unlimited && waitsForUser()))
            return true;
    }
    if (!debugger_->isMoving())
        pacer_.restart();
    return false;
}

RunState MachineWorker::state() const {
    if (!debugger_->hasStarted())
        return RunState::Ready;
    if (debugger_->isMoving())
        return RunState::Running;
    const Halt halt = debugger_->machine().halt();
    return halt == Halt::End || halt == Halt::Fault ? RunState::Finished : RunState::Paused;
}

void MachineWorker::publish() {
    auto frame = std::make_shared<Frame>();
    frame->run = run_;
    frame->commands = commandsDone_;
    if (debugger_) {
        const Recording& recording = debugger_->history().recording();
        if (!sharedRecording_ || sharedRecording_->branch != recording.branch ||
            sharedRecording_->events.endIndex() != recording.events.endIndex() ||
            (sharedRecording_->end != recording.end && Clock::now() >= recordingSharedAt_ + recordingPeriod)) {
            sharedRecording_ = std::make_shared<Recording>(recording);
            recordingSharedAt_ = Clock::now();
        }
        frame->state = state();
        frame->pauseReason = debugger_->pauseReason();
        frame->arrivals = debugger_->arrivals();
        frame->travels = debugger_->travels();
        frame->sentBeforeTravel = debugger_->sentBeforeTravel();
        frame->hasJustCaughtUp = debugger_->hasJustCaughtUp();
        frame->playback = std::make_shared<Playback>(debugger_->playback());
        frame->code = debugger_->code();
        frame->recording = sharedRecording_;
        frame->end = recording.end;
        frame->historyLoss = debugger_->history().loss();
        frame->breakpoints = debugger_->breakpointStatuses();
        frame->log = debugger_->log();
    }
    *levels_ = frame->state != RunState::Ready ? debugger_->machine().lights() : Levels{};
    frames_.send(std::move(frame));
}

} // namespace vt
