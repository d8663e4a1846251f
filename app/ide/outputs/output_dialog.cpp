#include "app/ide/outputs/output_dialog.h"

#include "core/source/error.h"
#include "widgets/theme/theme.h"

#include <QDialogButtonBox>
#include <QEvent>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace vt {

OutputDialog::OutputDialog(const QString& title, const QString& introduction, const QString& submitText,
                           QWidget* parent)
    : QDialog(parent), fields_(new QWidget(this)), form_(new QFormLayout(fields_)), problem_(new QLabel(this)) {
    setWindowTitle(title);
    auto* heading = new QLabel(introduction, this);
    for (QLabel* label : {heading, problem_}) {
        label->setTextFormat(Qt::PlainText);
        label->setWordWrap(true);
    }
    problem_->setObjectName("problem");
    problem_->hide();
    colorProblem();
    form_->setContentsMargins({});
    fields_->setMinimumWidth(fontMetrics().averageCharWidth() * 62);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    submit_ = buttons->addButton(submitText, QDialogButtonBox::AcceptRole);
    submit_->setObjectName("submit");
    submit_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &OutputDialog::submitted);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* layout = new QVBoxLayout(this);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->setSpacing(fontMetrics().height() * 2 / 3);
    for (QWidget* part : std::initializer_list<QWidget*>{heading, fields_, problem_, buttons})
        layout->addWidget(part);
}

void OutputDialog::ask() {
    problem_->hide();
    setBusy(false);
    asOpened_.clear();
    for (QLineEdit* field : fields_->findChildren<QLineEdit*>())
        asOpened_.push_back({field, field->text(), field->isModified()});
    open();
}

void OutputDialog::reject() {
    for (const FieldText& old : std::exchange(asOpened_, {})) {
        old.field->setText(old.text);
        old.field->setModified(old.isModified);
    }
    QDialog::reject();
}

void OutputDialog::attempt(const std::function<void()>& step) {
    problem_->hide();
    try {
        step();
    } catch (const Error& error) {
        showProblem(QString::fromUtf8(error.what()));
    }
}

void OutputDialog::showProblem(const QString& problem) {
    setBusy(false);
    problem_->setText(problem.left(1).toUpper() + problem.mid(1) + '.');
    problem_->show();
}

void OutputDialog::setBusy(bool busy) {
    fields_->setEnabled(!busy);
    submit_->setEnabled(!busy);
    // Disabling moves the focus to Cancel, which would take Enter from then on.
    if (QWidget* last = fields_->focusWidget(); last != nullptr && !busy)
        last->setFocus();
}

void OutputDialog::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        colorProblem();
    QDialog::changeEvent(event);
}

void OutputDialog::colorProblem() {
    QPalette colors;
    colors.setColor(QPalette::WindowText, themeOf(palette()).error);
    problem_->setPalette(colors);
}

} // namespace vt
