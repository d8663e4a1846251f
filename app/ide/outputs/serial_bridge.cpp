#include "app/ide/outputs/serial_bridge.h"

#include "app/ide/outputs/serial_bridge_dialog.h"
#include "app/ide/outputs/status_badge.h"
#include "app/io/serial_link.h"
#include "widgets/controls/actions.h"

#include <QAction>

namespace vt {

SerialBridge::SerialBridge(QWidget* window)
    : QObject(window),
      action_(makeAction(this, {"serialBridge",
                                tr("Serial Bri&dge…"),
                                tr("Connect the serial line to a pseudo-terminal or a real port, or disconnect it"),
                                {},
                                "send"})),
      badge_(new StatusBadge("serialBridgeIndicator", tr("Disconnect"), window)),
      dialog_(new SerialBridgeDialog(window)) {
    action_->setCheckable(true);
    connect(action_, &QAction::triggered, this, [this](bool connecting) {
        stop();
        if (connecting)
            dialog_->ask();
    });
    connect(badge_, &StatusBadge::stopClicked, this, &SerialBridge::stop);
    connect(dialog_, &OutputDialog::submitted, this, [this] { dialog_->attempt([this] { start(); }); });
}

SerialBridge::~SerialBridge() = default;

QWidget* SerialBridge::indicator() const {
    return badge_;
}

void SerialBridge::send(ByteView bytes) {
    if (link_)
        link_->send(bytes);
}

void SerialBridge::setBaudRate(std::uint32_t rate) {
    if (std::exchange(baudRate_, rate) != rate && action_->isChecked() && link_)
        showConnected();
}

void SerialBridge::start() {
    const std::optional<QString> device = dialog_->device();
    link_.reset();
    link_ = device ? SerialLink::openPort(*device) : SerialLink::openPseudoTerminal();
    connect(link_.get(), &SerialLink::received, this, &SerialBridge::received);
    connect(link_.get(), &SerialLink::breakReceived, this, &SerialBridge::breakReceived);
    connect(link_.get(), &SerialLink::lost, this, [this](const QString& cause) {
        action_->setChecked(false);
        badge_->showProblem(tr("Lost %1").arg(link_->path()), tr("Lost %1: %2").arg(link_->path(), cause));
    });
    showConnected();
    action_->setChecked(true);
    dialog_->accept();
}

void SerialBridge::showConnected() {
    link_->setBaudRate(baudRate_);
    const QString path = link_->path();
    badge_->showActive(tr("Serial: %1").arg(path),
                       tr("The serial line is on %1, at %2 baud").arg(path, QString::number(link_->baudRate())), path);
}

void SerialBridge::stop() {
    link_.reset();
    action_->setChecked(false);
    badge_->hide();
}

} // namespace vt
