#include "app/ide/run/run_controller.h"

#include "app/ide/breakpoints/renaming.h"
#include "app/ide/documents/navigator.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/images/image_shelf.h"
#include "core/targets.h"

#include <QFileInfo>

#include <utility>

namespace vt {
namespace {

std::function<void(Debugger&)> beginning(Motion motion) {
    return [motion](Debugger& debugger) { debugger.begin(motion); };
}

} // namespace

RunController::RunController(Workspace& workspace, ImageShelf& images)
    : workspace_(workspace), planner_(workspace, images), sources_(workspace) {
    connect(&worker_, &MachineWorker::frameReady, this, &RunController::takeFrame);
    connect(&worker_, &MachineWorker::refused, this, &RunController::message);
    connect(&planner_, &RunPlanner::errorsFound, this, &RunController::errorsFound);
    connect(&workspace.programs(), &ProgramTracker::anyAssembled, this, &RunController::noteEdits);
    connect(&workspace, &Workspace::currentDocumentChanged, this, &RunController::noteEdits);
    connect(&images, &ImageShelf::changed, this, &RunController::noteEdits);
    connect(&workspace, &Workspace::documentClosed, this, [this](const Document* document) {
        if (preparing_ && preparing_->first == document) {
            preparing_.reset();
            waiting_.clear();
        }
        noteEdits();
    });
    connect(&workspace, &Workspace::pathChanged, this, [this](const std::string& oldPath, const std::string& newPath) {
        model_.rename(oldPath, newPath);
        emit modelChanged();
    });
    connect(
        &workspace.navigator(), &Navigator::renamed, this,
        [this](const std::vector<std::string>& paths, const Target*, const QString& oldName, const QString& newName) {
            if (sources_.isInRun(paths.front()))
                renames_.emplace_front(oldName, newName);
        });
    connect(&images, &ImageShelf::powerOnRequested, this, [this](const ImageDocument* image) {
        play({image->path(), true});
    });
    // Queued, so that the editor has first moved its breakpoints along with the edit.
    connect(&sources_, &SourceSync::changed, this, &RunController::sendBreakpoints, Qt::QueuedConnection);
}

QString RunController::programName() const {
    return workspace_.tabs().nameOf(model_.loaded().program.path);
}

const Target& RunController::target() const {
    if (model_.isStarted() || model_.loaded().program.isImage)
        return *model_.loaded().launch.target;
    const SourceDocument* document = workspace_.mainDocument();
    return document != nullptr ? document->target() : defaultTarget();
}

bool RunController::isSettled() const {
    return frame()->commands == worker_.commandsSent() && !preparing_ && waiting_.empty() && !hasUnseenEdits_;
}

RunRecord RunController::record() const {
    const Frame& now = *frame();
    const bool isRacing = now.state == RunState::Running && speed_.kind == Speed::Kind::Unlimited;
    return {now.run, now.recording, now.code, now.playback->moment(), model_.hasDraft() ? draft_ : nullptr, isRacing};
}

Front RunController::front() const {
    Front front = planner_.front();
    front.tabPath = sources_.toRun({front.tabPath}).path;
    return front;
}

void RunController::setSettings(const MachineSettings& settings) {
    const auto knobs = settings_.knobs;
    settings_ = settings;
    settings_.knobs = knobs;
    noteEdits();
}

void RunController::setSpeed(Speed speed) {
    speed_ = speed;
    worker_.setSpeed(speed);
}

void RunController::setLiveEdit(bool enabled) {
    liveEdit_ = enabled;
    noteEdits();
}

void RunController::setBreakpoints(std::vector<Breakpoint> breakpoints) {
    breakpoints_ = std::move(breakpoints);
    sendBreakpoints();
}

void RunController::sendBreakpoints() {
    // Until the worker answers, it is not known which text they should be translated to.
    if (frame()->commands < awaitedCommand_)
        return;
    std::vector<Breakpoint> inRun = breakpoints_;
    for (Breakpoint& breakpoint : inRun) {
        for (const auto& [oldName, newName] : renames_)
            breakpoint = renamedIn(breakpoint, newName, oldName);
        const Location inEditor{breakpoint.path, breakpoint.line};
        const Location place = sources_.toRun(inEditor);
        breakpoint.enabled = breakpoint.enabled && !sources_.isNewLine(inEditor);
        breakpoint.path = place.path;
        breakpoint.line = place.line;
    }
    if (inRun != sentBreakpoints_)
        worker_.setBreakpoints(sentBreakpoints_.emplace(std::move(inRun)));
}

std::string RunController::inLoadedNames(std::string expression) const {
    for (const auto& [oldName, newName] : renames_)
        expression = renamedIn(expression, newName, oldName);
    return expression;
}

void RunController::whenReady(std::function<void()> step) {
    waiting_.push_back(std::move(step));
    proceed();
}

void RunController::onKey(std::function<void(const Front&)> step) {
    emit runKeyPressed();
    whenReady([step = std::move(step), front = front()] { step(front); });
}

void RunController::proceed() {
    while (!isBusy() && !waiting_.empty()) {
        const std::function<void()> step = std::move(waiting_.front());
        waiting_.pop_front();
        step();
    }
    if (!isBusy() && std::exchange(hasUnseenEdits_, false))
        followEdits();
}

void RunController::sendAndAwait(Command command) {
    worker_.command(std::move(command));
    awaitedCommand_ = worker_.commandsSent();
}

void RunController::request(Load load, RunModel::Cause cause, Command first) {
    using enum RunModel::Cause;
    const Launch launch = load.launch;
    // The new code has the editor's lines, so these need no translating.
    std::vector<Breakpoint> breakpoints = breakpoints_;
    for (Breakpoint& breakpoint : breakpoints)
        breakpoint.path = disassemblyInRun(breakpoint.path, load.imagePath);
    const std::uint64_t run = model_.request(std::move(load), cause);
    if (cause == Preview)
        worker_.launch(run, launch, breakpoints);
    else if (cause == LiveEdit)
        worker_.relaunchLive(run, launch, breakpoints);
    else
        worker_.start(run, launch, std::move(first), cause == Reset ? std::nullopt : std::optional(breakpoints));
    sentBreakpoints_.reset();
    awaitedCommand_ = worker_.commandsSent();
}

void RunController::start(const Front& front, Command first, Afresh afresh) {
    start(model_.actsOnRun(front) ? model_.loaded().program : front.program, std::move(first), afresh);
}

void RunController::start(const ProgramId& program, Command first, Afresh afresh) {
    const Document* document = workspace_.findDocument(program.path);
    const bool isLoaded = !program.path.empty() && program == model_.loaded().program;
    if (document == nullptr && isLoaded && afresh == Afresh::IfChanged && !updatePresent().filesDiffer) {
        sendAndAwait(std::move(first));
        return;
    }
    // The program of a closed tab starts from its file, or else from the copy that the machine was given.
    if (document == nullptr && QFileInfo::exists(QString::fromStdString(program.path)))
        document = workspace_.opener().open(program.path, program.isImage ? Opener::As::Image : Opener::As::Identified);
    if (document == nullptr) {
        if (isLoaded)
            finishStart(model_.loaded(), std::move(first), afresh);
        else
            emit message(tr("There is nothing to run: open a program, or an image that has one."));
        return;
    }
    preparing_ = {document, ++starts_};
    planner_.prepare(program, [this, self = *preparing_, first = std::move(first), afresh](Load load) {
        if (preparing_ != self)
            return;
        preparing_.reset();
        if (load.isEmpty())
            waiting_.clear();
        else
            finishStart(std::move(load), first, afresh);
        proceed();
    });
}

void RunController::finishStart(Load load, Command first, Afresh afresh) {
    load.launch.setup.settings = settings_;
    const Load& loaded = model_.loaded();
    // The machine that waits at power-on keeps what was typed or edited into it, if it is still the right one.
    const bool isRight =
        model_.isStarted() ? afresh == Afresh::IfChanged && load.launch.runsLike(loaded.launch) : load.isSameAs(loaded);
    if (isRight && !sources_.isEdited())
        sendAndAwait(std::move(first));
    else
        request(std::move(load), RunModel::Cause::Start, std::move(first));
}

bool RunController::canGoOn(const Front& front) const {
    return model_.actsOnRun(front) && frame()->state != RunState::Finished;
}

void RunController::run() {
    onKey([this](const Front& front) {
        if (canGoOn(front) && frame()->state == RunState::Paused)
            sendAndAwait(beginning(Motion::Run));
        else
            start(front, beginning(Motion::Run), canGoOn(front) ? Afresh::IfChanged : Afresh::Always);
    });
}

void RunController::restart() {
    onKey([this](const Front& front) { start(front, beginning(Motion::Run)); });
}

void RunController::play(const ProgramId& program) {
    emit runKeyPressed();
    whenReady([this, program] { start(program, beginning(Motion::Run)); });
}

void RunController::pressReset() {
    onKey([this](const Front& front) {
        if (!model_.isStarted()) {
            start(front, beginning(Motion::Run));
            return;
        }
        const Machine& atPowerOn = frame()->recording->snapshots.front().state->machine();
        Load load = model_.loaded();
        load.launch.setup.settings = settings_;
        request(std::move(load), RunModel::Cause::Reset,
                [writes = storageChanges(atPowerOn, *frame()->machine())](Debugger& debugger) {
                    for (const Poke& write : writes)
                        debugger.enter(write);
                    debugger.begin(Motion::Run);
                });
    });
}

void RunController::pause() {
    whenReady([this] { sendAndAwait([](Debugger& debugger) { debugger.pause(); }); });
}

void RunController::stop() {
    preparing_.reset();
    waiting_.clear();
    previewFront(true);
}

void RunController::move(Motion motion) {
    onKey([this, motion](const Front& front) {
        if (motion >= Motion::StepBack ? model_.actsOnRun(front) : canGoOn(front))
            sendAndAwait(beginning(motion));
        else if (motion < Motion::StepBack)
            start(front, beginning(motion));
    });
}

void RunController::actAt(const Front& front, bool isInThisRun, const Location& place, PlaceCommand act) {
    const Location inRun = isInThisRun ? sources_.toRun(place)
                                       : Location{disassemblyInRun(place.path, model_.loaded().imagePath), place.line};
    const Command command = [inRun, act](Debugger& debugger) { (debugger.*act)(inRun.path, inRun.line); };
    if (isInThisRun)
        sendAndAwait(command);
    else
        start(front, command);
}

void RunController::runTo(const Location& place) {
    onKey([this, place](const Front& front) { actAt(front, canGoOn(front), place, &Debugger::runTo); });
}

void RunController::setNextStatement(const Location& place) {
    onKey([this, place](const Front& front) {
        actAt(front, model_.actsOnRun(front), place, &Debugger::setNextStatement);
    });
}

void RunController::seek(Micros time) {
    whenReady([this, time] {
        worker_.seek(time);
        // It starts a machine that was waiting, which no preview may then replace.
        if (!model_.isStarted())
            awaitedCommand_ = worker_.commandsSent();
    });
}

void RunController::enter(Input input) {
    if (const auto* turn = std::get_if<KnobTurn>(&input); turn != nullptr && turn->knob < settings_.knobs.size())
        settings_.knobs[turn->knob] = turn->value;
    whenReady(
        [this, input = std::move(input)] { worker_.command([input](Debugger& debugger) { debugger.enter(input); }); });
}

void RunController::noteEdits() {
    // Later, because documents tell of a change while they are still making it.
    if (!std::exchange(hasUnseenEdits_, true))
        QMetaObject::invokeMethod(this, &RunController::proceed, Qt::QueuedConnection);
}

void RunController::previewFront(bool evenIfSame) {
    Present next = planner_.preview(planner_.front().program);
    next.load.launch.setup.settings = settings_;
    const bool isSame = next.load.isEmpty() ? model_.loaded().isEmpty() : next.load.isSameAs(model_.loaded());
    // A linked source is assembled by the machine's thread, so only its lines can tell that it was edited.
    if (evenIfSame || !isSame || (!next.hasErrors && !next.load.imagePath.empty() && sources_.isEdited()))
        request(std::move(next.load), RunModel::Cause::Preview);
}

const Present& RunController::updatePresent() {
    Present present = planner_.presentOf(model_.loaded());
    // With the program's own tab closed, a file that it includes may still be open and edited.
    if (workspace_.findDocument(model_.loaded().program.path) == nullptr && sources_.isEdited())
        present.filesDiffer = true;
    model_.setPresent(std::move(present));
    draft_ = model_.hasDraft() ? std::make_shared<Launch>(model_.present().load.launch) : nullptr;
    return model_.present();
}

void RunController::followEdits() {
    updatePresent();
    const Load& loaded = model_.loaded();
    const Present& present = model_.present();
    if (!model_.isStarted()) {
        previewFront(false);
    } else if (liveEdit_ && !present.load.isEmpty() && (model_.hasDraft() || !present.load.hasTextOf(loaded))) {
        request(present.load, RunModel::Cause::LiveEdit);
    }
    emit modelChanged();
}

void RunController::takeFrame(const std::shared_ptr<const Frame>& frame) {
    const bool wasWaiting = this->frame()->commands < awaitedCommand_;
    const bool hasAnswered = frame->commands >= awaitedCommand_;
    const RunModel::Change change = model_.take(frame, hasAnswered);
    // The reset button's machine has the old code under the old names.
    if (change.cause && change.cause != RunModel::Cause::Reset) {
        renames_.clear();
        sources_.load(frame->code, model_.loaded().program.path, model_.loaded().imagePath);
    } else {
        sources_.setCode(frame->code);
    }
    if (change.cause)
        updatePresent();
    if (wasWaiting && hasAnswered)
        sendBreakpoints();
    if (change.hasPoweredOn)
        emit poweredOn(frame->recording->snapshots.front().state->machine());
    emit frameChanged(*frame);
    if (change.cause)
        emit modelChanged();
    proceed();
}

} // namespace vt
