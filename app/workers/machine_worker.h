#pragma once

#include "app/workers/frame.h"
#include "app/workers/mailbox.h"
#include "core/debug/debugger.h"
#include "core/debug/pacer.h"

#include <QObject>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace vt {

/// Owns the debugger, on a thread of its own. Commands go in as values and are taken up within a millisecond or so.
/// Frames come out through a mailbox that holds only the latest, so the worker never waits for the window.
class MachineWorker : public QObject {
    Q_OBJECT

public:
    explicit MachineWorker(QObject* parent = nullptr);
    ~MachineWorker() override;

    using Command = std::function<void(Debugger&)>;
    /// Those for new code, whose lines may have moved. With none, the present ones stay.
    using NewBreakpoints = std::optional<std::vector<Breakpoint>>;

    /// Replaces the machine with one at power-on, or with none if the launch has no target or fails.
    void launch(std::uint64_t run, Launch launch, NewBreakpoints breakpoints = {});
    /// Replaces the machine and gives it its first command. If the launch fails, the old run goes on untouched.
    void start(std::uint64_t run, Launch launch, Command first, NewBreakpoints breakpoints = {});
    /// Replaces the code and carries on from the same show time. If that fails, the old code plays on.
    void relaunchLive(std::uint64_t run, Launch launch, NewBreakpoints breakpoints = {});
    void setSpeed(Speed speed);
    void setBreakpoints(std::vector<Breakpoint> breakpoints);
    /// One that a later seek has overtaken is skipped, so dragging the playhead never builds up a queue.
    void seek(Micros time);
    /// Calls this on the worker's thread, if there is a machine. It must capture by value.
    void command(Command action);

    /// Compare with Frame::commands.
    std::uint64_t commandsSent() const { return commandsSent_; }
    /// The run's lights, dark until it starts. The worker's thread keeps them current, however busy the window is.
    std::shared_ptr<const std::atomic<Levels>> levels() const { return levels_; }

signals:
    /// Up to 60 times a second, and not at all while nothing changes.
    void frameReady(std::shared_ptr<const vt::Frame> frame);
    /// A command could not be carried out.
    void refused(const QString& reason);

private:
    using Clock = Pacer::Clock;

    void post(std::function<void()> action);

    // These run on the worker's thread.
    void serve();
    bool takeCommands(std::optional<Clock::time_point> waitUntil);
    bool move(Clock::time_point until);
    void adopt(std::uint64_t run, std::unique_ptr<Debugger> debugger, const NewBreakpoints& breakpoints);
    void publish();
    RunState state() const;

    std::uint64_t commandsSent_ = 0;
    Mailbox<std::shared_ptr<const Frame>> frames_;
    Mailbox<std::string> refusals_;
    const std::shared_ptr<std::atomic<Levels>> levels_ = std::make_shared<std::atomic<Levels>>();

    std::mutex mutex_;
    std::condition_variable wake_;
    std::vector<std::function<void()>> queue_;
    std::atomic<bool> hasCommands_ = false;
    std::atomic<std::uint64_t> seeksSent_ = 0;
    bool quitting_ = false;

    // The worker's own.
    std::unique_ptr<Debugger> debugger_;
    std::vector<Breakpoint> breakpoints_;
    Speed speed_;
    Pacer pacer_;
    std::uint64_t run_ = 0;
    std::uint64_t commandsDone_ = 0;
    std::shared_ptr<const Recording> sharedRecording_;
    Clock::time_point recordingSharedAt_;
    Clock::time_point launchedAt_;

    std::thread thread_;
};

} // namespace vt
