#pragma once

#include "app/ide/run/run_planner.h"
#include "app/ide/run/source_sync.h"
#include "app/workers/analysis_worker.h"
#include "app/workers/machine_worker.h"

#include <deque>

namespace vt {

class Document;

/// Passes the user's commands to the machine's thread, and keeps the RunModel that everything else reads.
///
/// Until something is started, the program in front waits at power-on and is replaced as the user types, so that the
/// timeline previews it. Once started, a run keeps its code; edits become its draft, which live edit takes up.
/// A command waits until the worker has answered the one before, so every decision rests on what is really loaded.
class RunController : public QObject {
    Q_OBJECT

public:
    RunController(Workspace& workspace, ImageShelf& images);

    const RunModel& model() const { return model_; }
    /// Never null, though it may have no machine.
    const std::shared_ptr<const Frame>& frame() const { return model_.frame(); }
    /// Of the loaded program's file; empty for none.
    QString programName() const;
    /// Of the loaded program, or else of the main document.
    const Target& target() const;
    /// The frame reflects every command so far.
    bool isSettled() const;
    /// A run has started, and the current tab does not ask for another program.
    bool keysActOnRun() const { return model_.actsOnRun(front()); }
    /// Only while the frame has a machine.
    RunRecord record() const;
    /// With the names that the loaded code has for those that have been renamed since.
    std::string inLoadedNames(std::string expression) const;
    SourceSync& sources() { return sources_; }
    std::shared_ptr<const std::atomic<Levels>> levels() const { return worker_.levels(); }

    const MachineSettings& settings() const { return settings_; }
    /// They apply from the next start. The knobs stay as they are.
    void setSettings(const MachineSettings& settings);
    void setSpeed(Speed speed);
    Speed speed() const { return speed_; }
    void setLiveEdit(bool enabled);
    /// At their places in the editor.
    void setBreakpoints(std::vector<Breakpoint> breakpoints);

    /// Continues, unless the user has moved on to other code or the run is over: then it starts afresh.
    void run();
    void restart();
    /// Runs this one afresh, whatever tab is in front.
    void play(const ProgramId& program);
    /// Restarts the loaded code, keeping what the run wrote to the EEPROM.
    void pressReset();
    void pause();
    void stop();
    void move(Motion motion);
    void runTo(const Location& place);
    void setNextStatement(const Location& place);
    void seek(Micros time);
    void enter(Input input);

signals:
    void frameChanged(const vt::Frame& frame);
    /// What is loaded, whether it is stale, or whether the keys act on it.
    void modelChanged();
    /// The user has set the machine going, or is about to.
    void runKeyPressed();
    /// Sent for the first frame of a run that the user started, but not after the reset button or a live edit.
    void poweredOn(const vt::Machine& atPowerOn);
    /// A start was refused for errors in the source.
    void errorsFound();
    void message(const QString& text);

private:
    using Command = MachineWorker::Command;
    using PlaceCommand = void (Debugger::*)(const std::string& path, int line);
    enum class Afresh : std::uint8_t { Always, IfChanged };

    Front front() const;
    bool isBusy() const { return preparing_.has_value() || frame()->commands < awaitedCommand_; }
    void whenReady(std::function<void()> step);
    /// As whenReady(), with the tab that is in front now.
    void onKey(std::function<void(const Front&)> step);
    void proceed();
    void sendAndAwait(Command command);
    void actAt(const Front& front, bool isInThisRun, const Location& place, PlaceCommand act);
    bool canGoOn(const Front& front) const;
    void start(const Front& front, Command first, Afresh afresh = Afresh::Always);
    void start(const ProgramId& program, Command first, Afresh afresh = Afresh::Always);
    void finishStart(Load load, Command first, Afresh afresh);
    void request(Load load, RunModel::Cause cause, Command first = {});
    void noteEdits();
    const Present& updatePresent();
    void followEdits();
    void previewFront(bool evenIfSame);
    void takeFrame(const std::shared_ptr<const Frame>& frame);
    void sendBreakpoints();

    Workspace& workspace_;
    RunPlanner planner_;
    RunModel model_;
    SourceSync sources_;
    MachineWorker worker_;

    MachineSettings settings_;
    Speed speed_;
    bool liveEdit_ = false;
    std::vector<Breakpoint> breakpoints_;
    /// Nothing when it is not known which the worker has.
    std::optional<std::vector<Breakpoint>> sentBreakpoints_;
    /// Old and new names since the code was loaded, the latest first.
    std::deque<std::pair<QString, QString>> renames_;
    /// The analysis thread knows a draft by its address.
    std::shared_ptr<const Launch> draft_;

    /// While a program is being assembled for a start: its document, and a number that no other start has.
    std::optional<std::pair<const Document*, std::uint64_t>> preparing_;
    std::uint64_t starts_ = 0;
    std::uint64_t awaitedCommand_ = 0;
    std::deque<std::function<void()>> waiting_;
    bool hasUnseenEdits_ = false;
};

} // namespace vt
