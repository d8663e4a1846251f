// Holds back a window's painting until asked. Otherwise a busy computer, on which a frame is due after every action,
// spends most of the run on it.
#pragma once

#include <QCoreApplication>
#include <QWidget>

namespace vt::test {

class PaintGate : public QObject {
public:
    void guard(QWidget& window) { window.installEventFilter(this); }

    void paint(QWidget& window) {
        QEvent request(QEvent::UpdateRequest);
        allowed_ = &request;
        QCoreApplication::sendEvent(&window, &request);
        allowed_ = nullptr;
    }

protected:
    bool eventFilter(QObject* /*window*/, QEvent* event) override {
        return event->type() == QEvent::UpdateRequest && event != allowed_;
    }

private:
    const QEvent* allowed_ = nullptr;
};

} // namespace vt::test
