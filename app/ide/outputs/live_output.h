#pragma once

#include "core/target/state.h"

#include <QObject>

#include <atomic>
#include <memory>

class QAction;
class QHostInfo;

namespace vt {

class LightSender;
class LiveOutputDialog;
class StatusBadge;
struct LightDestination;

/// Art-Net or sACN output. It is off at every start, until the user names a destination.
class LiveOutput : public QObject {
    Q_OBJECT

public:
    /// `levels` are those of the machine that the user watches, never of a preview.
    LiveOutput(std::shared_ptr<const std::atomic<Levels>> levels, QWidget* window);
    ~LiveOutput() override;

    /// Checked while sending. Triggering it asks for a destination, or stops.
    QAction* action() const { return action_; }
    /// For the status bar. It shows and hides itself.
    QWidget* indicator() const;

    /// Ends the stream with the levels as they are.
    void stop();

private:
    void lookUp();
    void abortLookUp();
    void start(const LightDestination& destination, const QHostInfo& host);

    QAction* action_;
    StatusBadge* badge_;
    LiveOutputDialog* dialog_;
    std::optional<int> lookUp_;
    std::shared_ptr<const std::atomic<Levels>> levels_;
    /// Takes the sender's reports, so that those still queued when it stops go with it.
    std::unique_ptr<QObject> reportReceiver_;
    std::unique_ptr<LightSender> sender_;
};

} // namespace vt
