#include "app/ide/outputs/live_output.h"
#include "app/ide/outputs/serial_bridge.h"
#include "app/ide/outputs/show_export.h"
#include "core/debug/debugger.h"
#include "core/targets.h"
#include "tests/support/peers.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QMainWindow>
#include <QMessageBox>
#include <QProgressBar>
#include <QSignalSpy>
#include <QStatusBar>
#include <QTimer>
#include <QToolBar>
#include <QtTest/qtestkeyboard.h>
#include <QtTest/qtestmouse.h>
#include <termios.h>

class OutputsTest : public QObject {
    Q_OBJECT

    static void click(QWidget* widget) { QTest::mouseClick(widget, Qt::LeftButton, {}, {8, widget->height() / 2}); }
    void trigger(QAction* action) const { click(toolBar_->widgetForAction(action)); }

    /// Null if none is open.
    QDialog* dialog() const {
        const auto dialogs = window_->findChildren<QDialog*>();
        const auto found =
            std::find_if(dialogs.begin(), dialogs.end(), [](QDialog* each) { return each->isVisible(); });
        return found == dialogs.end() ? nullptr : *found;
    }

    QWidget* field(const char* name) const { return dialog()->findChild<QWidget*>(name); }
    void submit() const { click(field("submit")); }

    void type(const char* name, const QString& text) const {
        QTest::keyClick(field(name), Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(field(name), text);
    }

    QString problem() const {
        const auto* label = dialog()->findChild<QLabel*>("problem");
        return label->isVisible() ? label->text() : "";
    }

    std::shared_ptr<const vt::Recording> recording() const {
        if (source_.empty())
            return nullptr;
        const vt::Target& target = *vt::findTarget("vtree");
        vt::MachineSetup setup;
        setup.program = vt::assembleText(target, source_).bytes;
        return std::make_shared<vt::Recording>(vt::Debugger({&target, setup, {}}).history().recording());
    }

    void startExport(const QString& to) const {
        trigger(export_->action());
        type("to", to);
        submit();
    }

    std::unique_ptr<vt::test::ScratchFolder> folder_;
    std::unique_ptr<QMainWindow> window_;
    QToolBar* toolBar_ = nullptr;
    vt::LiveOutput* live_ = nullptr;
    vt::SerialBridge* bridge_ = nullptr;
    vt::ShowExport* export_ = nullptr;
    std::string source_;
    std::shared_ptr<std::atomic<vt::Levels>> levels_ = std::make_shared<std::atomic<vt::Levels>>();

private slots:
    void init() {
        source_ = "top: INC Intensity\n WAIT #100\n JMP top\n";
        folder_ = std::make_unique<vt::test::ScratchFolder>();
        window_ = std::make_unique<QMainWindow>();
        live_ = new vt::LiveOutput(levels_, window_.get());
        bridge_ = new vt::SerialBridge(window_.get());
        const auto show = [this] {
            return vt::ShowExport::Show{folder_->filePath("show.q"), {}, recording(), 89'500'000};
        };
        export_ = new vt::ShowExport(show, window_.get());
        toolBar_ = window_->addToolBar("");
        toolBar_->addActions({live_->action(), bridge_->action(), export_->action()});
        window_->statusBar()->addPermanentWidget(live_->indicator());
        window_->statusBar()->addPermanentWidget(bridge_->indicator());
        window_->resize(800, 200);
        window_->show();
    }

    void cleanup() { window_.reset(); }

    void liveOutputIsOffUntilADestinationIsNamed() {
        QVERIFY(!live_->indicator()->isVisible() && !bridge_->indicator()->isVisible());
        trigger(live_->action());
        QCOMPARE(qobject_cast<QLineEdit*>(field("host"))->text(), "");
        submit();
        QVERIFY(problem().contains("host"));
        type("host", "127.0.0.1:99999");
        QTest::keyClick(field("host"), Qt::Key_Return);
        QVERIFY(problem().contains("65535"));
        QTest::keyClick(dialog(), Qt::Key_Escape);
        QVERIFY(!live_->action()->isChecked() && !live_->indicator()->isVisible());
    }

    void liveOutputSendsUntilStopped() {
        vt::test::UdpListener listener;
        *levels_ = vt::Levels{5};
        trigger(live_->action());
        QTest::keyClick(field("protocol"), Qt::Key_Down);
        type("host", listener.address());
        type("universe", "258");
        type("firstChannel", "3");
        submit();
        QVERIFY(dialog() == nullptr && live_->action()->isChecked() && live_->indicator()->isVisible());
        QCOMPARE(live_->indicator()->accessibleName(), "LIVE: sACN to 127.0.0.1");
        QTRY_VERIFY(listener.packets().size() >= 3);
        QCOMPARE(listener.packets().first().mid(113, 2).toHex(), "0102");
        QCOMPARE(listener.packets().first().mid(126, 3).toHex(), "000005");
        *levels_ = vt::Levels{6};
        QTRY_COMPARE(int(listener.packets().last()[128]), 6);

        click(live_->indicator()->findChild<QWidget*>("stop"));
        QVERIFY(!live_->action()->isChecked() && !live_->indicator()->isVisible());
        QTRY_COMPARE(int(listener.packets().last()[112]), 0x40);
        QCOMPARE(int(listener.packets().last()[128]), 6);

        trigger(live_->action());
        submit();
        QTRY_COMPARE(int(listener.packets().last()[112]), 0);
        QCOMPARE(listener.packets().last().mid(22, 16), listener.packets().first().mid(22, 16));
        window_.reset();
        QTRY_COMPARE(int(listener.packets().last()[112]), 0x40);
    }

    void thePseudoTerminalsPathCanBeCopiedAndUsed() {
        QSignalSpy received(bridge_, &vt::SerialBridge::received);
        bridge_->send(vt::asBytes("too early"));
        trigger(bridge_->action());
        submit();
        click(bridge_->indicator()->findChild<QWidget*>("copy"));
        const QString path = QApplication::clipboard()->text();
        QCOMPARE(bridge_->indicator()->accessibleName(), "Serial: " + path);
        vt::test::TerminalEnd peer(path);
        bridge_->send(vt::asBytes("out"));
        QTRY_COMPARE(peer.received(), "out");
        peer.send("i");
        QTRY_COMPARE(received.size(), 1);
        QCOMPARE(received[0][0].toByteArray(), "i");
        trigger(bridge_->action());
        QVERIFY(dialog() == nullptr && !bridge_->action()->isChecked() && !bridge_->indicator()->isVisible());
    }

    void aPortFollowsTheBaudRateAndItsLossIsShown() {
        vt::test::TerminalEnd port;
        bridge_->setBaudRate(2400);
        trigger(bridge_->action());
        click(field("realPort"));
        type("device", folder_->filePath("<b>none"));
        submit();
        QVERIFY(problem().contains("<b>none"));
        type("device", port.path());
        submit();
        QCOMPARE(port.speed(), speed_t{B2400});
        bridge_->setBaudRate(115200);
        QCOMPARE(port.speed(), speed_t{B115200});
        port.close();
        QTRY_COMPARE(bridge_->indicator()->accessibleName(), "Lost " + port.path());
        bridge_->send(vt::asBytes("late"));
        QVERIFY(!bridge_->action()->isChecked() && bridge_->indicator()->isVisible());
    }

    void exportsTheChosenStretch() {
        QSignalSpy exported(export_, &vt::ShowExport::exported);
        trigger(export_->action());
        QCOMPARE(qobject_cast<QLineEdit*>(field("to"))->text(), "1m30s");
        QTest::keyClick(field("format"), Qt::Key_End);
        type("from", "88.5s");
        submit();
        QTRY_COMPARE(exported.size(), 1);
        QCOMPARE(exported[0][0].toString(), "Exported 1m28.5s to 1m30s as " + folder_->filePath("show.csv"));
        QVERIFY(folder_->read("show.csv").endsWith("ch8\n88.500000,89,0,0,0,0,0,0,0\n89.000254,90,0,0,0,0,0,0,0\n"));
        QVERIFY(dialog() == nullptr);
    }

    void exportSaysWhatIsWrong() {
        startExport("soon");
        QVERIFY(problem().contains("'soon'"));
        type("to", "0s");
        submit();
        QVERIFY(problem().contains("after the start"));
        type("to", "1s");
        type("path", "missing/a.vcd");
        submit();
        QTRY_VERIFY(problem().contains("missing/a.vcd"));
        QTest::keyClick(dialog(), Qt::Key_Escape);
        source_.clear();
        startExport("1s");
        QVERIFY(problem().contains("assemble"));
    }

    void exportAsksBeforeReplacingAndTellsOfAnEarlyEnd() {
        QSignalSpy exported(export_, &vt::ShowExport::exported);
        source_ = "WAIT #100\nEND\n";
        folder_->write("show.fseq", "old");
        QMessageBox::StandardButton answer = QMessageBox::No;
        QTimer answering;
        connect(&answering, &QTimer::timeout, [&] {
            if (const auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget()))
                click(box->button(std::exchange(answer, QMessageBox::Yes)));
        });
        answering.start(1);
        startExport("1m");
        QCOMPARE(answer, QMessageBox::Yes);
        QCOMPARE(folder_->read("show.fseq"), "old");
        submit();
        QTRY_COMPARE(exported.size(), 1);
        QVERIFY(exported[0][0].toString().contains("to 1s, where the show stops"));
        QCOMPARE(folder_->read("show.fseq").size(), 32 + 40 * 8);
    }

    void cancellingOrClosingLeavesNoFile() {
        source_ = "top: JMP top\n";
        startExport("9999h");
        QVERIFY(dialog()->findChild<QProgressBar*>()->isVisible());
        QTRY_COMPARE(folder_->names().size(), 1);
        QTest::keyClick(dialog(), Qt::Key_Escape);
        QCOMPARE(folder_->names(), QStringList());

        startExport("9999h");
        QTRY_COMPARE(folder_->names().size(), 1);
        window_.reset();
        QCOMPARE(folder_->names(), QStringList());
    }
};

VT_TEST(OutputsTest)
#include "outputs_test.moc"
