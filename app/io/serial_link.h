// The far end of a machine's serial line. It works through the event loop of its thread and blocks it only to drain.
#pragma once

#include "app/io/line_budget.h"
#include "core/source/bytes.h"

#include <QObject>
#include <QTimer>

#include <functional>
#include <memory>

namespace vt {

class SerialLink : public QObject {
    Q_OBJECT

public:
    /// What a peer leaves unread beyond this is dropped, as on a line with no flow control.
    static constexpr std::size_t maxUnsent = std::size_t{64} << 10;

    /// Both throw an Error.
    static std::unique_ptr<SerialLink> openPseudoTerminal();
    static std::unique_ptr<SerialLink> openPort(const QString& device);

    /// The device that a peer opens, or that of the port.
    virtual QString path() const = 0;
    /// Bytes that closing the link now would take from the peer.
    virtual bool hasUndelivered() const = 0;

    /// Waits a short time for the output to leave, and takes no input meanwhile. A port also does so as it closes.
    /// While `mayWaitLonger`, that time starts again whenever a port makes headway. False if some is still undelivered.
    virtual bool drain(const std::function<bool()>& mayWaitLonger) = 0;

    void send(ByteView bytes);
    /// For the bytes that are sent from here on. 0 is ignored.
    void setBaudRate(std::uint32_t rate);
    std::uint32_t baudRate() const { return baudRate_; }

signals:
    /// No faster than the baud rate allows, after a first burst.
    void received(const QByteArray& bytes);
    /// The peer held the line in a break condition. A pseudo-terminal cannot carry one.
    void breakReceived();
    /// The device is gone, and the link does nothing from here on.
    void lost(const QString& cause);

protected:
    SerialLink();
    /// For a link to call when there is something to read.
    void receive();
    /// Calls `isDone` until it is true or the time is up.
    static void waitUpTo(std::chrono::milliseconds limit, const std::function<bool()>& isDone);

    virtual std::size_t unsent() const = 0;
    virtual void write(ByteView bytes) = 0;
    /// When it fills `limit`, there is no need to call receive() until a later read has not.
    virtual QByteArray read(std::size_t limit) = 0;
    /// Emits what read() gave.
    virtual void deliver(const QByteArray& bytes) { emit received(bytes); }
    virtual void applyBaudRate() {}

private:
    std::uint32_t baudRate_ = 9600;
    LineBudget budget_;
    QTimer retry_;
};

} // namespace vt
