#include "app/ide/outputs/show_export.h"

#include "app/ide/outputs/export_dialog.h"
#include "core/export/duration.h"
#include "core/export/trace.h"
#include "core/source/error.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/prompt.h"

#include <QAction>
#include <QFileInfo>

namespace vt {

ShowExport::ShowExport(std::function<Show()> loadedShow, QWidget* window)
    : QObject(window), loadedShow_(std::move(loadedShow)),
      action_(makeAction(
          this,
          {"exportShow", tr("E&xport Show…"), tr("Write a stretch of the show as FSEQ, VCD or CSV"), {}, "save"})),
      dialog_(new ExportDialog(window)) {
    connect(action_, &QAction::triggered, this, &ShowExport::ask);
    connect(dialog_, &QDialog::finished, this, [this] { recording_.reset(); });
    connect(dialog_, &OutputDialog::submitted, this, [this] { dialog_->attempt([this] { confirm(); }); });
    connect(dialog_, &QDialog::rejected, this, &ShowExport::cancel);
}

void ShowExport::ask() {
    if (dialog_->isVisible())
        return;
    Show show = loadedShow_();
    recording_ = std::move(show.recording);
    dialog_->setShow(show.path, show.staleness);
    dialog_->suggestEnd(show.presentTime);
    dialog_->ask();
}

void ShowExport::confirm() {
    const QFileInfo file(dialog_->request().path);
    if (!file.isFile() || prompt(dialog_, QMessageBox::Question, tr("Export Show"),
                                 tr("%1 already exists. Replace it?").arg(file.fileName()),
                                 {{QMessageBox::Yes}, {QMessageBox::No, {}, true}}) == QMessageBox::Yes)
        start();
}

void ShowExport::start() {
    const ExportRequest request = dialog_->request();
    if (!recording_)
        throw Error("there is no show to export: the source must assemble first");
    cancel();
    dialog_->setBusy(true);
    dialog_->showProgress(0);
    reportReceiver_ = std::make_unique<QObject>();
    const auto report = [receiver = reportReceiver_.get()](auto action) {
        QMetaObject::invokeMethod(receiver, std::move(action), Qt::QueuedConnection);
    };
    thread_ = std::jthread([this, report, request, recording = recording_](const std::stop_token& stop) {
        int shown = 0;
        const auto progress = [&](double fraction) {
            if (const int percent = int(fraction * 100); std::exchange(shown, percent) != percent)
                report([this, percent] { dialog_->showProgress(percent); });
            return !stop.stop_requested();
        };
        Outcome outcome;
        try {
            outcome.end = exportTrace(*recording, request.path.toStdString(), request.from, request.to, progress);
        } catch (const Error& error) {
            outcome.problem = QString::fromUtf8(error.what());
        }
        report([this, outcome] { finish(outcome); });
    });
}

void ShowExport::cancel() {
    thread_ = {};
    reportReceiver_.reset();
    dialog_->showProgress({});
}

void ShowExport::finish(const Outcome& outcome) {
    dialog_->showProgress({});
    if (!outcome.end) {
        dialog_->showProblem(outcome.problem);
        return;
    }
    const ExportRequest request = dialog_->request();
    const QString message = *outcome.end < request.to ? tr("Exported %1 to %2, where the show stops, as %3")
                                                      : tr("Exported %1 to %2 as %3");
    dialog_->accept();
    emit exported(message.arg(QString::fromStdString(formatDuration(request.from)),
                              QString::fromStdString(formatDuration(*outcome.end)), request.path));
}

} // namespace vt
