#include "app/ide/documents/saver.h"

#include "app/ide/documents/document.h"
#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "core/source/error.h"
#include "widgets/controls/prompt.h"

namespace vt {
namespace {

std::vector<Document*> unsavedAmong(std::vector<Document*> documents) {
    for (Document* document : documents) {
        document->finishTyping();
        // A file that has just been deleted leaves its tab as the only copy.
        document->checkDisk();
    }
    std::erase_if(documents, [](const Document* document) { return !document->isModified(); });
    return documents;
}

} // namespace

Saver::Saver(Workspace& workspace) : QObject(&workspace), workspace_(workspace) {}

bool Saver::save(Document* document) {
    document->finishTyping();
    if (document->kind() != Document::Kind::File)
        return saveAs(document);
    // What was not edited here has nothing to set against a newer file, and is reloaded instead.
    document->checkDisk();
    return write(document, std::string(document->path()), document->file().hash());
}

bool Saver::saveAs(Document* document) {
    document->finishTyping();
    const QString suggestion = document->kind() == Document::Kind::File ? QString::fromStdString(document->path())
                                                                        : workspace_.settings().startFolder() + '/' +
                                                                              document->name().remove('<').remove('>');
    const std::string path = askPathToSave(&workspace_, tr("Save %1 As").arg(document->name()), suggestion,
                                           document->nameFilter(), document->usualExtension());
    if (path.empty())
        return false;
    const Document* owner = workspace_.findDocument(path);
    if (owner == document && document->kind() == Document::Kind::File)
        return save(document);
    if (owner != nullptr && owner != document) {
        prompt(&workspace_, QMessageBox::Warning, tr("Save As"),
               tr("%1 is open in another tab. Close it first, or choose another name.").arg(owner->name()));
        return false;
    }
    // The dialog has asked about whatever is there.
    return write(document, path, document->file().hashOnDisk(path));
}

bool Saver::saveAll() {
    workspace_.currentDocument()->finishTyping();
    return saveEach(workspace_.documents());
}

bool Saver::saveEach(std::vector<Document*> documents) {
    // Sources first, because the link from an image follows an untitled source to its new file.
    std::stable_partition(documents.begin(), documents.end(),
                          [this](const Document* d) { return workspace_.findSource(d->path()); });
    return std::ranges::all_of(documents, [this](Document* each) { return !each->isModified() || save(each); });
}

bool Saver::confirmOverwrite(const std::string& path, bool isCertain) {
    const QString text = isCertain ? tr("%1 has changed on disk since you opened it. Saving overwrites those changes.")
                                   : tr("%1 may have changed on disk since this copy of it was kept. Saving "
                                        "overwrites whatever it holds now.");
    return prompt(&workspace_, QMessageBox::Warning, tr("Changed on Disk"),
                  text.arg(fileNameOf(path)) + "\n\n" + tr("To keep both, cancel and choose Save As."),
                  {{QMessageBox::Save, tr("&Overwrite")}, {QMessageBox::Cancel, {}, true}}) == QMessageBox::Save;
}

bool Saver::write(Document* document, const std::string& path, QByteArray expectedHash) {
    if (!document->prepareToSave())
        return false;
    TrackedFile::Outcome outcome;
    try {
        // Leave to overwrite holds only for the content that was there when the user was asked.
        while (!(outcome = document->saveTo(path, expectedHash)).isWritten) {
            const bool isCertain = !expectedHash.isEmpty() || path != document->path();
            expectedHash = document->file().hashOnDisk(path);
            if (!confirmOverwrite(path, isCertain))
                return false;
        }
    } catch (const Error& error) {
        prompt(&workspace_, QMessageBox::Critical, tr("Save"),
               tr("%1\n\nNothing on disk was changed, and your work is still in its tab. Save As can put it "
                  "somewhere else.")
                   .arg(asSentence(error.what())));
        return false;
    }
    workspace_.settings().addRecentFile(QString::fromStdString(path));
    if (!outcome.trouble.empty()) {
        prompt(&workspace_, QMessageBox::Warning, tr("Save"),
               tr("%1 was saved, but not its links to sources. %2")
                   .arg(document->name(), asSentence(outcome.trouble.c_str())));
        return false;
    }
    emit message(document->savedMessage());
    return true;
}

QMessageBox::StandardButton Saver::askAboutUnsaved(const std::vector<Document*>& unsaved) {
    QStringList names;
    for (const Document* document : unsaved)
        names << workspace_.tabs().nameOf(document->path());
    const bool isOne = unsaved.size() == 1;
    Document* current = workspace_.currentDocument();
    if (isOne)
        workspace_.setCurrentDocument(unsaved.front());
    const auto answer = prompt(&workspace_, QMessageBox::Question, tr("Unsaved Changes"),
                               isOne ? tr("Save the changes to %1?").arg(names.front())
                                     : tr("Save the changes to these files?\n\n%1").arg(listOfNames(names)),
                               {{QMessageBox::Save, isOne ? tr("&Save") : tr("&Save All")},
                                {QMessageBox::Discard, isOne ? tr("&Discard") : tr("&Discard All")},
                                {QMessageBox::Cancel}});
    workspace_.setCurrentDocument(current);
    return answer;
}

bool Saver::confirmClose(std::vector<Document*> documents) {
    // An answer covers only the files that its question named. While it is open, a build may land in an image, or a
    // file may be deleted.
    for (std::vector<Document*> unsaved; !(unsaved = unsavedAmong(documents)).empty();) {
        const auto answer = askAboutUnsaved(unsaved);
        if (answer == QMessageBox::Discard)
            std::erase_if(documents, [&](const Document* each) { return std::ranges::count(unsaved, each) > 0; });
        else if (answer != QMessageBox::Save || !saveEach(documents))
            return false;
    }
    return true;
}

bool Saver::close(const std::vector<Document*>& documents) {
    if (!confirmClose(documents))
        return false;
    for (Document* document : documents) {
        if (document->isModified())
            document->discardChanges();
    }
    for (Document* document : documents)
        workspace_.remove(document);
    return true;
}

} // namespace vt
