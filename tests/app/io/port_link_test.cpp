// What only a real port does. The far end of a pseudo-terminal stands in for the device.
#include "app/io/break_marks.h"
#include "app/io/serial_link.h"
#include "tests/support/peers.h"
#include "tests/support/test.h"

#include <QDeadlineTimer>
#include <termios.h>

#include <future>

class PortLinkTest : public QObject {
    Q_OBJECT

    /// More than the system takes at once.
    static constexpr qsizetype backlog = 40'000;

    std::unique_ptr<vt::test::TerminalEnd> device_;
    std::unique_ptr<vt::SerialLink> link_;

private slots:
    void init() {
        device_ = std::make_unique<vt::test::TerminalEnd>();
        link_ = vt::SerialLink::openPort(device_->path());
    }

    void cleanup() { link_.reset(); }

    void closingDeliversEverythingBeforeTheOldSpeedReturns() {
        link_.reset();
        const unsigned oldSpeed = device_->speed();
        link_ = vt::SerialLink::openPort(device_->path());
        link_->setBaudRate(115200);
        link_->send(vt::Bytes(backlog, 'x'));
        QVERIFY(link_->hasUndelivered());
        auto speedAtLastByte = std::async(std::launch::async, [this] {
            for (const QDeadlineTimer deadline(10'000); device_->received().size() < backlog && !deadline.hasExpired();)
                std::this_thread::yield();
            return device_->speed();
        });
        link_.reset();
        QCOMPARE(speedAtLastByte.get(), speed_t{B115200});
        QCOMPARE(device_->received().size(), backlog);
        QCOMPARE(device_->speed(), oldSpeed);
    }

    void drainingGivesUpOnADeviceThatTakesNothing() {
        link_->send(vt::Bytes(backlog, 'x'));
        QVERIFY(!link_->drain([] { return true; }));
    }

    void drainingGoesOnWhileASlowDeviceMakesHeadway() {
        link_->send(vt::Bytes(vt::SerialLink::maxUnsent, 'x'));
        // A few pieces at this pace take longer than a port may stall.
        constexpr std::chrono::milliseconds pause{800};
        QDeadlineTimer nextPiece(pause);
        QVERIFY(link_->drain([&] {
            if (nextPiece.hasExpired()) {
                device_->received();
                nextPiece.setRemainingTime(pause);
            }
            return true;
        }));
        QTRY_COMPARE(device_->received().size(), qsizetype{vt::SerialLink::maxUnsent});
    }

    void aNewSpeedWaitsForTheBytesBeforeIt() {
        link_->setBaudRate(1200);
        link_->send(vt::Bytes(200, 'x'));
        link_->setBaudRate(2400);
        link_->setBaudRate(57600);
        link_->send(vt::asBytes("fast"));
        QCOMPARE(device_->speed(), speed_t{B1200});
        QVERIFY(!device_->received().contains("fast"));
        QTRY_COMPARE(device_->received(), QByteArray(200, 'x') + "fast");
        QCOMPARE(device_->speed(), speed_t{B57600});
    }

    void aBreakIsNoData() {
        QByteArray events;
        connect(link_.get(), &vt::SerialLink::received, this,
                [&](const QByteArray& bytes) { events += bytes.toHex(); });
        connect(link_.get(), &vt::SerialLink::breakReceived, this, [&] { events += " break "; });
        link_->setBaudRate(2400);
        device_->send(QByteArray::fromHex("ff0000"));
        QTRY_COMPARE(events, "ff0000");
        QVERIFY(device_->sendBreak());
        device_->send("A");
        QTRY_COMPARE(events, "ff0000 break 41");
    }

    void marksMayBeCutAnywhere() {
        const QByteArray marked = QByteArray::fromHex("61ffff0000ff0000ff000062");
        for (qsizetype cut = 0; cut <= marked.size(); ++cut) {
            vt::BreakMarks marks;
            const QByteArray start = marks.splitAtBreaks(marked.left(cut)).join('|');
            QCOMPARE(start + marks.splitAtBreaks(marked.mid(cut)).join('|'), QByteArray::fromHex("61ff0000") + "||b");
        }
    }
};

VT_TEST(PortLinkTest)
#include "port_link_test.moc"
