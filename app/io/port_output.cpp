#include "app/io/port_output.h"

#include <QSerialPort>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

namespace vt {

void PortOutput::append(ByteView bytes, std::uint32_t baudRate) {
    if (!port_.isOpen())
        return;
    if (!stretches_.empty() && stretches_.back().bytes.empty())
        stretches_.pop_back();
    if (stretches_.empty() || stretches_.back().baudRate != baudRate)
        stretches_.push_back({baudRate, {}});
    stretches_.back().bytes += asText(bytes);
    size_ += bytes.size();
}

bool PortOutput::pump() {
    for (; !stretches_.empty(); stretches_.pop_front()) {
        Stretch& stretch = stretches_.front();
        if (port_.baudRate() != qint32(stretch.baudRate)) {
            if (!isLineSilent())
                return true;
            port_.setBaudRate(qint32(stretch.baudRate));
        }
        if (!writeSomeOf(stretch))
            return false;
        if (!stretch.bytes.empty())
            return true;
    }
    return true;
}

bool PortOutput::writeSomeOf(Stretch& stretch) {
    const ssize_t count = ::write(port_.handle(), stretch.bytes.data(), stretch.bytes.size());
    if (count <= 0)
        return count == 0 || errno == EAGAIN || errno == EINTR;
    stretch.bytes.erase(0, std::size_t(count));
    size_ -= std::size_t(count);

    // An adapter takes a moment to start sending.
    constexpr std::chrono::milliseconds latency{20};
    constexpr std::chrono::nanoseconds byteAtOneBaud = std::chrono::seconds(10);
    silentAt_ = std::max(silentAt_, Clock::now() + latency) + byteAtOneBaud * count / stretch.baudRate;
    return true;
}

void PortOutput::discard() {
    stretches_.clear();
    size_ = 0;
    silentAt_ = {};
    if (heldBySystem() > 0)
        ::tcflush(port_.handle(), TCOFLUSH);
}

std::size_t PortOutput::heldBySystem() const {
    int count = 0;
    return port_.isOpen() && ::ioctl(port_.handle(), TIOCOUTQ, &count) == 0 ? std::size_t(count) : 0;
}

bool PortOutput::isLineSilent() const {
    return Clock::now() >= silentAt_ && heldBySystem() == 0;
}

} // namespace vt
