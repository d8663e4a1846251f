#include "app/io/light_sender.h"

#include <QNetworkProxy>
#include <QUdpSocket>
#include <QUuid>

#include <condition_variable>
#include <mutex>

namespace vt {
namespace {

constexpr std::chrono::milliseconds lightFramePeriod{25};

SourceId newSourceId() {
    SourceId id{};
    std::ranges::copy(QUuid::createUuid().toRfc4122(), id.begin());
    return id;
}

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
    QUdpSocket socket;
    socket.setProxy(QNetworkProxy::NoProxy);
    LightFrame frame{.source = newSourceId(), .address = destination_.address};
    std::string problem;
    const auto send = [&] {
        frame.levels = sharedLevels_ ? sharedLevels_->load() : ownLevels_.load();
        const Bytes packet = destination_.protocol->packet(frame);
        ++frame.number;
        const bool sent =
            socket.writeDatagram(asText(packet).data(), qint64(packet.size()), host, destination_.port) > 0;
        const std::string outcome = sent ? "" : socket.errorString().toStdString();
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
