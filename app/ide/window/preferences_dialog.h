#pragma once

#include "app/ide/window/preferences.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFontComboBox;
class QSpinBox;

namespace vt {

/// Edits the theme, the code font, the editor's habits and what a start brings back.
class PreferencesDialog : public QDialog {
    Q_OBJECT

public:
    PreferencesDialog(const Preferences& preferences, QWidget* parent);

    /// Changes only what the dialog shows.
    void writeTo(Preferences& preferences) const;

private:
    QComboBox* theme_;
    QFontComboBox* family_;
    QSpinBox* size_;
    QComboBox* indent_;
    QCheckBox* completes_;
    QCheckBox* restores_;
    /// As first shown, so that a font which was left alone stays the system's choice.
    QString firstFamily_;
    int firstSize_;
};

} // namespace vt
