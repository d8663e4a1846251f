#pragma once

#include "core/source/bytes.h"

#include <chrono>
#include <deque>
#include <string>

class QSerialPort;

namespace vt {

/// What is on its way out of a real port. The port changes speed only once the bytes for the old one have left.
/// No call waits, and once the port is closed none does anything.
class PortOutput {
public:
    explicit PortOutput(QSerialPort& port) : port_(port) {}

    /// With no bytes, it only changes the speed.
    void append(ByteView bytes, std::uint32_t baudRate);
    /// Hands the port all that it can take now. False, with errno set, if the port has failed.
    bool pump();
    /// Drops what is here and what the system still holds.
    void discard();

    /// The bytes that the port has not taken yet.
    std::size_t size() const { return size_; }
    /// A later pump() has more to do.
    bool isWaiting() const { return !stretches_.empty(); }
    std::size_t undelivered() const { return size_ + heldBySystem(); }
    /// Even the last bit has left.
    bool isIdle() const { return size_ == 0 && isLineSilent(); }

private:
    using Clock = std::chrono::steady_clock;

    struct Stretch {
        std::uint32_t baudRate = 0;
        std::string bytes;
    };

    std::size_t heldBySystem() const;
    bool isLineSilent() const;
    bool writeSomeOf(Stretch& stretch);

    QSerialPort& port_;
    std::deque<Stretch> stretches_;
    std::size_t size_ = 0;
    /// Worked out from the speed, because the system cannot see into a USB adapter's buffer.
    Clock::time_point silentAt_;
};

} // namespace vt
