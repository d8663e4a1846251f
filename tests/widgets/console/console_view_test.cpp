#include "core/source/files.h"
#include "tests/support/test.h"
#include "tests/widgets/looks.h"
#include "tests/widgets/message_boxes.h"
#include "widgets/console/console_view.h"
#include "widgets/theme/theme.h"

#include <QAbstractScrollArea>
#include <QAction>
#include <QClipboard>
#include <QFileDialog>
#include <QLineEdit>
#include <QScrollBar>
#include <QSignalSpy>
#include <QTemporaryDir>

namespace vt {

class ConsoleViewTest : public QObject {
    Q_OBJECT

    std::unique_ptr<ConsoleView> console_;
    QAbstractScrollArea* terminal_ = nullptr;
    QByteArray sent_;

    void trigger(const char* name) { console_->findChild<QAction*>(name)->trigger(); }
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) { QTest::keyClick(terminal_, key, modifiers); }
    void print(const std::string& text) { console_->append(asBytes(text)); }
    QImage picture() { return terminal_->viewport()->grab().toImage(); }
    QPoint cell(double column, double row) const {
        const QFontMetricsF metrics(codeFont());
        return QPointF(6 + column * metrics.horizontalAdvance('0'), 3 + (row + 0.5) * metrics.lineSpacing()).toPoint();
    }
    void chooseFile(const char* action, const QString& path) {
        trigger(action);
        const QPointer<QFileDialog> dialog = console_->findChild<QFileDialog*>();
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
        QTRY_VERIFY(!dialog);
    }

private slots:
    void init() {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        applyTheme(darkTheme());
        console_ = std::make_unique<ConsoleView>();
        terminal_ = console_->findChild<QAbstractScrollArea*>("terminal");
        sent_.clear();
        connect(console_.get(), &ConsoleView::bytesTyped, this,
                [this](const Bytes& bytes) { sent_ += QByteArrayView(bytes); });
        console_->resize(600, 170);
        console_->show();
        console_->setFocus();
        QVERIFY(QTest::qWaitForWindowActive(console_.get()));
    }
    void cleanup() { console_.reset(); }

