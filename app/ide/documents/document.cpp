#include "app/ide/documents/document.h"

#include "app/ide/documents/recovery_store.h"
#include "core/source/error.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/controls/prompt.h"

#include <QActionGroup>
#include <QFileInfo>
#include <QUuid>

namespace vt {

QString fileNameOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).fileName();
}

QString distinctNameOf(const std::string& path, const std::vector<std::string>& others) {
    std::size_t slash = path.rfind('/');
    const auto isShared = [&](const std::string& other) {
        return other != path && other.ends_with(path.substr(slash));
    };
    while (slash != std::string::npos && slash > 0 && !isUntitledPath(path) && std::ranges::any_of(others, isShared))
        slash = path.rfind('/', slash - 1);
    return QString::fromStdString(path.substr(slash + 1));
}

std::string untitledPath(const QString& name) {
    return ("/untitled/" + QUuid::createUuid().toString(QUuid::Id128) + '/' + name).toStdString();
}

bool isUntitledPath(const std::string& path) {
    return path.starts_with("/untitled/");
}

Document::Document(Kind kind, std::string path, FileWatcher& watcher, const TrackedFile::Format& format)
    : kind_(kind), path_(std::move(path)), file_(watcher, format), notice_(new NoticeBar("fileNotice", this)),
      choices_(new QActionGroup(this)) {
    const auto addChoice = [this](const ActionSpec& spec, bool reload) {
        QAction* choice = makeAction(choices_, spec);
        connect(choice, &QAction::triggered, this, [this, reload] { settleConflict(reload); });
        notice_->addButton(choice);
    };
    addChoice({"reloadFile", tr("Reload"), tr("Take what the file now holds; this can be undone")}, true);
    addChoice({"keepBuffer", tr("Keep Mine"), tr("Let the next save replace what the file now holds")}, false);
    connect(&file_, &TrackedFile::changed, this, &Document::checkDisk);
    // Watched before it is read, or a change between the two would go unnoticed.
    if (kind == Kind::File)
        file_.track(path_, {});
}

bool Document::isModified() const {
    return kind_ != Kind::ReadOnly && (unreadable_ || diverged_ || hasEdits());
}

void Document::noteEdit() {
    recovered_ = false;
    emit changed();
    // Later, because the edit may be only half made.
    const auto settle = [this] {
        if (noticeUndoneReload() || (!notice_->text().isEmpty() && !isModified()))
            checkDisk();
    };
    if (beforeReload_ || !notice_->text().isEmpty())
        QMetaObject::invokeMethod(this, settle, Qt::QueuedConnection);
}

void Document::markUnsaved() {
    diverged_ = true;
    emit changed();
}

void Document::load() {
    adopt(file_.read(path_), true);
}

void Document::adopt(const FileContent& content, bool isFirst) {
    decode(content, isFirst);
    beforeReload_.reset();
    original_ = content;
    if (kind_ == Kind::File)
        file_.track(path_, content.hash());
    becomeClean();
}

void Document::becomeClean() {
    unreadable_ = diverged_ = recovered_ = false;
    markClean();
    notice_->setNotice({});
    emit changed();
}

void Document::checkDisk() {
    if (kind_ != Kind::File)
        return;
    noticeUndoneReload();
    const bool wasUnreadable = std::exchange(unreadable_, false);
    try {
        const FileContent disk = file_.read(path_);
        if (disk.hash() == file_.hash()) {
            notice_->setNotice({});
        } else if (isModified() && !equals(disk)) {
            showConflict();
        } else {
            std::optional<FileContent> before = equals(disk) ? std::nullopt : std::optional(original_);
            adopt(disk);
            beforeReload_ = std::move(before);
            emit message(tr("Reloaded %1, which changed on disk").arg(name()));
        }
    } catch (const Error& error) {
        showUnreadable(error.what());
    }
    if (unreadable_ != wasUnreadable)
        emit changed();
}

bool Document::noticeUndoneReload() {
    try {
        if (!beforeReload_ || !equals(*beforeReload_))
            return false;
        file_.track(path_, beforeReload_->hash());
    } catch (const Error&) {
        // It never could be read, so undo cannot come back to it.
    }
    beforeReload_.reset();
    return true;
}

void Document::showConflict() {
    choices_->setEnabled(true);
    const QString text = file_.hash().isEmpty() ? tr("%1 may have changed on disk since this copy of it was kept.")
                                                : tr("%1 changed on disk, and you have unsaved changes.");
    notice_->setNotice(text.arg(name()), NoticeBar::Level::Warning);
}

void Document::showUnreadable(const char* reason) {
    unreadable_ = true;
    choices_->setEnabled(false);
    notice_->setNotice(tr("%1 This tab holds the only copy; save it to keep it.").arg(asSentence(reason)),
                       NoticeBar::Level::Error);
}

void Document::settleConflict(bool reload) {
    setFocus();
    try {
        // Read again, because it may have changed once more since the question was asked.
        const FileContent disk = file_.read(path_);
        if (reload) {
            adopt(disk);
            return;
        }
        original_ = disk;
        beforeReload_.reset();
        file_.track(path_, disk.hash());
        notice_->setNotice({});
        markUnsaved();
    } catch (const Error&) {
        checkDisk();
    }
}

TrackedFile::Outcome Document::saveTo(const std::string& path, const QByteArray& expectedHash) {
    Encoded encoded = encode(path);
    TrackedFile::Outcome outcome = file_.write(path, encoded.content, expectedHash);
    if (!outcome.isWritten)
        return outcome;
    kind_ = Kind::File;
    beforeReload_.reset();
    original_ = std::move(encoded.content);
    const std::string oldPath = std::exchange(path_, path);
    savedAs(oldPath);
    if (path_ != oldPath)
        emit moved(oldPath);
    becomeClean();
    if (outcome.trouble.empty())
        outcome.trouble = encoded.trouble;
    if (!outcome.trouble.empty())
        markUnsaved();
    return outcome;
}

void Document::discardChanges() {
    try {
        decode(original_, false);
    } catch (const Error&) {
        // Recovered work whose file could not be read has nothing to go back to.
    }
    becomeClean();
}

UnsavedDocument Document::unsavedCopy() const {
    return {type(), path_, file_.hash(), snapshot()};
}

void Document::restore(const UnsavedDocument& copy) {
    restoreSnapshot(copy.content);
    diverged_ = recovered_ = true;
    if (kind_ == Kind::File)
        file_.track(path_, copy.hash);
    checkDisk();
    emit changed();
}

} // namespace vt
