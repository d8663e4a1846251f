// Owns every breakpoint and watch expression, and remembers those of files on disk from one start to the next.
// Paths are compared as given, so pass canonical ones.
#pragma once

#include "app/ide/breakpoints/breakpoint_file.h"

#include <QTimer>

#include <map>
#include <set>

namespace vt {

class BreakpointStore : public QObject {
    Q_OBJECT

public:
    /// breakpoints.json in the application's data folder.
    static QString defaultFile();

    explicit BreakpointStore(QString file = defaultFile(), QObject* parent = nullptr);
    ~BreakpointStore() override;

    /// Oldest first.
    const std::vector<Breakpoint>& all() const { return breakpoints_; }
    /// The Line breakpoint there, or null.
    const Breakpoint* at(const std::string& path, int line) const;

    void toggle(const std::string& path, int line);
    /// Returns its new id. A line holds one breakpoint, and an exact twin is not added: that one's id is returned.
    int add(Breakpoint breakpoint);
    /// Of the one with its id. It displaces any other on its line.
    void update(Breakpoint breakpoint);
    void remove(const std::vector<int>& ids);
    /// Breakpoints that a deletion brings onto one line stay apart, so that undo can part them. They are merged when
    /// next loaded: the oldest with a condition, hit count or message stays, or else the oldest.
    void move(int id, int line);
    /// After Save As. What the new path had before is dropped, as its text was.
    void renamePath(const std::string& oldPath, const std::string& newPath);
    /// After Rename, in the program that has these files.
    void renameSymbol(const std::vector<std::string>& paths, const QString& oldName, const QString& newName);

    std::vector<std::string> watches(const std::string& path) const;
    /// Does not emit changed().
    void setWatches(const std::string& path, std::vector<std::string> expressions);

    /// Happens by itself soon after a change, and on destruction. It writes only what changed here, so several IDEs
    /// can share the file.
    void save();

signals:
    /// all() is different.
    void changed();
    void watchesRenamed();
    /// Once for each cause, until a save succeeds.
    void saveFailed(const QString& reason);

private:
    void commit(std::vector<Breakpoint> breakpoints);
    void markUnsaved(const std::string& path);

    QString file_;
    std::vector<Breakpoint> breakpoints_;
    std::map<std::string, std::vector<std::string>> watches_;
    int lastId_ = 0;
    /// As last loaded or saved by this store, to tell its own changes from those of other IDEs.
    RememberedFiles saved_;
    std::set<std::string> unsaved_;
    QTimer saveTimer_;
    QString lastFailure_;
};

} // namespace vt
