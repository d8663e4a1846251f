#pragma once

#include "core/source/bytes.h"

#include <QObject>

#include <memory>

class QAction;

namespace vt {

class SerialBridgeDialog;
class SerialLink;
class StatusBadge;

/// Connects the machine's serial line to a pseudo-terminal or a real port. It is off at every start.
class SerialBridge : public QObject {
    Q_OBJECT

public:
    explicit SerialBridge(QWidget* window);
    ~SerialBridge() override;

    /// Checked while connected. Triggering it asks what to connect to, or disconnects.
    QAction* action() const { return action_; }
    /// For the status bar. It shows and hides itself.
    QWidget* indicator() const;

    /// What the program sends, but not what a replay sends again. Call both whether connected or not; neither waits.
    void send(ByteView bytes);
    void setBaudRate(std::uint32_t rate);

signals:
    void received(const QByteArray& bytes);
    void breakReceived();

private:
    void start();
    void stop();
    void showConnected();

    QAction* action_;
    StatusBadge* badge_;
    SerialBridgeDialog* dialog_;
    std::uint32_t baudRate_ = 0;
    std::unique_ptr<SerialLink> link_;
};

} // namespace vt
