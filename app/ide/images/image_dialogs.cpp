#include "app/ide/images/image_dialogs.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

namespace vt {

std::optional<NewDataFile> askForDataFile(QWidget* parent, const QString& name, std::uint32_t freeBytes) {
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("New Data File"));
    auto* nameField = new QLineEdit(name, &dialog);
    nameField->selectAll();
    auto* sizeField = new QSpinBox(&dialog);
    sizeField->setRange(0, static_cast<int>(freeBytes));
    sizeField->setValue(256);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel, &dialog);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* form = new QFormLayout(&dialog);
    form->addRow(QObject::tr("&Name:"), nameField);
    form->addRow(QObject::tr("&Bytes (%L1 are free):").arg(freeBytes), sizeField);
    form->addRow(buttons);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    return NewDataFile{nameField->text(), static_cast<std::uint32_t>(sizeField->value())};
}

} // namespace vt
