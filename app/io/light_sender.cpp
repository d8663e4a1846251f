#include "app/io/light_sender.h"

#include "app/io/source_identity.h"

#include <QNetworkProxy>
#include <QUdpSocket>
#include <sys/socket.h>

#include <condition_variable>
#include <mutex>
#include <optional>

namespace vt {
namespace {

constexpr std::chrono::milliseconds lightFramePeriod{25};

/// Sends from `sourcePort` whenever no other program has it. Holding that port would take packets from a receiver on
/// this computer, or keep one from starting, so it is borrowed for one packet at a time.
class PacketSocket {
public:
    PacketSocket(const QHostAddress& host, std::uint16_t port, std::uint16_t sourcePort)
        : host_(host), port_(port), sourcePort_(host.isLoopback() && port == sourcePort ? 0 : sourcePort) {
        usual_.setProxy(QNetworkProxy::NoProxy);
    }

    /// Gives the cause of a failure, or "".
    std::string send(ByteView packet) {
        QUdpSocket borrowed;
        QUdpSocket& socket = borrowSourcePort(borrowed) ? borrowed : usual_;
        const bool sent = socket.writeDatagram(asText(packet).data(), qint64(packet.size()), host_, port_) > 0;
        return sent ? "" : socket.errorString().toStdString();
    }

private:
    bool borrowSourcePort(QUdpSocket& socket) const {
        const bool isIpv4 = host_.protocol() == QAbstractSocket::IPv4Protocol;
        const QHostAddress any(isIpv4 ? QHostAddress::AnyIPv4 : QHostAddress::AnyIPv6);
        socket.setProxy(QNetworkProxy::NoProxy);
        if (sourcePort_ == 0 ||
            !socket.bind(host_.isLoopback() ? host_ : any, sourcePort_, QUdpSocket::DontShareAddress))
            return false;
        // Lets in a receiver that starts at this very moment.
        const int shares = 1;
        ::setsockopt(int(socket.socketDescriptor()), SOL_SOCKET, SO_REUSEADDR, &shares, sizeof shares);
        return true;
    }

    QHostAddress host_;
    std::uint16_t port_;
    std::uint16_t sourcePort_;
    QUdpSocket usual_;
};

} // namespace

LightSender::LightSender(LightDestination destination, const QHostAddress& host, const Levels& levels,
                         ProblemHandler onProblem)
    : destination_(std::move(destination)), onProblem_(std::move(onProblem)), ownLevels_(levels),
      thread_([this, host](const std::stop_token& stop) { stream(stop, host); }) {}

LightSender::LightSender(LightDestination destination, const QHostAddress& host,
                         std::shared_ptr<const std::atomic<Levels>> levels, ProblemHandler onProblem)
    : destination_(std::move(destination)), onProblem_(std::move(onProblem)), sharedLevels_(std::move(levels)),
      thread_([this, host](const std::stop_token& stop) { stream(stop, host); }) {}

void LightSender::stream(const std::stop_token& stop, const QHostAddress& host) const {
    PacketSocket socket(host, destination_.port, destination_.protocol->sourcePort);
    LightFrame frame{.address = destination_.address};
    std::optional<SourceIdentity> identity;
    if (destination_.protocol->namesItsSource)
        frame.source = identity.emplace(host, destination_.port, destination_.address.universe).id();
    std::string problem;
    const auto send = [&] {
        frame.levels = sharedLevels_ ? sharedLevels_->load() : ownLevels_.load();
        const std::string outcome = socket.send(destination_.protocol->packet(frame));
        ++frame.number;
        if (std::exchange(problem, outcome) != outcome)
            onProblem_(outcome);
    };

    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    for (auto due = std::chrono::steady_clock::now(); !stop.stop_requested();) {
        send();
        // Keeps to the grid, but skips the frames that a stall has missed rather than sending them in a burst.
        due += lightFramePeriod * (1 + (std::chrono::steady_clock::now() - due) / lightFramePeriod);
        sleeper.wait_until(lock, stop, due, [] { return false; });
    }

    // Receivers ignore the levels in closing frames, so the last ones go in a frame of their own.
    send();
    frame.endsStream = true;
    for (int count = 0; count < destination_.protocol->closingFrames; ++count)
        send();
}

} // namespace vt
