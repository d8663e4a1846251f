#include "app/ide/documents/opener.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/window/ide.h"
#include "tests/app/ide/random/answerer.h"
#include "tests/app/ide/random/author.h"
#include "tests/app/ide/random/dice.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/monkey.h"
#include "tests/app/ide/random/oracle.h"
#include "tests/app/ide/random/outsider.h"
#include "tests/app/ide/random/project.h"
#include "tests/app/ide/random/stage.h"
#include "tests/support/test.h"

#include <QAction>
#include <QApplication>

using namespace vt;
using namespace vt::test;

namespace {

/// A run that met none of one of these has proved nothing about it.
QStringList eventsNotMet(const Journal& journal) {
    QStringList events = {"question: Changed on Disk",
                          "question: Image Out of Date",
                          "question: Unsaved Changes",
                          "question: Unsaved Work",
                          "conflict settled in its bar",
                          "file saved",
                          "file replaced after a question",
                          "file changed outside",
                          "file replaced outside",
                          "file deleted outside",
                          "file changed during its question",
                          "work discarded",
                          "recovery copy discarded",
                          "work reached by undo",
                          "kill",
                          "quit",
                          "text restored",
                          "image restored",
                          "tab switch during a run",
                          "image in the machine",
                          "signed show in the machine",
                          "signed show exported",
                          "live breakpoint",
                          "breakpoint that cannot fire"};
    events.removeIf([&](const QString& event) { return journal.counts().contains(event); });
    return events;
}

/// The offscreen platform's complaints would use up Qt Test's allowance of messages, and hide the last actions.
void silencePlatformWarnings() {
    static const QtMessageHandler next =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& text) {
            if (!text.startsWith("This plugin does not support"))
                next(type, context, text);
        });
}

} // namespace

class RandomWindowTest : public QObject {
    Q_OBJECT

private slots:
    void keepsItsPromisesThroughTenThousandRandomActions() {
        silencePlatformWarnings();
        const auto seed = unsigned(qEnvironmentVariableIntValue("VTREE_MONKEY_SEED"));
        // Apart, so that a question which timing brings about does not shift all the later actions.
        Dice keyDice(seed);
        Dice workDice(seed + 1'000'000);
        Dice answerDice(seed + 2'000'000);
        Dice outsideDice(seed + 3'000'000);
        Journal journal(seed);
        Project project;
        Oracle oracle(project.folder(), journal);
        Outsider outsider(project, oracle, journal, outsideDice);
        Answerer answerer(project, oracle, outsider, journal, answerDice);
        Stage stage(oracle, journal);
        Monkey monkey(stage, oracle, journal, keyDice);
        Author author(stage, project, oracle, outsider, journal, workDice);

        const auto finishAction = [&] {
            QCoreApplication::processEvents();
            answerer.finish();
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            // No window manager gives the focus back.
            if (QApplication::activeWindow() != stage.ide().window.get())
                stage.ide().window->activateWindow();
            if (journal.actions() % 10 == 0)
                stage.paint();
            oracle.checkAfterAction();
        };
        for (int action = 0; action < 10'000 && !journal.hasFailed(); ++action) {
            monkey.act();
            finishAction();
            // In bursts, or the monkey would spoil each program before it is run.
            for (int step = 0; action % 100 == 0 && step < 20 && !journal.hasFailed(); ++step) {
                author.act();
                finishAction();
            }
        }
        for (const QString& action : journal.hasFailed() ? journal.lastActions() : QStringList())
            qInfo().noquote() << action;
        // A failed check cuts a long message short.
        if (journal.hasFailed())
            qInfo().noquote() << journal.failure();
        QVERIFY2(!journal.hasFailed(), qPrintable(journal.failure()));
        qInfo() << "Seed" << seed << "met, in" << journal.actions() << "actions:" << journal.counts();
        QCOMPARE(eventsNotMet(journal).join(", "), "");

        const IdeDriver& ide = stage.ide();
        ide.screenshot("after-monkey");
        ide.find<QAction>("realTime")->trigger();
        ide.window->ide().controller.stop();
        ide.workspace().opener().open(ide.write("after.q", " move Intensity,#42\n end\n").toStdString());
        ide.window->ide().controller.run();
        QTRY_VERIFY_WITH_TIMEOUT(ide.is(RunState::Finished), 30'000);
        QCOMPARE(ide.machine().lights()[0], 42);
    }
};

VT_TEST(RandomWindowTest)
#include "random_window_test.moc"
