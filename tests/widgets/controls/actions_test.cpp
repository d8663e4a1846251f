#include "tests/support/test.h"
#include "widgets/controls/actions.h"

#include <QSignalSpy>
#include <QWidget>

namespace vt {

class ActionsTest : public QObject {
    Q_OBJECT

private slots:
    void everyKeyTriggersAndTheTipNamesTheFirst() {
        QWidget window;
        QAction* action = makeAction(&window, {"zoomIn", "Zoom &In", "Enlarge the text", "Ctrl++; Ctrl+=", "zoom-in"});
        QCOMPARE(window.findChild<QAction*>("zoomIn"), action);
        QCOMPARE(action->statusTip(), "Enlarge the text");
        QCOMPARE(action->toolTip(), "Enlarge the text (Ctrl++)");
        QCOMPARE(action->icon().name(), "zoom-in");

        const QSignalSpy triggers(action, &QAction::triggered);
        window.addAction(action);
        window.show();
        QVERIFY(QTest::qWaitForWindowActive(&window));
        QTest::keyClick(&window, Qt::Key_Plus, Qt::ControlModifier);
        QTest::keyClick(&window, Qt::Key_Equal, Qt::ControlModifier);
        QCOMPARE(triggers.size(), 2);
    }

    void keysIconAndTipAreOptional() {
        QObject owner;
        const QAction* plain = makeAction(&owner, {"plain", "&Plain", "Do it"});
        QVERIFY(plain->shortcuts().isEmpty() && plain->icon().isNull());
        QCOMPARE(plain->toolTip(), "Do it");
        QCOMPARE(makeAction(&owner, {"run", "&Run", {}, "F5"})->toolTip(), "Run (F5)");
        QVERIFY(makeSeparator(&owner)->isSeparator());
    }
};

VT_TEST(ActionsTest)

} // namespace vt

#include "actions_test.moc"
