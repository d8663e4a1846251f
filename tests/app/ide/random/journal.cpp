#include "tests/app/ide/random/journal.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QTimer>

namespace vt::test {

void Journal::beginAction(const QString& description) {
    constexpr qsizetype mostKept = 60;
    if (hasFailed())
        return;
    lastActions_ << QString("%1: %2").arg(++actions_).arg(description);
    if (lastActions_.size() > mostKept)
        lastActions_.removeFirst();
}

void Journal::note(const QString& detail) {
    if (!hasFailed() && !lastActions_.isEmpty())
        lastActions_.last() += "; " + detail.simplified();
}

void Journal::fail(const QString& problem) {
    if (!hasFailed())
        failure_ = QString("VTREE_MONKEY_SEED=%1, action %2: %3").arg(seed_).arg(actions_).arg(problem);
}

bool Journal::waitFor(const std::function<bool()>& condition) const {
    // Another thread can make the condition true without sending an event.
    QTimer wakeUp;
    wakeUp.start(5);
    for (const QDeadlineTimer patience(30'000); !condition();) {
        if (patience.hasExpired() || hasFailed())
            return false;
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    return true;
}

} // namespace vt::test
