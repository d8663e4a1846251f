#include "app/ide/run/ssbc_settings_rows.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

namespace vt {

SsbcSettingsRows::SsbcSettingsRows(const SsbcSettings& settings, QFormLayout& form)
    : QObject(&form), signMagnitude_(new QCheckBox(tr("Subtract in sign and &magnitude"))),
      numericPorts_(new QCheckBox(tr("Ports &C and D carry numbers"))) {
    auto* heading = new QLabel(tr("SSBC"));
    QFont bold = heading->font();
    bold.setBold(true);
    heading->setFont(bold);
    heading->setContentsMargins(0, heading->fontMetrics().height() / 2, 0, 0);
    form.addRow(heading);
    signMagnitude_->setObjectName("signMagnitude");
    signMagnitude_->setChecked(settings.signMagnitude);
    form.addRow(signMagnitude_);
    numericPorts_->setObjectName("numericPorts");
    numericPorts_->setChecked(settings.numericPorts);
    form.addRow(numericPorts_);

    for (std::size_t port = 0; port < switches_.size(); ++port) {
        const QChar letter = port == 0 ? 'B' : 'D';
        isPreset_[port] = new QCheckBox(tr("Set port &%1 to:").arg(letter));
        isPreset_[port]->setObjectName(QString("preset%1").arg(letter));
        isPreset_[port]->setChecked(settings.switches[port].has_value());
        switches_[port] = new QSpinBox;
        switches_[port]->setObjectName(QString("switches%1").arg(letter));
        switches_[port]->setAccessibleName(tr("Switches of port %1").arg(letter));
        switches_[port]->setRange(0, 0xFF);
        switches_[port]->setValue(settings.switches[port].value_or(0));
        switches_[port]->setEnabled(isPreset_[port]->isChecked());
        connect(isPreset_[port], &QCheckBox::toggled, switches_[port], &QWidget::setEnabled);
        form.addRow(isPreset_[port], switches_[port]);
    }
}

SsbcSettings SsbcSettingsRows::settings() const {
    SsbcSettings settings{signMagnitude_->isChecked(), numericPorts_->isChecked()};
    for (std::size_t port = 0; port < switches_.size(); ++port) {
        if (isPreset_[port]->isChecked())
            settings.switches[port] = static_cast<std::uint8_t>(switches_[port]->value());
    }
    return settings;
}

} // namespace vt
