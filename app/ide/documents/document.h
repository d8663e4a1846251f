// What every tab has, be it a source or an image: one way to load, watch, save, discard and recover.
#pragma once

#include "app/ide/documents/tracked_file.h"

#include <QWidget>

class QActionGroup;
class QJsonObject;

namespace vt {

class NoticeBar;
struct UnsavedDocument;

/// A path without its folder.
QString fileNameOf(const std::string& path);
/// With as much of its folder as tells it from others of its name.
QString distinctNameOf(const std::string& path, const std::vector<std::string>& others);
/// For a document that has no file. It is in no real folder, and no other document ever gets it, so that an image's
/// link to it holds for as long as sessions and recovery bring the document back.
std::string untitledPath(const QString& name);
bool isUntitledPath(const std::string& path);

class Document : public QWidget {
    Q_OBJECT
public:
    enum class Kind : std::uint8_t { File, Untitled, ReadOnly };

    Kind kind() const { return kind_; }
    /// Canonical. Only a File's is on the disk.
    const std::string& path() const { return path_; }
    QString name() const { return fileNameOf(path_); }
    const TrackedFile& file() const { return file_; }
    bool isModified() const;
    /// Restored after a crash, and not edited or saved since. It should not run, or be previewed, unasked.
    bool isRecovered() const { return recovered_; }

    /// Gives a new File its content. Throws an Error that names the file.
    void load();
    /// Reloads a clean document, and offers a choice in a modified one.
    void checkDisk();
    /// As TrackedFile::write(). After trouble it still counts as modified.
    TrackedFile::Outcome saveTo(const std::string& path, const QByteArray& expectedHash);
    /// Goes back to what was last loaded or saved.
    virtual void discardChanges();
    /// For content that is in no file although it was never edited.
    void markUnsaved();

    UnsavedDocument unsavedCopy() const;
    /// Throws an Error for a copy that is damaged or too new, and then nothing has changed.
    void restore(const UnsavedDocument& copy);

    /// Takes in a value that is still being typed into a field.
    virtual void finishTyping() {}
    /// Asks whatever must be settled before the content can be written. False if the user cancels.
    virtual bool prepareToSave() { return true; }
    /// For a file dialog: "vTree sources (*.q)".
    virtual QString nameFilter() const = 0;
    /// With its dot.
    virtual std::string usualExtension() const = 0;
    /// What the status bar says after a save.
    virtual QString savedMessage() const { return tr("Saved %1").arg(name()); }

    enum class Step : std::uint8_t { Undo, Redo };
    virtual bool canTake(Step step) const = 0;
    virtual void take(Step step) = 0;

signals:
    /// Its content, name or modified state.
    void changed();
    /// By Save As; changed() follows.
    void moved(const std::string& oldPath);
    void message(const QString& text);

protected:
    struct Encoded {
        FileContent content;
        /// What the file cannot hold, if anything.
        std::string trouble = {};
    };

    Document(Kind kind, std::string path, FileWatcher& watcher, const TrackedFile::Format& format);

    /// For the subclass to place.
    NoticeBar* notice() const { return notice_; }
    /// What the file held when it was last loaded, saved or ruled on.
    const FileContent& original() const { return original_; }
    void setOriginal(FileContent content) { original_ = std::move(content); }
    /// Call after every change to the content.
    void noteEdit();

    /// Whether the content differs from its state at the last markClean().
    virtual bool hasEdits() const = 0;
    virtual void markClean() = 0;
    /// Takes a file's content, as a step that can be undone unless it is the first. Throws an Error, and then nothing
    /// has changed.
    virtual void decode(const FileContent& content, bool isFirst) = 0;
    /// Whether decode() would change nothing. May throw as it does.
    virtual bool equals(const FileContent& content) const = 0;
    virtual Encoded encode(const std::string& path) const = 0;
    virtual void savedAs(const std::string& /*oldPath*/) {}
    /// UnsavedDocument::type and UnsavedDocument::content.
    virtual QString type() const = 0;
    virtual QJsonObject snapshot() const = 0;
    virtual void restoreSnapshot(const QJsonObject& snapshot) = 0;

private:
    void adopt(const FileContent& content, bool isFirst = false);
    void becomeClean();
    /// Undoing a reload that the user never asked for makes the file newer than the document again.
    bool noticeUndoneReload();
    void showConflict();
    void showUnreadable(const char* reason);
    void settleConflict(bool reload);

    Kind kind_;
    std::string path_;
    TrackedFile file_;
    FileContent original_;
    /// What it was before the last reload that the user did not ask for.
    std::optional<FileContent> beforeReload_;
    // With either of these the tab holds the only copy, and needs saving even if it was not edited.
    bool unreadable_ = false;
    bool diverged_ = false;
    bool recovered_ = false;
    NoticeBar* notice_;
    QActionGroup* choices_;
};

} // namespace vt
