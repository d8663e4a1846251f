#include "app/cli/serial_peer.h"

#include "app/cli/screen.h"
#include "app/cli/signals.h"
#include "app/io/serial_link.h"

#include <QCoreApplication>
#include <QDeadlineTimer>

namespace vt::cli {
namespace {

/// Only the serial link needs an event loop, so other runs start without one.
std::unique_ptr<QCoreApplication> makeQtApplication() {
    // Qt keeps references to these.
    static int argc = 1;
    static std::string name = "vtree";
    static std::array<char*, 2> argv = {name.data(), nullptr};
    return std::make_unique<QCoreApplication>(argc, argv.data());
}

} // namespace

SerialPeer::SerialPeer(const std::string& device, Machine& machine, Screen& screen)
    : machine_(machine), screen_(screen), application_(makeQtApplication()),
      link_(device.empty() ? SerialLink::openPseudoTerminal() : SerialLink::openPort(QString::fromStdString(device))) {
    QObject::connect(link_.get(), &SerialLink::received, [this](const QByteArray& bytes) {
        if (takesInput_)
            machine_.apply(ConsoleInput{0, Bytes(bytes.begin(), bytes.end())});
    });
    QObject::connect(link_.get(), &SerialLink::breakReceived, [this] { machine_.apply(Interrupt{}); });
    QObject::connect(link_.get(), &SerialLink::lost, [this, &screen](const QString& cause) {
        isConnected_ = false;
        screen.notice(("lost " + link_->path() + ": " + cause).toStdString());
    });
    screen.notice("the serial line is on " + link_->path().toStdString());
}

SerialPeer::~SerialPeer() = default;

void SerialPeer::exchange(ByteView output, bool takesInput) {
    takesInput_ = takesInput;
    link_->setBaudRate(machine_.baudRate());
    link_->send(output);
    QCoreApplication::processEvents();
}

void SerialPeer::finish() {
    // A run at full speed is far ahead of a slow line.
    const QDeadlineTimer deadline(std::chrono::seconds(30));
    if (!link_->drain([&] { return !deadline.hasExpired() && !stopRequested(); }))
        screen_.notice("gave up waiting for " + link_->path().toStdString() + " to take the last of the output");
}

} // namespace vt::cli
