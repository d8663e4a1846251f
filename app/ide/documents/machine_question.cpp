#include "app/ide/documents/machine_question.h"

#include "widgets/controls/prompt.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>

namespace vt {

const Target* askForMachine(QWidget* parent, const FileType& type) {
    QDialog dialog(parent);
    dialog.setObjectName("machineQuestion");
    dialog.setWindowTitle(QObject::tr("Which Machine?"));
    auto* reason = new QLabel(asSentence(type.doubt.c_str()), &dialog);
    reason->setTextFormat(Qt::PlainText);
    reason->setWordWrap(true);
    reason->setMinimumWidth(24 * reason->fontMetrics().height());
    auto* machines = new QComboBox(&dialog);
    for (const Target* target : allTargets())
        machines->addItem(QString::fromStdString(target->info().name));
    machines->setCurrentText(QString::fromStdString(type.target->info().name));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel, &dialog);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* form = new QFormLayout(&dialog);
    form->addRow(reason);
    form->addRow(QObject::tr("Open it for the &machine:"), machines);
    form->addRow(buttons);
    return dialog.exec() == QDialog::Accepted ? allTargets()[static_cast<std::size_t>(machines->currentIndex())]
                                              : nullptr;
}

} // namespace vt
