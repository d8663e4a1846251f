#include "app/ide/presenters/inspector_presenter.h"

#include "app/ide/breakpoints/breakpoint_store.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/source_marks.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/run/run_controller.h"
#include "widgets/inspectors/inspector.h"

#include <cmath>

namespace vt {
namespace {

/// Nobody reads numbers faster than this, and tables are costly to paint.
constexpr qint64 runningRefreshMs = 45;

} // namespace

InspectorPresenter::InspectorPresenter(RunController& controller, Inspector& inspector, Workspace& workspace,
                                       BreakpointStore& store)
    : controller_(controller), inspector_(inspector), workspace_(workspace), store_(store) {
    sinceRefresh_.start();
    inspector.installEventFilter(this);
    connect(&controller, &RunController::frameChanged, this, &InspectorPresenter::present);
    connect(&workspace.programs(), &ProgramTracker::mainChanged, this, &InspectorPresenter::followWatchOwner);
    connect(&controller, &RunController::modelChanged, this, &InspectorPresenter::followWatchOwner);
    connect(&store, &BreakpointStore::watchesRenamed, this, [this] {
        watchOwner_.clear();
        followWatchOwner();
    });
    connect(&inspector, &Inspector::poked, this, [this](const Poke& poke) { controller_.enter(poke); });
    connect(&inspector, &Inspector::memoryWanted, this, &InspectorPresenter::readMemory);
    connect(&inspector, &Inspector::watchesChanged, this, [this](const std::vector<std::string>& expressions) {
        expressions_ = expressions;
        watches_.clear();
        if (!watchOwner_.empty())
            store_.setWatches(watchOwner_, expressions);
        readWatches();
    });
    connect(&inspector, &Inspector::locationActivated, this, [this](const Location& place) {
        if (const auto code = controller_.frame()->code; code && place.line > 0)
            workspace_.showLocation(controller_.sources().reveal(*code, place));
    });
    workspace.marks().setLiveValueHook([this](const QString& expression) { return liveValue(expression); });
}

bool InspectorPresenter::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Show)
        refresh();
    return false;
}

void InspectorPresenter::present(const Frame& frame) {
    followProgram(frame);
    // Levels are decimal everywhere else in the window.
    inspector_.suggestBase(controller_.target().info().isController ? NumberBase::Decimal : NumberBase::Hex);
    const bool isDue = frame.state != RunState::Running || sinceRefresh_.hasExpired(runningRefreshMs) ||
                       frame.machine()->awaitsInput();
    if (isDue && inspector_.isVisible())
        refresh();
}

void InspectorPresenter::followProgram(const Frame& frame) {
    const Module* module = frame.code ? frame.code->currentModule(*frame.machine()) : nullptr;
    auto program = module != nullptr ? module->program : nullptr;
    if (program == program_)
        return;
    program_ = std::move(program);
    watches_.clear();
    inspector_.setProgram(program_);
}

void InspectorPresenter::refresh() {
    sinceRefresh_.restart();
    const Frame& frame = *controller_.frame();
    const Machine* machine = frame.machine();
    inspector_.setRunning(frame.state == RunState::Running);
    if (std::exchange(arrivals_, frame.arrivals) != frame.arrivals)
        inspector_.beginStep();
    inspector_.setCells(machine != nullptr ? machine->inspect() : std::vector<CellGroup>());
    if (std::exchange(run_, frame.run) != frame.run)
        inspector_.forgetChanges();
    inspector_.setMemories(machine != nullptr ? machine->memories() : std::vector<Memory>());
    inspector_.setCalls(frame.state != RunState::Ready ? frame.code->stack(*machine) : std::vector<StackEntry>());
    readMemory();
    readWatches();
}

void InspectorPresenter::readMemory() {
    const MemoryRange range = inspector_.wantedMemory();
    if (const Machine* machine = controller_.frame()->machine(); machine != nullptr && range.size > 0)
        inspector_.setMemoryReading({range, machine->peek(range)});
}

void InspectorPresenter::followWatchOwner() {
    // Watches are kept by source, so an image has those of the source that is being worked on.
    const ProgramId& loaded = controller_.model().loaded().program;
    const SourceDocument* main = workspace_.mainDocument();
    const std::string owner = controller_.model().isStarted() && !loaded.isImage ? loaded.path
                              : main != nullptr                                  ? main->path()
                                                                                 : std::string();
    if (std::exchange(watchOwner_, owner) == owner)
        return;
    expressions_ = store_.watches(owner);
    watches_.clear();
    inspector_.setWatches(expressions_);
    readWatches();
}

void InspectorPresenter::readWatches() {
    const Frame& frame = *controller_.frame();
    std::vector<WatchReading> readings;
    for (const std::string& expression : expressions_) {
        if (frame.machine() == nullptr) {
            readings.push_back({expression, 0, {}, tr("nothing is running").toStdString()});
            continue;
        }
        if (watches_.size() == readings.size())
            watches_.emplace_back(frame.code->target(), program_ ? *program_ : Program(),
                                  controller_.inLoadedNames(expression));
        readings.push_back(watches_[readings.size()].read(*frame.machine()));
        readings.back().expression = expression;
    }
    inspector_.setWatchReadings(std::move(readings));
}

std::optional<QString> InspectorPresenter::liveValue(const QString& expression) const {
    const Frame& frame = *controller_.frame();
    const SourceDocument* document = workspace_.currentSource();
    if (frame.state == RunState::Ready || frame.state == RunState::Running || !program_ || document == nullptr ||
        !controller_.sources().isInRun(document->path()))
        return {};
    const WatchReading reading =
        Watch(frame.code->target(), *program_, controller_.inLoadedNames(expression.toStdString()))
            .read(*frame.machine());
    if (!reading.problem.empty() || !reading.place)
        return {};
    const QString decimal = QString::fromStdString(formatValue(reading.value));
    if (reading.value < 0 || reading.value > 0xFFFFFFFF || reading.value != std::floor(reading.value))
        return decimal;
    return QString("%1 ($%2)").arg(decimal, QString::number(static_cast<quint32>(reading.value), 16).toUpper());
}

} // namespace vt
