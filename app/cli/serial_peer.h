#pragma once

#include "core/target/machine.h"

class QCoreApplication;

namespace vt {
class SerialLink;
}

namespace vt::cli {

class Screen;

/// The first console on a pseudo-terminal or a real port.
class SerialPeer {
public:
    /// An empty `device` makes a pseudo-terminal. Throws an Error.
    SerialPeer(const std::string& device, Machine& machine, Screen& screen);
    ~SerialPeer();

    bool isConnected() const { return isConnected_; }
    /// Sends what the program has put out, and gives the machine what has come or else drops it. Never waits.
    void exchange(ByteView output, bool takesInput);
    /// Gives the peer a limited time to take the last of the output.
    void finish();

private:
    Machine& machine_;
    Screen& screen_;
    std::unique_ptr<QCoreApplication> application_;
    std::unique_ptr<SerialLink> link_;
    bool isConnected_ = true;
    bool takesInput_ = false;
};

} // namespace vt::cli
