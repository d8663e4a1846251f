// Keeps a copy of unsaved work, half a second behind, and offers back what another IDE left when it ended.
#pragma once

#include "app/ide/documents/recovery_store.h"

#include <QObject>
#include <QThreadPool>
#include <QTimer>

namespace vt {

class Workspace;

class Recovery : public QObject {
    Q_OBJECT
public:
    explicit Recovery(Workspace& workspace);

    /// Brings the copy up to date before it returns, or returns false. With nothing unsaved, there is no copy.
    bool flush();
    /// Asks in a modal box, if there is anything to ask about. True if work was restored.
    bool offer();

signals:
    void message(const QString& text);

private:
    void schedule();
    UnsavedWork collect() const;
    bool write(const UnsavedWork& work);
    bool restoreAll(const AbandonedWork& abandoned);
    void restore(const UnsavedDocument& copy);

    Workspace& workspace_;
    RecoveryStore store_;
    QTimer timer_;
    QThreadPool writer_;
};

} // namespace vt
