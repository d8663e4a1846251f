#include "app/ide/outputs/live_output_dialog.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

namespace vt {
namespace {

constexpr std::array liveProtocols = {&artNet, &sacn};

} // namespace

LiveOutputDialog::LiveOutputDialog(QWidget* parent)
    : OutputDialog(tr("Live Output"),
                   tr("Sends the eight lights as DMX channels, 40 times a second, until you stop it."),
                   tr("&Start Sending"), parent),
      protocol_(new QComboBox), host_(new QLineEdit), universe_(new QSpinBox), firstChannel_(new QSpinBox) {
    setObjectName("liveOutputDialog");
    protocol_->setObjectName("protocol");
    host_->setObjectName("host");
    universe_->setObjectName("universe");
    firstChannel_->setObjectName("firstChannel");
    for (const LightProtocol* protocol : liveProtocols)
        protocol_->addItem(QString::fromUtf8(protocol->name));
    firstChannel_->setRange(1, lastFirstChannel);
    firstChannel_->setToolTip(tr("The channel of the first light. The rest of the universe is sent as 0."));

    form()->addRow(tr("&Protocol:"), protocol_);
    form()->addRow(tr("&Destination:"), host_);
    form()->addRow(tr("&Universe:"), universe_);
    form()->addRow(tr("&First channel:"), firstChannel_);
    connect(protocol_, &QComboBox::currentIndexChanged, this, &LiveOutputDialog::followProtocol);
    followProtocol();
    host_->setFocus();
}

LightDestination LiveOutputDialog::destination() const {
    return parseLightDestination(protocol(), host_->text().trimmed().toStdString(),
                                 {universe_->value(), firstChannel_->value()});
}

const LightProtocol& LiveOutputDialog::protocol() const {
    return *liveProtocols.at(std::size_t(protocol_->currentIndex()));
}

void LiveOutputDialog::followProtocol() {
    universe_->setRange(protocol().firstUniverse, protocol().lastUniverse);
    host_->setPlaceholderText(tr("HOST or HOST:PORT (usually %1)").arg(protocol().port));
}

} // namespace vt
