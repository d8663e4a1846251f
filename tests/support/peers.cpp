#include "tests/support/peers.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <termios.h>
#include <unistd.h>

#include <cstdlib>
#include <utility>

namespace vt::test {
namespace {

constexpr int terminalFlags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;

/// Empty if nothing has come.
QByteArray readAvailable(int descriptor) {
    QByteArray bytes(4096, '\0');
    bytes.resize(qMax<ssize_t>(0, ::read(descriptor, bytes.data(), size_t(bytes.size()))));
    return bytes;
}

} // namespace

UdpListener::UdpListener() : socket_(::socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    if (::bind(socket_, generic, size) != 0 || ::getsockname(socket_, generic, &size) != 0)
        qFatal("Cannot listen on 127.0.0.1");
    port_ = ntohs(address.sin_port);
}

UdpListener::~UdpListener() {
    ::close(socket_);
}

const QByteArrayList& UdpListener::packets() {
    for (QByteArray packet; !(packet = readAvailable(socket_)).isEmpty();)
        packets_ += packet;
    return packets_;
}

TerminalEnd::TerminalEnd() : descriptor_(::posix_openpt(terminalFlags)) {
    if (::grantpt(descriptor_) != 0 || ::unlockpt(descriptor_) != 0)
        qFatal("Cannot make a pseudo-terminal");
    path_ = ::ptsname(descriptor_);
}

TerminalEnd::TerminalEnd(const QString& device)
    : descriptor_(::open(qPrintable(device), terminalFlags)), path_(device) {}

const QByteArray& TerminalEnd::received() {
    for (QByteArray bytes; !(bytes = readAvailable(descriptor_)).isEmpty();)
        received_ += bytes;
    return received_;
}

qsizetype TerminalEnd::send(const QByteArray& bytes) const {
    return qMax<ssize_t>(0, ::write(descriptor_, bytes.data(), size_t(bytes.size())));
}

bool TerminalEnd::sendBreak() const {
    const termios marking = mode();
    termios plain = marking;
    plain.c_iflag &= ~tcflag_t{PARMRK};
    // Otherwise the mark's FF would be doubled. The marking stays off, because input is processed a moment later.
    return (marking.c_iflag & (PARMRK | IGNBRK | BRKINT)) == PARMRK && ::tcsetattr(descriptor_, TCSANOW, &plain) == 0 &&
           send(QByteArray::fromHex("ff0000")) == 3;
}

termios TerminalEnd::mode() const {
    termios mode{};
    ::tcgetattr(descriptor_, &mode);
    return mode;
}

unsigned TerminalEnd::speed() const {
    const termios settings = mode();
    return ::cfgetospeed(&settings);
}

void TerminalEnd::close() {
    if (descriptor_ >= 0)
        ::close(std::exchange(descriptor_, -1));
}

} // namespace vt::test
