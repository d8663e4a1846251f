// The far ends of sockets and serial lines. None of their calls blocks.
#pragma once

#include <QByteArrayList>
#include <QString>

struct termios;

namespace vt::test {

/// Listens on a free UDP port of 127.0.0.1.
class UdpListener {
public:
    UdpListener();
    Q_DISABLE_COPY_MOVE(UdpListener)
    ~UdpListener();

    /// HOST:PORT
    QString address() const { return "127.0.0.1:" + QString::number(port_); }
    /// All that have come so far.
    const QByteArrayList& packets();

private:
    int socket_;
    quint16 port_ = 0;
    QByteArrayList packets_;
};

/// One end of a pseudo-terminal.
class TerminalEnd {
public:
    /// Makes a pseudo-terminal and takes its master end, so that path() can stand in for a terminal or a port.
    TerminalEnd();
    /// Opens the device, as a terminal program would.
    explicit TerminalEnd(const QString& device);
    Q_DISABLE_COPY_MOVE(TerminalEnd)
    ~TerminalEnd() { close(); }

    QString path() const { return path_; }
    /// All that has come so far.
    const QByteArray& received();
    /// Returns how much was taken.
    qsizetype send(const QByteArray& bytes) const;
    /// A pseudo-terminal has no break, so this sends the bytes by which the system marks one. False if the other end
    /// has not asked for such marks. Call it on the master end.
    bool sendBreak() const;
    termios mode() const;
    /// As a constant such as B9600.
    unsigned speed() const;
    void close();

private:
    int descriptor_;
    QString path_;
    QByteArray received_;
};

} // namespace vt::test
