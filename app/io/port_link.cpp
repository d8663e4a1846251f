#include "app/io/break_marks.h"
#include "app/io/port_output.h"
#include "app/io/serial_link.h"
#include "core/source/error.h"

#include <QSerialPort>
#include <QSocketNotifier>
#include <termios.h>

namespace vt {
namespace {

constexpr std::chrono::seconds drainPatience{2};

class PortLink final : public SerialLink {
public:
    explicit PortLink(const QString& device) : device_(device), port_(device) {
        port_.setBaudRate(qint32(baudRate()));
        port_.setReadBufferSize(LineBudget::burst);
        if (!port_.open(QIODevice::ReadWrite))
            throw Error(("cannot open " + device + " as a serial port: " + port_.errorString()).toStdString());
        markBreaks();
        retryOutput_.setSingleShot(true);
        retryOutput_.setInterval(5);
        connect(&retryOutput_, &QTimer::timeout, this, &PortLink::pumpOutput);
        connect(&port_, &QSerialPort::readyRead, this, [this] { receive(); });
        // Queued, because the port must not be closed from within its own notification.
        connect(
            &port_, &QSerialPort::errorOccurred, this,
            [this](QSerialPort::SerialPortError error) {
                if (error == QSerialPort::ResourceError || error == QSerialPort::ReadError)
                    giveUp(port_.errorString());
            },
            Qt::QueuedConnection);
        // QSerialPort takes a hang-up for an empty read, and would try again for ever.
        hangUp_.setSocket(port_.handle());
        hangUp_.setEnabled(true);
        connect(&hangUp_, &QSocketNotifier::activated, this, [this] { giveUp("the device has gone"); });
    }

    /// Closing gives the port its old speed back, which would garble whatever is still on its way out.
    ~PortLink() override {
        if (!hasDrained_)
            drain([] { return false; });
        output_.discard();
    }

    QString path() const override { return device_; }
    bool hasUndelivered() const override { return output_.undelivered() > 0; }

    bool drain(const std::function<bool()>& mayWaitLonger) override {
        for (bool startsAgain = true; std::exchange(startsAgain, false);) {
            waitUpTo(drainPatience, [&, before = output_.undelivered()] {
                if (!output_.pump() || output_.isIdle())
                    return true;
                startsAgain = mayWaitLonger() && output_.undelivered() < before;
                return startsAgain;
            });
        }
        hasDrained_ = true;
        return !hasUndelivered();
    }

private:
    std::size_t unsent() const override { return output_.size(); }

    void write(ByteView bytes) override {
        hasDrained_ = false;
        output_.append(bytes, baudRate());
        pumpOutput();
    }

    void applyBaudRate() override { write({}); }

    void pumpOutput() {
        if (!output_.pump())
            QTimer::singleShot(0, this, [this, cause = qt_error_string(errno)] { giveUp(cause); });
        else if (output_.isWaiting())
            retryOutput_.start();
    }

    QByteArray read(std::size_t limit) override { return port_.isOpen() ? port_.read(qint64(limit)) : QByteArray(); }

    /// Unless it is asked to mark them, the system passes a break on as a plain NUL.
    void markBreaks() {
        termios mode{};
        if (::tcgetattr(port_.handle(), &mode) != 0)
            return;
        mode.c_iflag = (mode.c_iflag & ~tcflag_t{IGNBRK | BRKINT | ISTRIP}) | PARMRK | IGNPAR;
        ::tcsetattr(port_.handle(), TCSANOW, &mode);
    }

    void deliver(const QByteArray& marked) override {
        const QByteArrayList pieces = breakMarks_.splitAtBreaks(marked);
        for (qsizetype index = 0; index < pieces.size(); ++index) {
            if (index > 0)
                emit breakReceived();
            if (!pieces[index].isEmpty())
                emit received(pieces[index]);
        }
    }

    void giveUp(const QString& cause) {
        if (!port_.isOpen())
            return;
        hangUp_.setEnabled(false);
        output_.discard();
        port_.close();
        emit lost(cause);
    }

    QString device_;
    QSerialPort port_;
    PortOutput output_{port_};
    QTimer retryOutput_;
    bool hasDrained_ = false;
    BreakMarks breakMarks_;
    QSocketNotifier hangUp_{QSocketNotifier::Exception};
};

} // namespace

std::unique_ptr<SerialLink> SerialLink::openPort(const QString& device) {
    return std::make_unique<PortLink>(device);
}

} // namespace vt