    void rawKeysGoAtOnceWithoutEcho() {
        const QImage blank = picture();
        QTest::keyClicks(terminal_, "a");
        QCOMPARE(sent_, "a");
        for (const Qt::Key key : {Qt::Key_Backspace, Qt::Key_Tab, Qt::Key_Return, Qt::Key_Escape, Qt::Key_Shift})
            press(key);
        press(Qt::Key_C, Qt::ControlModifier);
        QApplication::clipboard()->setText("1\r\n2\n\u00e9");
        press(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(sent_, "a\b\t\r\x1b\x03"
                        "1\r2\r\xc3\xa9");
        QCOMPARE(picture(), blank);
    }

    void linesAreEditedBeforeTheyGo() {
        console_->setRaw(false);
        const QImage blank = picture();
        QTest::keyClicks(terminal_, "13x");
        press(Qt::Key_Backspace);
        press(Qt::Key_Left);
        QTest::keyClicks(terminal_, "2");
        QCOMPARE(sent_, "");
        QVERIFY(picture() != blank);
        press(Qt::Key_Return);
        QCOMPARE(sent_, "123\n");
        QCOMPARE(picture(), blank);

        const QSignalSpy ends(console_.get(), &ConsoleView::inputEnded);
        QApplication::clipboard()->setText("4\r\n5");
        press(Qt::Key_V, Qt::ControlModifier);
        QCOMPARE(sent_, "123\n4\n");
        press(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(sent_, "123\n4\n5");
        trigger("consoleEndInput");
        QCOMPARE(ends.size(), 2);
    }

    void keepsItsKeysFromTheWindowButNotFunctionKeys() {
        QAction action;
        action.setShortcuts({QKeySequence::Paste, Qt::Key_Escape, Qt::Key_F5});
        console_->addAction(&action);
        const QSignalSpy triggers(&action, &QAction::triggered);
        press(Qt::Key_V, Qt::ControlModifier);
        press(Qt::Key_Escape);
        QCOMPARE(triggers.size(), 0);
        press(Qt::Key_F5);
        QCOMPARE(triggers.size(), 1);
        press(Qt::Key_Backtab, Qt::ShiftModifier);
        QVERIFY(!terminal_->hasFocus());
    }

    void sendsAWholeLine() {
        auto* line = console_->findChild<QLineEdit*>("consoleLine");
        QTest::keyClicks(line, "go\r");
        console_->setRaw(false);
        QTest::keyClicks(line, "on");
        trigger("consoleSendLine");
        QCOMPARE(sent_, "go\ron\n");
    }

    void selectsAndCopies() {
        const std::string longLine(200, 'x');
        print("one two\r\nthree\r\n" + longLine);
        QTest::mousePress(terminal_->viewport(), Qt::LeftButton, {}, cell(3, 1));
        QTest::mouseMove(terminal_->viewport(), cell(4, 0));
        QTest::mouseRelease(terminal_->viewport(), Qt::LeftButton, {}, cell(4, 0));
        QCOMPARE(test::colorAt(*terminal_->viewport(), cell(7.5, 0)), darkTheme().selection);
        press(Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QApplication::clipboard()->text(), "two\nthr");
        QTest::mouseDClick(terminal_->viewport(), Qt::LeftButton, {}, cell(1, 0));
        press(Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QApplication::clipboard()->text(), "one");
        press(Qt::Key_A, Qt::ControlModifier);
        press(Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QApplication::clipboard()->text(), QString::fromStdString("one two\nthree\n" + longLine));
        QCOMPARE(sent_, "");
    }

    void followsOutputUnlessScrolledBack() {
        const auto flood = [this](int from, int to) {
            std::string text;
            for (int line = from; line < to; ++line)
                text += std::to_string(line) + "\n";
            print(text);
        };
        QScrollBar& bar = *terminal_->verticalScrollBar();
        flood(0, 12'000);
        QCOMPARE(bar.value(), bar.maximum());
        press(Qt::Key_PageUp);
        press(Qt::Key_PageUp);
        const QImage reading = picture();
        flood(12'000, 13'000);
        QCOMPARE(picture(), reading);
        QTest::keyClicks(terminal_, "a");
        QCOMPARE(bar.value(), bar.maximum());
    }

    void replacesClearsAndShowsHex() {
        print("past and future");
        console_->replace(asBytes("past"));
        QCOMPARE(console_->text(), "past");
        console_->replace(asBytes("past\r\n<b>"));
        QCOMPARE(console_->text(), "past\n<b>");
        trigger("consoleHex");
        QCOMPARE(console_->text().simplified(), "00000000 70 61 73 74 0D 0A 3C 62 3E past..<b>");
        trigger("consoleClear");
        QCOMPARE(console_->text(), "");
    }

    void catchesUpAfterBeingHidden() {
        console_->hide();
        print(std::string(2'000'000, '\n') + "last");
        console_->show();
        QCOMPARE(terminal_->verticalScrollBar()->value(), terminal_->verticalScrollBar()->maximum());
        QVERIFY(console_->text().endsWith("\nlast"));
    }

    void savesAndSendsFilesByteForByte() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("a log.bin");
        const std::string bytes("a\0\r\n\xff", 5);
        print(bytes);
        chooseFile("consoleSave", path);
        QCOMPARE(readFile(path.toStdString(), 100), toBytes(bytes));
        chooseFile("consoleSendFile", path);
        QCOMPARE(sent_, QByteArray::fromStdString(bytes));
    }

    void refusesAFileThatIsTooLarge() {
        const QTemporaryDir folder;
        QFile file(folder.filePath("<b>big"));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.resize(ConsoleView::maxFileBytes + 1));
        const test::BoxAnswerer user(Qt::Key_Return);
        chooseFile("consoleSendFile", file.fileName());
        QVERIFY(user.text.contains("<b>big"));
        QCOMPARE(user.format, Qt::PlainText);
        QCOMPARE(sent_, "");
    }
};

VT_TEST(ConsoleViewTest)

} // namespace vt

#include "console_view_test.moc"
