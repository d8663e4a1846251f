#include "app/ide/documents/recovery.h"

#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/targets.h"
#include "widgets/controls/prompt.h"

#include <QFileInfo>

namespace vt {
namespace {

QMessageBox::StandardButton askToRestore(QWidget* parent, const UnsavedWork& work) {
    std::vector<std::string> paths;
    std::ranges::transform(work, std::back_inserter(paths), &UnsavedDocument::path);
    QStringList names;
    for (const std::string& path : paths)
        names << distinctNameOf(path, paths);
    return prompt(parent, QMessageBox::Question, Recovery::tr("Unsaved Work"),
                  Recovery::tr("The IDE ended with unsaved changes to:\n\n%1\n\nRestoring them runs nothing and "
                               "changes no file until you save.")
                      .arg(listOfNames(names)),
                  {{QMessageBox::Yes, Recovery::tr("&Restore")},
                   {QMessageBox::Discard, Recovery::tr("&Discard")},
                   {QMessageBox::Cancel, Recovery::tr("Ask &Next Time")}});
}

std::unique_ptr<Document> emptyDocumentFor(const UnsavedDocument& copy, Document::Kind kind, const std::string& path,
                                           Workspace& workspace) {
    if (copy.type == UnsavedDocument::imageType)
        return std::make_unique<ImageDocument>(kind, path, workspace);
    if (copy.type != UnsavedDocument::sourceType)
        throw Error("it is damaged");
    const Target* target = findTarget(copy.content["target"].toString().toStdString());
    return std::make_unique<SourceDocument>(kind, path, workspace.watcher(), target ? *target : defaultTarget());
}

} // namespace

Recovery::Recovery(Workspace& workspace) : QObject(&workspace), workspace_(workspace) {
    constexpr int delayMilliseconds = 500;
    timer_.setSingleShot(true);
    timer_.setInterval(delayMilliseconds);
    writer_.setMaxThreadCount(1);
    connect(&timer_, &QTimer::timeout, this, [this] {
        writer_.clear();
        writer_.start([this, work = collect()] { write(work); });
    });
    for (const auto signal : {&Workspace::documentAdded, &Workspace::documentChanged, &Workspace::documentClosed})
        connect(&workspace, signal, this, &Recovery::schedule);
}

void Recovery::schedule() {
    // Not restarted, so that steady typing is kept too.
    if (!timer_.isActive())
        timer_.start();
}

UnsavedWork Recovery::collect() const {
    UnsavedWork work;
    for (const Document* document : workspace_.documents()) {
        if (document->isModified())
            work.push_back(document->unsavedCopy());
    }
    return work;
}

bool Recovery::flush() {
    timer_.stop();
    writer_.clear();
    writer_.waitForDone();
    return write(collect());
}

bool Recovery::write(const UnsavedWork& work) {
    try {
        store_.write(work);
        return true;
    } catch (const Error& error) {
        const QString text = tr("Unsaved work is not being backed up: %1").arg(error.what());
        QMetaObject::invokeMethod(
            this, [this, text] { emit message(text); }, Qt::QueuedConnection);
        return false;
    }
}

bool Recovery::offer() {
    bool restored = false;
    for (const AbandonedWork& abandoned : store_.findAbandoned()) {
        if (abandoned.work.empty()) {
            emit message(tr("Unsaved work that this release cannot read is kept in %1").arg(abandoned.file));
            continue;
        }
        const auto answer = askToRestore(&workspace_, abandoned.work);
        if (answer == QMessageBox::Discard)
            abandoned.keepOnly({});
        else if (answer == QMessageBox::Yes)
            restored = restoreAll(abandoned) || restored;
    }
    return restored;
}

bool Recovery::restoreAll(const AbandonedWork& abandoned) {
    UnsavedWork rest;
    QStringList reasons;
    for (const UnsavedDocument& copy : abandoned.work) {
        try {
            restore(copy);
        } catch (const Error& error) {
            rest.push_back(copy);
            reasons << tr("%1 cannot be restored: %2.").arg(fileNameOf(copy.path), error.what());
        }
    }
    const bool restoredAny = rest.size() < abandoned.work.size();
    try {
        // The old copy goes only once there is a new one.
        if (restoredAny && flush())
            abandoned.keepOnly(rest);
    } catch (const Error& error) {
        emit message(asSentence(error.what()));
    }
    if (!rest.empty())
        prompt(&workspace_, QMessageBox::Warning, tr("Unsaved Work"),
               listOfNames(reasons) + "\n\n" + tr("The copy is kept in %1.").arg(abandoned.file));
    return restoredAny;
}

void Recovery::restore(const UnsavedDocument& copy) {
    const bool hasPath = QFileInfo(QString::fromStdString(copy.path)).isAbsolute();
    const std::string path = canonicalPath(copy.path);
    Document* document = hasPath ? workspace_.findDocument(path) : nullptr;
    if (document != nullptr && !document->isModified() && document->unsavedCopy().type == copy.type) {
        document->restore(copy);
    } else {
        // A second copy of work on one file opens beside the first.
        const bool ownsPath = hasPath && document == nullptr;
        const bool ownsFile = ownsPath && !isUntitledPath(path);
        auto fresh = emptyDocumentFor(copy, ownsFile ? Document::Kind::File : Document::Kind::Untitled,
                                      ownsPath ? path : untitledPath(fileNameOf(copy.path)), workspace_);
        try {
            // On top of the file, so that the unsaved changes can be undone.
            if (ownsFile)
                fresh->load();
        } catch (const Error&) {
            // Restoring looks at the file again, and says what is wrong with it.
        }
        fresh->restore(copy);
        document = workspace_.add(std::move(fresh));
    }
    workspace_.setCurrentDocument(document);
}

} // namespace vt
