#pragma once

#include "core/target/target.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QSpinBox;
class QTimeEdit;

namespace vt {

class SsbcSettingsRows;

class MachineSettingsDialog : public QDialog {
    Q_OBJECT

public:
    MachineSettingsDialog(const MachineSettings& settings, QWidget* parent);

    MachineSettings settings() const;

private:
    QComboBox* line_;
    QCheckBox* firmware_;
    QSpinBox* seed_;
    QTimeEdit* clock_;
    SsbcSettingsRows* ssbc_ = nullptr;
};

} // namespace vt
