#include "app/ide/presenters/input_focus.h"

#include "app/ide/documents/document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/presenters/console_presenter.h"
#include "app/ide/run/run_controller.h"

#include <QApplication>

namespace vt {

InputFocus::InputFocus(RunController& controller, const ConsolePresenter& consoles, Workspace& workspace)
    : controller_(controller), workspace_(workspace) {
    connect(&controller, &RunController::frameChanged, this, &InputFocus::present);
    connect(&controller, &RunController::poweredOn, this, [this] { console_ = 0; });
    connect(&controller, &RunController::runKeyPressed, this, &InputFocus::beginMotion);
    connect(&consoles, &ConsolePresenter::sent, this, [this](std::size_t console) { console_ = console; });
    connect(&workspace, &Workspace::documentChanged, this, [this] { isEditing_ = true; });
}

void InputFocus::beginMotion() {
    hasAsked_ = isEditing_ = false;
}

void InputFocus::present(const Frame& frame) {
    const bool isRunning = frame.state == RunState::Running;
    const bool hasStopped = std::exchange(wasRunning_, isRunning) && !isRunning;
    // After its end the user may still be typing an answer, which must not land in the source.
    if (hasStopped && frame.state != RunState::Finished && lentTo_ != nullptr && lentTo_->hasFocus() &&
        workspace_.currentDocument() != nullptr)
        workspace_.currentDocument()->setFocus();
    if (!isRunning || !frame.machine()->awaitsInput() || !controller_.isSettled() || std::exchange(hasAsked_, true))
        return;
    const QWidget* focused = QApplication::focusWidget();
    const bool takesFocus = !isEditing_ && QApplication::activeModalWidget() == nullptr &&
                            (focused == nullptr || workspace_.isAncestorOf(focused));
    emit consoleWanted(console_, takesFocus);
    if (takesFocus)
        lentTo_ = QApplication::focusWidget();
}

} // namespace vt
