#pragma once

#include "core/target/probes.h"

#include <QObject>

#include <memory>
#include <thread>

class QAction;

namespace vt {

struct Recording;
class ExportDialog;

/// Writes a stretch of the show to a file, on a thread of its own. Destroying it cancels.
class ShowExport : public QObject {
    Q_OBJECT

public:
    /// Its name and its data are taken together when the dialog opens, so that they cannot part.
    struct Show {
        /// The show's own file, after which the export is named at first.
        QString path;
        /// How it differs from what the editor shows, or empty.
        QString staleness;
        /// Null if nothing is loaded.
        std::shared_ptr<const Recording> recording;
        Micros presentTime = 0;
    };

    ShowExport(std::function<Show()> loadedShow, QWidget* window);

    QAction* action() const { return action_; }

signals:
    /// A line of plain text for the status bar.
    void exported(const QString& message);

private:
    struct Outcome {
        std::optional<Micros> end;
        QString problem;
    };

    void ask();
    void confirm();
    void start();
    void cancel();
    void finish(const Outcome& outcome);

    std::function<Show()> loadedShow_;
    std::shared_ptr<const Recording> recording_;
    QAction* action_;
    ExportDialog* dialog_;
    /// Takes the thread's reports, so that those still queued when it is cancelled go with it.
    std::unique_ptr<QObject> reportReceiver_;
    std::jthread thread_;
};

} // namespace vt
