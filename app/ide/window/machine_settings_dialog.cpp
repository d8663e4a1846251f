#include "app/ide/window/machine_settings_dialog.h"

#include "app/ide/run/ssbc_settings_rows.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTimeEdit>

namespace vt {

MachineSettingsDialog::MachineSettingsDialog(const MachineSettings& settings, QWidget* parent)
    : QDialog(parent), line_(new QComboBox), firmware_(new QCheckBox(tr("As firmware &1.04: DJNZ loops once more"))),
      seed_(new QSpinBox), clock_(new QTimeEdit(QTime(settings.minuteOfDay / 60, settings.minuteOfDay % 60))) {
    setObjectName("machineSettingsDialog");
    setWindowTitle(tr("Machine Settings"));
    line_->setObjectName("lineHz");
    for (const int hertz : {50, 60})
        line_->addItem(tr("%1 Hz").arg(hertz), hertz);
    line_->setCurrentIndex(line_->findData(settings.lineHz));
    firmware_->setObjectName("firmware");
    firmware_->setChecked(settings.originalFirmware);
    seed_->setObjectName("seed");
    seed_->setRange(0, 0xFFFF);
    seed_->setValue(settings.seed);
    clock_->setDisplayFormat("HH:mm");

    auto* now = new QPushButton(tr("&Now"));
    now->setAutoDefault(false);
    connect(now, &QPushButton::clicked, this, [this] { clock_->setTime(QTime::currentTime()); });
    auto* clockRow = new QHBoxLayout;
    clockRow->addWidget(clock_, 1);
    clockRow->addWidget(now);
    auto* clockLabel = new QLabel(tr("&Time of day:"));
    clockLabel->setBuddy(clock_);

    auto* note = new QLabel(tr("These apply from the next start of a program."));
    note->setForegroundRole(QPalette::PlaceholderText);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetFixedSize);
    form->addRow(tr("&Line frequency:"), line_);
    form->addRow(tr("Random &seed:"), seed_);
    form->addRow(clockLabel, clockRow);
    form->addRow(firmware_);
    ssbc_ = new SsbcSettingsRows(settings.ssbc, *form);
    form->addRow(note);
    form->addRow(buttons);
}

MachineSettings MachineSettingsDialog::settings() const {
    return {.originalFirmware = firmware_->isChecked(),
            .seed = static_cast<std::uint16_t>(seed_->value()),
            .lineHz = line_->currentData().toInt(),
            .minuteOfDay = clock_->time().hour() * 60 + clock_->time().minute(),
            .ssbc = ssbc_->settings()};
}

} // namespace vt
