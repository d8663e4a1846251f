#include "app/io/descriptor.h"
#include "app/io/serial_link.h"
#include "core/source/error.h"

#include <QSocketNotifier>
#include <fcntl.h>
#include <poll.h>
#include <termios.h>

#include <cstdlib>
#include <system_error>

namespace vt {
namespace {

int checkedPtyCall(int result) {
    if (result < 0)
        throw Error("cannot make a pseudo-terminal: " + std::generic_category().message(errno));
    return result;
}

std::string unlockedPeerPath(int master) {
    std::array<char, 64> path{};
    checkedPtyCall(::grantpt(master));
    checkedPtyCall(::unlockpt(master));
    checkedPtyCall(::ptsname_r(master, path.data(), path.size()) == 0 ? 0 : -1);
    return path.data();
}

class PseudoTerminalLink final : public SerialLink {
public:
    PseudoTerminalLink() {
        // Left in its usual mode, the terminal would echo the program's output back at it.
        termios mode{};
        checkedPtyCall(::tcgetattr(peerEnd_.get(), &mode));
        ::cfmakeraw(&mode);
        checkedPtyCall(::tcsetattr(peerEnd_.get(), TCSANOW, &mode));
        writable_.setEnabled(false);
        connect(&readable_, &QSocketNotifier::activated, this, [this] { receive(); });
        connect(&writable_, &QSocketNotifier::activated, this, [this] { flush(); });
    }

    QString path() const override { return QString::fromStdString(path_); }

    bool hasUndelivered() const override {
        pollfd unread{peerEnd_.get(), POLLIN, 0};
        return !unsent_.empty() || ::poll(&unread, 1, 0) > 0;
    }

    bool drain(const std::function<bool()>&) override {
        // Short, because there may be no peer at all.
        waitUpTo(std::chrono::milliseconds(500), [this] {
            flush();
            return !hasUndelivered();
        });
        return !hasUndelivered();
    }

private:
    std::size_t unsent() const override { return unsent_.size(); }

    void write(ByteView bytes) override {
        unsent_ += asText(bytes);
        flush();
    }

    void flush() {
        const ssize_t count = ::write(master_.get(), unsent_.data(), unsent_.size());
        if (count > 0)
            unsent_.erase(0, std::size_t(count));
        writable_.setEnabled(!unsent_.empty());
    }

    QByteArray read(std::size_t limit) override {
        QByteArray bytes(qsizetype(limit), '\0');
        bytes.resize(std::max<ssize_t>(0, ::read(master_.get(), bytes.data(), limit)));
        readable_.setEnabled(std::size_t(bytes.size()) < limit);
        return bytes;
    }

    static constexpr int openFlags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;
    Descriptor master_{checkedPtyCall(::posix_openpt(openFlags))};
    std::string path_ = unlockedPeerPath(master_.get());
    /// Held open, so that peers can come and go without hanging the line up.
    Descriptor peerEnd_{checkedPtyCall(::open(path_.c_str(), openFlags))};
    QSocketNotifier readable_{master_.get(), QSocketNotifier::Read};
    QSocketNotifier writable_{master_.get(), QSocketNotifier::Write};
    std::string unsent_;
};

} // namespace

std::unique_ptr<SerialLink> SerialLink::openPseudoTerminal() {
    return std::make_unique<PseudoTerminalLink>();
}

} // namespace vt
