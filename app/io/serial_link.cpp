#include "app/io/serial_link.h"

#include <QDeadlineTimer>

#include <thread>

namespace vt {

SerialLink::SerialLink() {
    retry_.setSingleShot(true);
    retry_.setInterval(20);
    connect(&retry_, &QTimer::timeout, this, &SerialLink::receive);
}

void SerialLink::send(ByteView bytes) {
    const std::size_t count = std::min(bytes.size(), maxUnsent - unsent());
    if (count > 0)
        write(bytes.first(count));
}

void SerialLink::setBaudRate(std::uint32_t rate) {
    if (rate != 0 && std::exchange(baudRate_, rate) != rate)
        applyBaudRate();
}

void SerialLink::receive() {
    const std::size_t limit = budget_.available(std::chrono::steady_clock::now().time_since_epoch(), baudRate_);
    const QByteArray bytes = read(limit);
    budget_.spend(std::size_t(bytes.size()));
    if (std::size_t(bytes.size()) == limit)
        retry_.start();
    if (!bytes.isEmpty())
        deliver(bytes);
}

void SerialLink::waitUpTo(std::chrono::milliseconds limit, const std::function<bool()>& isDone) {
    for (const QDeadlineTimer deadline(limit); !isDone() && !deadline.hasExpired();)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

} // namespace vt
