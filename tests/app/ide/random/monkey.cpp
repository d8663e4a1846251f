#include "tests/app/ide/random/monkey.h"

#include "tests/app/ide/random/dice.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/oracle.h"
#include "tests/app/ide/random/stage.h"

#include <QApplication>
#include <QDockWidget>
#include <QMenuBar>
#include <QWindow>
#include <QtTest/qtest_widgets.h>

namespace vt::test {

void Monkey::act() {
    const int roll = dice_.below(100);
    if (roll < 30)
        typeSomething();
    else if (roll < 55)
        pressSomething();
    else if (roll < 80)
        useTheMouse();
    else if (roll < 99)
        chooseSomething();
    else
        resizeTheWindow();
}

QWidget* Monkey::focused() const {
    return QApplication::focusWidget() != nullptr ? QApplication::focusWidget() : stage_.ide().window.get();
}

void Monkey::typeSomething() {
    const QString characters = "  ,,##0123456789abcdefinopw:;\"'[]{}$.";
    const QChar character = characters[dice_.below(characters.size())];
    journal_.beginAction(QString("type '%1' in %2").arg(character).arg(focused()->metaObject()->className()));
    QTest::keyClick(focused(), character.toLatin1());
    oracle_.work().acceptTyping();
}

void Monkey::pressSomething() {
    static const QStringList editing = QString("Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Shift+Z Return Tab Backspace Del").split(' ');
    static const QStringList keys =
        editing + QString("F5 F5 F6 F9 F10 F11 Shift+F11 Ctrl+F11 Ctrl+Shift+F11 Ctrl+F5 Ctrl+F10 Ctrl+Shift+F10 "
                          "Shift+F5 Up Down Left Right Home End PgUp PgDown Esc Alt+0")
                      .split(' ');
    const QString name = dice_.among(keys);
    journal_.beginAction(QString("press %1 in %2").arg(name, focused()->metaObject()->className()));
    const QKeyCombination key = QKeySequence(name)[0];
    QTest::keyClick(focused(), key.key(), key.keyboardModifiers());
    if (editing.contains(name))
        oracle_.work().acceptTyping();
}

void Monkey::useTheMouse() {
    const MainWindow& main = *stage_.ide().window;
    // Below the menu bar, whose items chooseSomething() covers.
    const int top = main.menuBar()->height();
    const QPoint point{dice_.below(main.width()), top + dice_.below(main.height() - top)};
    const QString gesture = dice_.among<QString>({"double-click", "right-click", "wheel", "drag", "click", "click"});
    const QWidget* target = main.childAt(point);
    journal_.beginAction(QString("%1 at %2,%3 on %4")
                             .arg(gesture, QString::number(point.x()), QString::number(point.y()),
                                  target != nullptr ? target->metaObject()->className() : "nothing"));
    QWindow* window = main.windowHandle();
    if (gesture == "double-click") {
        QTest::mouseDClick(window, Qt::LeftButton, {}, point);
    } else if (gesture == "wheel") {
        QWheelEvent wheel(point, window->mapToGlobal(point), {}, {0, 120 * (dice_.below(9) - 4)}, {}, {},
                          Qt::NoScrollPhase, false);
        QApplication::sendEvent(window, &wheel);
    } else if (gesture == "drag") {
        const QPoint end = point + QPoint(dice_.below(9) - 4, 0);
        QTest::mousePress(window, Qt::LeftButton, {}, point);
        QTest::mouseMove(window, end);
        QTest::mouseRelease(window, Qt::LeftButton, {}, end);
    } else {
        QTest::mouseClick(window, gesture == "click" ? Qt::LeftButton : Qt::RightButton, {}, point);
    }
}

void Monkey::chooseSomething() {
    const IdeDriver& ide = stage_.ide();
    QAction* action = dice_.among(ide.menuActions());
    journal_.beginAction("choose " + action->text().remove('&'));
    const QString name = action->objectName();
    if (name != "quit" && !ide.looksForPrinters(action))
        action->trigger();
    if (name == "undo" || name == "redo")
        oracle_.work().acceptTyping();
    for (QWidget* other : QApplication::topLevelWidgets()) {
        if (other->isVisible() && !other->isModal() && other != ide.window.get() && !qobject_cast<QDockWidget*>(other))
            other->close();
    }
}

void Monkey::resizeTheWindow() {
    journal_.beginAction("resize");
    stage_.ide().window->resize(QSize{900 + dice_.below(500), 600 + dice_.below(200)});
}

} // namespace vt::test
