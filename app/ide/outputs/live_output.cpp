#include "app/ide/outputs/live_output.h"

#include "app/ide/outputs/live_output_dialog.h"
#include "app/ide/outputs/status_badge.h"
#include "app/io/light_sender.h"
#include "widgets/controls/actions.h"

#include <QAction>
#include <QHostInfo>

namespace vt {

LiveOutput::LiveOutput(std::shared_ptr<const std::atomic<Levels>> levels, QWidget* window)
    : QObject(window),
      action_(makeAction(this, {"liveOutput",
                                tr("Live O&utput…"),
                                tr("Send the lights to real dimmers by Art-Net or sACN, or stop sending"),
                                {},
                                "network"})),
      badge_(new StatusBadge("liveOutputIndicator", tr("Stop sending"), window)), dialog_(new LiveOutputDialog(window)),
      levels_(std::move(levels)) {
    action_->setCheckable(true);
    connect(action_, &QAction::triggered, this, [this] {
        const bool wasOn = sender_ != nullptr;
        stop();
        if (!wasOn)
            dialog_->ask();
    });
    connect(badge_, &StatusBadge::stopClicked, this, &LiveOutput::stop);
    connect(dialog_, &OutputDialog::submitted, this, [this] { dialog_->attempt([this] { lookUp(); }); });
    connect(dialog_, &QDialog::rejected, this, &LiveOutput::abortLookUp);
}

LiveOutput::~LiveOutput() {
    abortLookUp();
}

QWidget* LiveOutput::indicator() const {
    return badge_;
}

void LiveOutput::lookUp() {
    const LightDestination destination = dialog_->destination();
    const QString name = QString::fromStdString(destination.host);
    // Given an address, QHostInfo would go and ask for its name.
    if (const QHostAddress address(name); !address.isNull()) {
        QHostInfo host;
        host.setAddresses({address});
        start(destination, host);
        return;
    }
    dialog_->setBusy(true);
    lookUp_ = QHostInfo::lookupHost(name, this, [this, destination](const QHostInfo& host) {
        if (lookUp_ == host.lookupId())
            dialog_->attempt([&] { start(destination, host); });
    });
}

void LiveOutput::abortLookUp() {
    if (const std::optional<int> id = std::exchange(lookUp_, {}))
        QHostInfo::abortHostLookup(*id);
}

void LiveOutput::start(const LightDestination& destination, const QHostInfo& host) {
    const QHostAddress address = chooseHostAddress(host);
    const auto showState = [this, destination](const std::string& problem) {
        const QString protocol = QString::fromUtf8(destination.protocol->name);
        const QString place = QString::fromStdString(destination.host);
        const QString detail = QString::fromStdString(destination.describe());
        if (problem.empty())
            badge_->showActive(tr("LIVE: %1 to %2").arg(protocol, place), tr("Sending %1").arg(detail));
        else
            badge_->showProblem(tr("Cannot send to %1").arg(place), detail + ": " + QString::fromStdString(problem));
    };
    stop();
    reportReceiver_ = std::make_unique<QObject>();
    sender_ = std::make_unique<LightSender>(
        destination, address, levels_, [receiver = reportReceiver_.get(), showState](const std::string& problem) {
            QMetaObject::invokeMethod(
                receiver, [showState, problem] { showState(problem); }, Qt::QueuedConnection);
        });
    showState({});
    action_->setChecked(true);
    dialog_->accept();
}

void LiveOutput::stop() {
    sender_.reset();
    reportReceiver_.reset();
    action_->setChecked(false);
    badge_->hide();
}

} // namespace vt
