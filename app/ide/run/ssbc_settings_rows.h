#pragma once

#include "core/target/target.h"

#include <QObject>

class QCheckBox;
class QFormLayout;
class QSpinBox;

namespace vt {

/// The SSBC's part of the machine settings.
class SsbcSettingsRows : public QObject {
    Q_OBJECT
public:
    /// Appends its rows to the form, which then owns it.
    SsbcSettingsRows(const SsbcSettings& settings, QFormLayout& form);

    SsbcSettings settings() const;

private:
    QCheckBox* signMagnitude_;
    QCheckBox* numericPorts_;
    std::array<QCheckBox*, 2> isPreset_{};
    std::array<QSpinBox*, 2> switches_{};
};

} // namespace vt
