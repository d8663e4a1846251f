#include "app/ide/outputs/export_dialog.h"

#include "core/export/duration.h"
#include "core/export/trace.h"
#include "core/source/error.h"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QProgressBar>
#include <QPushButton>

namespace vt {

ExportDialog::ExportDialog(QWidget* parent)
    : OutputDialog(tr("Export Show"),
                   tr("Writes the light levels of a stretch of show time. Times look like 250ms, 90s or 1h30m."),
                   tr("&Export"), parent),
      show_(new QLabel), format_(new QComboBox), from_(new QLineEdit("0s")), to_(new QLineEdit), path_(new QLineEdit),
      progress_(new QProgressBar) {
    setObjectName("exportDialog");
    show_->setObjectName("exportedShow");
    show_->setTextFormat(Qt::PlainText);
    show_->setWordWrap(true);
    format_->setObjectName("format");
    from_->setObjectName("from");
    to_->setObjectName("to");
    path_->setObjectName("path");
    for (const TraceFormat& format : traceFormats())
        format_->addItem(QString::fromUtf8(format.description), QString::fromUtf8(format.extension));
    auto* browseButton = new QPushButton(tr("&Browse…"));
    browseButton->setAutoDefault(false);

    form()->addRow(tr("Show:"), show_);
    form()->addRow(tr("F&ormat:"), format_);
    form()->addRow(tr("&From:"), from_);
    form()->addRow(tr("&To:"), to_);
    form()->addRow(tr("F&ile:"), path_);
    form()->addRow(QString(), browseButton);
    form()->setAlignment(browseButton, Qt::AlignRight);
    auto* column = qobject_cast<QBoxLayout*>(layout());
    column->insertWidget(column->count() - 1, progress_);
    progress_->hide();

    connect(format_, &QComboBox::activated, this, [this] { path_->setText(withExtension(path_->text())); });
    connect(path_, &QLineEdit::textChanged, this, &ExportDialog::followPath);
    connect(browseButton, &QPushButton::clicked, this, &ExportDialog::browse);
}

void ExportDialog::setShow(const QString& showPath, const QString& staleness) {
    const QString name = showPath.isEmpty() ? tr("none is loaded") : QFileInfo(showPath).fileName();
    show_->setText(staleness.isEmpty() ? name : tr("%1, as the machine has it (%2)").arg(name, staleness));
    if (std::exchange(showPath_, showPath) == showPath)
        return;
    const QFileInfo show(showPath.isEmpty() ? "show" : showPath);
    // Examples and unsaved shows have no folder that could take it.
    folder_ = show.isAbsolute() && QFileInfo(show.path()).isWritable() ? show.path() : QDir::homePath();
    path_->setText(QDir(folder_).filePath(show.completeBaseName() + extension()));
}

void ExportDialog::suggestEnd(Micros presentTime) {
    const Micros seconds = (presentTime + microsPerSecond - 1) / microsPerSecond;
    if (!to_->isModified())
        to_->setText(QString::fromStdString(formatDuration((seconds > 0 ? seconds : 60) * microsPerSecond)));
}

ExportRequest ExportDialog::request() const {
    const Micros from = parseDuration(from_->text().toStdString());
    const Micros to = parseDuration(to_->text().toStdString());
    if (to <= from)
        throw Error("the end must come after the start");
    if (QFileInfo(path_->text()).completeBaseName().trimmed().isEmpty())
        throw Error("name the file to write");
    return {QDir(folder_).absoluteFilePath(withExtension(path_->text())), from, to};
}

void ExportDialog::showProgress(std::optional<int> percent) {
    progress_->setValue(percent.value_or(0));
    progress_->setVisible(percent.has_value());
}

QString ExportDialog::extension() const {
    return format_->currentData().toString();
}

QString ExportDialog::withExtension(const QString& path) const {
    const QString present = QString::fromStdString(extensionOf(path.toStdString()));
    if (present == extension())
        return path;
    // Only another format's extension is replaced, so the name of a source never comes out.
    return (format_->findData(present) >= 0 ? path.chopped(present.size()) : path) + extension();
}

void ExportDialog::followPath() {
    if (const int index = format_->findData(QString::fromStdString(extensionOf(path_->text().toStdString())));
        index >= 0)
        format_->setCurrentIndex(index);
}

void ExportDialog::browse() {
    const QString path = QFileDialog::getSaveFileName(this, windowTitle(), path_->text(),
                                                      format_->currentText() + " (*" + extension() + ")", nullptr,
                                                      QFileDialog::DontConfirmOverwrite);
    if (!path.isEmpty())
        path_->setText(path);
}

} // namespace vt
