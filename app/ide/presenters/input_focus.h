// Sends typing to a program that waits for it, and back to the editor when that is safe.
#pragma once

#include <QObject>
#include <QPointer>

namespace vt {

class ConsolePresenter;
class RunController;
class Workspace;
struct Frame;

class InputFocus : public QObject {
    Q_OBJECT

public:
    InputFocus(RunController& controller, const ConsolePresenter& consoles, Workspace& workspace);

signals:
    /// Show this console. With `takesFocus`, give it the keyboard too.
    void consoleWanted(std::size_t console, bool takesFocus);

private:
    void present(const Frame& frame);
    void beginMotion();

    RunController& controller_;
    Workspace& workspace_;
    /// Since the machine was last set going.
    bool hasAsked_ = false;
    bool isEditing_ = false;
    QPointer<QWidget> lentTo_;
    /// Since the keyboard was lent.
    bool hasTyped_ = false;
};

} // namespace vt
