#include "app/ide/presenters/console_presenter.h"

#include "app/ide/presenters/views.h"
#include "app/ide/run/run_controller.h"
#include "widgets/console/console_view.h"
#include "widgets/controls/show_time.h"
#include "widgets/problems/log_view.h"

#include <utility>

namespace vt {

ConsolePresenter::ConsolePresenter(RunController& controller, const Views& views)
    : controller_(controller), views_(views) {
    connect(&controller, &RunController::frameChanged, this, &ConsolePresenter::present);
    connect(&controller, &RunController::poweredOn, this, [this] {
        views_.log->clear();
        isUsed_ = false;
    });
    for (std::size_t index = 0; index < maxConsoles; ++index) {
        connect(views.consoles[index], &ConsoleView::bytesTyped, this, [this, index](const Bytes& bytes) {
            controller_.enter(ConsoleInput{index, bytes});
            emit typed();
        });
        connect(views.consoles[index], &ConsoleView::inputEnded, this,
                [this, index] { controller_.enter(EndOfInput{index}); });
    }
}

void ConsolePresenter::present(const Frame& frame) {
    for (ConsoleView* console : views_.consoles)
        console->setRaw(controller_.target().info().rawConsoles);
    // What the last run printed stays until the next one starts.
    if (frame.state == RunState::Ready)
        return;
    const bool isNewRun = frame.run != run_;
    const bool hasJumped = isNewRun || frame.travels != travels_;
    for (std::size_t index = 0; index < maxConsoles; ++index) {
        const ConsoleLog& scrollback = frame.playback->console(index);
        if (hasJumped) {
            views_.consoles[index]->replace(scrollback.since(0));
            shownBytes_[index] = frame.sentBeforeTravel[index];
        }
        if (const Bytes fresh = scrollback.since(shownBytes_[index]); !fresh.empty()) {
            if (!hasJumped)
                views_.consoles[index]->append(fresh);
            emit sent(index, fresh);
            if (!std::exchange(isUsed_, true))
                emit firstUsed(index);
        }
        shownBytes_[index] = scrollback.endIndex();
    }
    if (isNewRun)
        shownLogEntries_ = loggedArrival_ = 0;
    run_ = frame.run;
    travels_ = frame.travels;
    presentLog(frame);
}

void ConsolePresenter::presentLog(const Frame& frame) {
    std::vector<std::string> lines;
    const auto add = [&](Micros time, const std::string& text) {
        lines.push_back(formatShowTime(time).toStdString() + "  " + text);
    };
    if (frame.log.beginIndex() > shownLogEntries_)
        lines.push_back(
            tr("(%1 lines came too fast to show)").arg(frame.log.beginIndex() - shownLogEntries_).toStdString());
    for (const LogEntry& entry : frame.log.since(shownLogEntries_))
        add(entry.time, entry.text);
    shownLogEntries_ = frame.log.endIndex();

    const Machine& machine = *frame.machine();
    if (machine.halt() == Halt::Fault && loggedArrival_ != frame.arrivals) {
        loggedArrival_ = frame.arrivals;
        const HaltReport fault = machine.haltReport();
        for (const std::string& text : {fault.report, fault.explanation}) {
            if (!text.empty())
                add(machine.time(), text);
        }
    }
    if (!lines.empty())
        views_.log->append(lines);
}

} // namespace vt
