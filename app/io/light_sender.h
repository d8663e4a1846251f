#pragma once

#include "app/io/light_destination.h"

#include <atomic>
#include <functional>
#include <memory>
#include <thread>

namespace vt {

/// Sends the latest levels 40 times a second from a thread of its own, changed or not, which is also the keep-alive.
/// It needs no event loop. Destroying it sends the last levels and ends the stream.
class LightSender {
public:
    /// Called on the sender's thread with the cause when sending starts to fail, and with "" when it works again.
    using ProblemHandler = std::function<void(const std::string&)>;

    LightSender(LightDestination destination, const QHostAddress& host, const Levels& levels, ProblemHandler onProblem);

    /// Sends what another thread keeps in `levels`, so that no third thread can hold the lights up.
    LightSender(LightDestination destination, const QHostAddress& host,
                std::shared_ptr<const std::atomic<Levels>> levels, ProblemHandler onProblem);

    /// From any thread; never waits. Only for a sender that was given plain levels.
    void setLevels(const Levels& levels) { ownLevels_ = levels; }

private:
    void stream(const std::stop_token& stop, const QHostAddress& host) const;

    LightDestination destination_;
    ProblemHandler onProblem_;
    std::atomic<Levels> ownLevels_;
    std::shared_ptr<const std::atomic<Levels>> sharedLevels_;
    std::jthread thread_;
};

} // namespace vt
