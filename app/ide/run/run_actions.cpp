#include "app/ide/run/run_actions.h"

#include "app/ide/run/run_controller.h"
#include "widgets/controls/actions.h"

#include <QWidget>

namespace vt {

RunActions::RunActions(RunController& controller, QWidget* window)
    : QObject(window),
      assemble(
          makeAction(this, {"assemble", tr("&Assemble"), tr("Assemble and list any problems"), "Ctrl+B", "assemble"})),
      run(makeAction(this, {"run", tr("&Run"), tr("Run or continue"), "F5", "run"})),
      pause(makeAction(this, {"pause", tr("&Pause"), tr("Pause"), "F6", "pause"})),
      stop(makeAction(this, {"stop", tr("&Stop"), tr("Stop and return to power-on"), "Shift+F5", "stop"})),
      restart(makeAction(
          this, {"restart", tr("R&estart"), tr("Start again with the present source"), "Ctrl+Shift+F5", "restart"})),
      stepInto(
          makeAction(this, {"stepInto", tr("Step &Into"), tr("Run one line, entering calls"), "F11", "step-into"})),
      stepOver(makeAction(
          this, {"stepOver", tr("Step &Over"), tr("Run one line, and all that it calls"), "F10", "step-over"})),
      stepOut(makeAction(
          this, {"stepOut", tr("Step O&ut"), tr("Run until this subroutine returns"), "Shift+F11", "step-out"})),
      stepBack(makeAction(this, {"stepBack", tr("Step &Back"), tr("Undo one line"), "Ctrl+F11", "step-back"})),
      stepBackOver(makeAction(this, {"stepBackOver", tr("Step Back O&ver"), tr("Undo one line, and all that it called"),
                                     "Ctrl+Shift+F11", "step-back-over"})),
      runBack(makeAction(this, {"runBack", tr("Run Bac&kwards"), tr("Go back to the last breakpoint or watchpoint"),
                                "Ctrl+F5", "run-back"})),
      runToCursor(
          makeAction(this, {"runToCursor", tr("Run to &Cursor"), tr("Run until the cursor's line"), "Ctrl+F10"})),
      setNextStatement(makeAction(
          this, {"setNextStatement", tr("Set &Next Statement"), tr("Go on from the cursor's line"), "Ctrl+Shift+F10"})),
      toggleBreakpoint(makeAction(this, {"toggleBreakpoint", tr("&Toggle Breakpoint"),
                                         tr("Set or remove a breakpoint on this line"), "F9", "breakpoint"})),
      editBreakpoint(
          makeAction(this, {"editBreakpoint", tr("E&dit Breakpoint…"),
                            tr("Give this line's breakpoint a condition, a hit count or a message"), "Shift+F9"})),
      liveEdit(makeAction(this, {"liveEdit", tr("&Live Edit"), tr("Carry on with the new code whenever it assembles"),
                                 "Ctrl+L", "live-edit"})),
      faster(makeAction(this, {"faster", tr("&Faster"), tr("Run faster"), "Ctrl+F6"})),
      slower(makeAction(this, {"slower", tr("Sl&ower"), tr("Run slower"), "Shift+F6"})),
      realTime(makeAction(this,
                          {"realTime", tr("Real &Time"), tr("Run at the speed of the real machine"), "Ctrl+Shift+F6"})),
      machineSettings(makeAction(this, {"machineSettings", tr("&Machine Settings…"),
                                        tr("Line frequency, firmware, seed, time of day and the SSBC's options")})) {
    stepInto->setIconText(tr("Step"));
    stepOver->setIconText(tr("Over"));
    stepOut->setIconText(tr("Out"));
    stepBack->setIconText(tr("Back"));
    liveEdit->setCheckable(true);

    connect(run, &QAction::triggered, &controller, &RunController::run);
    connect(pause, &QAction::triggered, &controller, &RunController::pause);
    connect(stop, &QAction::triggered, &controller, &RunController::stop);
    connect(restart, &QAction::triggered, &controller, &RunController::restart);
    connect(liveEdit, &QAction::toggled, &controller, &RunController::setLiveEdit);
    for (const auto& [action, motion] : {std::pair{stepInto, Motion::StepInto},
                                         {stepOver, Motion::StepOver},
                                         {stepOut, Motion::StepOut},
                                         {stepBack, Motion::StepBack},
                                         {stepBackOver, Motion::StepBackOver},
                                         {runBack, Motion::RunBack}})
        connect(action, &QAction::triggered, &controller, [&controller, which = motion] { controller.move(which); });
    const auto update = [this, &controller] { follow(controller); };
    connect(&controller, &RunController::modelChanged, this, update);
    connect(&controller, &RunController::frameChanged, this,
            [update, seen = std::pair<RunState, std::uint64_t>()](const Frame& frame) mutable {
                if (std::exchange(seen, {frame.state, frame.arrivals}) != std::pair(frame.state, frame.arrivals))
                    update();
            });
    follow(controller);
}

void RunActions::follow(const RunController& controller) {
    const RunState state = controller.frame()->state;
    pause->setEnabled(state == RunState::Running);
    stop->setEnabled(state != RunState::Ready);
    // In another program's tab the forward keys start that program, which has no past to go back to.
    const bool isInRun = controller.keysActOnRun();
    for (QAction* action : {stepBack, stepBackOver, runBack})
        action->setEnabled(isInRun);
    stepOut->setEnabled(isInRun && state != RunState::Finished);
}

} // namespace vt
