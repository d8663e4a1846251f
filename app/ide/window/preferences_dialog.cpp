#include "app/ide/window/preferences_dialog.h"

#include "widgets/theme/theme.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFontComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

namespace vt {

PreferencesDialog::PreferencesDialog(const Preferences& preferences, QWidget* parent)
    : QDialog(parent), theme_(new QComboBox), family_(new QFontComboBox), size_(new QSpinBox), indent_(new QComboBox),
      completes_(new QCheckBox(tr("Offer &completions while typing"))),
      restores_(new QCheckBox(tr("&Bring back the last tabs at start"))), firstSize_(qRound(codeFont().pointSizeF())) {
    setObjectName("preferencesDialog");
    setWindowTitle(tr("Preferences"));
    theme_->setObjectName("theme");
    theme_->addItems({tr("Light"), tr("Dark")});
    theme_->setCurrentIndex(preferences.darkTheme ? 1 : 0);
    family_->setObjectName("fontFamily");
    family_->setEditable(false);
    family_->setFontFilters(QFontComboBox::MonospacedFonts);
    family_->setCurrentFont(QFontInfo(codeFont()).family());
    firstFamily_ = family_->currentText();
    size_->setObjectName("fontSize");
    size_->setRange(Preferences::smallestFont, Preferences::largestFont);
    size_->setSuffix(tr(" pt"));
    size_->setValue(firstSize_);
    indent_->setObjectName("indent");
    // In the order of EditorOptions::Indent.
    indent_->addItems({tr("Whichever the file has"), tr("Spaces"), tr("Tab characters")});
    indent_->setCurrentIndex(static_cast<int>(preferences.editor.indent));
    completes_->setObjectName("completes");
    completes_->setChecked(preferences.editor.completesWhileTyping);
    restores_->setObjectName("restoresSession");
    restores_->setChecked(preferences.restoresSession);

    auto* sample = new QLabel("top:  MOVE  Intensity[#0],#255");
    sample->setTextFormat(Qt::PlainText);
    sample->setFrameShape(QFrame::StyledPanel);
    sample->setBackgroundRole(QPalette::Base);
    sample->setAutoFillBackground(true);
    sample->setMargin(fontMetrics().height() / 3);
    sample->setFixedSize(22 * fontMetrics().height(), 3 * fontMetrics().height());
    const auto showSample = [this, sample] { sample->setFont({family_->currentText(), size_->value()}); };
    connect(family_, &QFontComboBox::currentFontChanged, this, showSample);
    connect(size_, &QSpinBox::valueChanged, this, showSample);
    showSample();

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetFixedSize);
    form->addRow(tr("&Theme:"), theme_);
    form->addRow(tr("Code &font:"), family_);
    form->addRow(tr("&Size:"), size_);
    form->addRow(QString(), sample);
    form->addRow(tr("&Indent with:"), indent_);
    form->addRow(QString(), completes_);
    form->addRow(QString(), restores_);
    form->addRow(buttons);
}

void PreferencesDialog::writeTo(Preferences& preferences) const {
    preferences.darkTheme = theme_->currentIndex() == 1;
    if (family_->currentText() != firstFamily_)
        preferences.fontFamily = family_->currentText();
    if (size_->value() != firstSize_)
        preferences.fontSize = size_->value();
    preferences.editor = {static_cast<EditorOptions::Indent>(indent_->currentIndex()), completes_->isChecked()};
    preferences.restoresSession = restores_->isChecked();
}

} // namespace vt
