#include "app/ide/presenters/input_focus.h"

#include "app/ide/documents/document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/presenters/console_presenter.h"
#include "app/ide/run/run_controller.h"

#include <QApplication>
#include <QLineEdit>

namespace vt {

InputFocus::InputFocus(RunController& controller, const ConsolePresenter& consoles, Workspace& workspace)
    : controller_(controller), workspace_(workspace) {
    connect(&controller, &RunController::frameChanged, this, &InputFocus::present);
    connect(&controller, &RunController::runKeyPressed, this, &InputFocus::beginMotion);
    connect(&consoles, &ConsolePresenter::typed, this, [this] { hasTyped_ = true; });
    connect(&workspace, &Workspace::documentChanged, this, [this] { isEditing_ = true; });
}

void InputFocus::beginMotion() {
    hasAsked_ = isEditing_ = false;
}

void InputFocus::present(const Frame& frame) {
    const bool isRunning = frame.state == RunState::Running;
    // Whoever has begun to answer may type on after a pause, and that must not land in the source.
    if (frame.state == RunState::Ready || (!isRunning && !hasTyped_)) {
        const QPointer<QWidget> console = std::exchange(lentTo_, nullptr);
        if (console != nullptr && console->hasFocus() && workspace_.currentDocument() != nullptr)
            workspace_.currentDocument()->setFocus();
    }
    if (!isRunning || !frame.machine()->awaitsInput() || !controller_.isSettled() || std::exchange(hasAsked_, true))
        return;
    // A field with the focus means a search or a value that is half typed.
    const bool takesFocus = !isEditing_ && QApplication::activeModalWidget() == nullptr &&
                            qobject_cast<QLineEdit*>(QApplication::focusWidget()) == nullptr;
    emit consoleWanted(frame.machine()->awaitedConsole(), takesFocus);
    if (takesFocus) {
        lentTo_ = QApplication::focusWidget();
        hasTyped_ = false;
    }
}

} // namespace vt
