#include "app/ide/presenters/timeline_presenter.h"

#include "app/ide/documents/document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/presenters/views.h"
#include "app/ide/run/run_controller.h"
#include "widgets/controls/show_time.h"
#include "widgets/panel/front_panel.h"
#include "widgets/timeline/timeline_view.h"

#include <utility>

namespace vt {

TimelinePresenter::TimelinePresenter(RunController& controller, AnalysisWorker& analysis, Workspace& workspace,
                                     const Views& views)
    : controller_(controller), analysis_(analysis), workspace_(workspace), views_(views) {
    connect(&controller, &RunController::frameChanged, this, &TimelinePresenter::present);
    connect(&controller, &RunController::modelChanged, this, &TimelinePresenter::followModel);
    connect(views.timeline, &TimelineView::windowWanted, this, [this](const TimeWindow& window) {
        window_ = window;
        requestSamples();
    });
    connect(views.timeline, &TimelineView::seekRequested, &controller, &RunController::seek);
    connect(views.timeline, &TimelineView::explainRequested, this, &TimelinePresenter::explain);
    connect(views.panel, &FrontPanel::lampClicked, this, [this](std::size_t light) {
        if (const Machine* machine = controller_.frame()->machine())
            explain(light, machine->time());
    });
    connect(&analysis, &AnalysisWorker::sampled, this, [this](const std::shared_ptr<const Timeline>& timeline) {
        isComplete_ = timeline->complete;
        if (controller_.frame()->machine() != nullptr)
            views_.timeline->setTimeline(timeline);
    });
    connect(&analysis, &AnalysisWorker::explained, this, &TimelinePresenter::showAnswer);
}

void TimelinePresenter::present(const Frame& frame) {
    const bool isRunning = frame.state == RunState::Running;
    const bool hasStopped = std::exchange(wasRunning_, isRunning) && !isRunning;
    const bool wasRacing = std::exchange(isRacing_, isRunning && controller_.record().isRacing);
    views_.timeline->setRacing(isRacing_);
    if (frame.machine() == nullptr) {
        views_.timeline->setTimeline(nullptr);
        views_.timeline->setPlayhead(0, 0, false);
        return;
    }
    // One program's lanes must not stand under another's name, even until the next are ready.
    if (const std::string& path = controller_.model().loaded().program.path; std::exchange(programPath_, path) != path)
        views_.timeline->setTimeline(nullptr);
    views_.timeline->setPlayhead(frame.machine()->time(), frame.end.time, isRunning);
    // The playhead matters to the picture only where edited code takes over from it.
    const std::array wanted{frame.run, frame.recording->branch, frame.recording->events.endIndex(),
                            controller_.model().hasDraft() ? frame.arrivals : 0};
    if (wanted[0] != sampled_[0] || hasStopped)
        answer_.clear();
    const bool hasMoreToSummarise =
        isRacing_ && recordedAtRequest_ < std::min(window_.end(), frame.recording->end.time);
    if (std::exchange(sampled_, wanted) != wanted || (hasStopped && !isComplete_) || wasRacing != isRacing_ ||
        hasMoreToSummarise)
        requestSamples();
    updateNotice();
}

void TimelinePresenter::followModel() {
    views_.timeline->setProgramName(controller_.programName());
    const auto draft = controller_.frame()->machine() != nullptr ? controller_.record().draft : nullptr;
    if (std::exchange(draft_, draft) == draft)
        return;
    answer_.clear();
    updateNotice();
    requestSamples();
}

void TimelinePresenter::requestSamples() {
    if (window_.columns == 0 || controller_.frame()->machine() == nullptr)
        return;
    recordedAtRequest_ = controller_.frame()->recording->end.time;
    analysis_.sample(controller_.record(), window_);
}

void TimelinePresenter::explain(std::size_t light, Micros time) {
    if (controller_.frame()->machine() != nullptr)
        analysis_.explain(controller_.record(), light, time);
}

void TimelinePresenter::showAnswer(const LightAnswer& answer) {
    const LightCause& cause = answer.cause;
    Location place = cause.instruction ? answer.code->locate(*cause.instruction) : Location();
    QString where = cause.instruction ? QString::fromStdString(answer.code->nameOf(*cause.instruction)) : QString();
    if (place.line > 0) {
        // A draft was assembled from the present text, so its lines need no translating.
        if (answer.code == controller_.frame()->code)
            place = controller_.sources().reveal(*answer.code, place);
        workspace_.showLocation({place.path, place.line, place.column});
        where = QString("%1:%2").arg(fileNameOf(place.path)).arg(place.line);
    }
    const QString when = formatShowTime(cause.changedAt);
    QString why;
    switch (cause.kind) {
    case LightCause::Kind::PowerOn: why = tr("unchanged since power-on"); break;
    case LightCause::Kind::Instruction: why = tr("set by %1 at %2").arg(where, when); break;
    case LightCause::Kind::Input: why = tr("changed by a knob or by hand at %1").arg(when); break;
    case LightCause::Kind::Ramp:
        why = where.isEmpty() ? tr("moved by the MAG at %1").arg(when)
                              : tr("moved by the MAG at %1, as set up by %2").arg(when, where);
        break;
    }
    answer_ = tr("Light %1 is at %2: %3 (%4)")
                  .arg(QString::number(answer.light + 1), QString::number(cause.level), why,
                       QString::fromStdString(cause.source));
    updateNotice();
    emit message(answer_);
}

void TimelinePresenter::updateNotice() {
    const Frame& frame = *controller_.frame();
    QString notice = answer_;
    if (notice.isEmpty() && isRacing_ && window_.end() > frame.end.time)
        notice = tr("Summary; pause for detail");
    if (notice.isEmpty() && controller_.model().hasDraft())
        notice = tr("Ahead of the playhead: the edited code. Restart or Live Edit takes it up.");
    if (notice.isEmpty() && frame.historyLoss == HistoryLoss::StartDropped)
        notice = tr("History before %1 was dropped to save memory.").arg(formatShowTime(frame.recording->start().time));
    if (notice.isEmpty() && frame.historyLoss == HistoryLoss::Thinned)
        notice = tr("Old snapshots were thinned to save memory. Nothing is lost, but going far back is slower.");
    views_.timeline->setNotice(notice);
}

} // namespace vt
