#pragma once

#include <QAction>

namespace vt {

class RunController;

/// The commands of the Run menu, enabled as the run allows. Those that act on a line are connected by their user.
class RunActions : public QObject {
    Q_OBJECT

public:
    RunActions(RunController& controller, QWidget* window);

    QAction* const assemble;
    QAction* const run;
    QAction* const pause;
    QAction* const stop;
    QAction* const restart;
    QAction* const stepInto;
    QAction* const stepOver;
    QAction* const stepOut;
    QAction* const stepBack;
    QAction* const stepBackOver;
    QAction* const runBack;
    QAction* const runToCursor;
    QAction* const setNextStatement;
    QAction* const toggleBreakpoint;
    QAction* const editBreakpoint;
    QAction* const liveEdit;
    QAction* const faster;
    QAction* const slower;
    QAction* const realTime;
    QAction* const machineSettings;

private:
    void follow(const RunController& controller);
};

} // namespace vt
