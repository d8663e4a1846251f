#include "app/ide/breakpoints/breakpoint_store.h"

#include "app/ide/breakpoints/renaming.h"
#include "core/source/error.h"

#include <QFileInfo>
#include <QStandardPaths>

namespace vt {
namespace {

/// Unlike an untitled buffer or a built-in example.
bool isFileOnDisk(const std::string& path) {
    const QFileInfo info(QString::fromStdString(path));
    return info.isAbsolute() && info.isNativePath() && info.isFile();
}

bool shareLine(const Breakpoint& a, const Breakpoint& b) {
    return a.kind == BreakKind::Line && b.kind == BreakKind::Line && a.line == b.line && a.path == b.path;
}

bool hasOptions(const Breakpoint& breakpoint) {
    return !breakpoint.condition.empty() || breakpoint.fromHit > 1 || !breakpoint.logMessage.empty();
}

std::vector<Breakpoint> mergeSharedLines(const std::vector<Breakpoint>& breakpoints) {
    std::vector<Breakpoint> merged;
    for (const Breakpoint& breakpoint : breakpoints) {
        const auto rival = std::ranges::find_if(merged, [&](const Breakpoint& b) { return shareLine(b, breakpoint); });
        if (rival != merged.end()) {
            if (hasOptions(*rival) || !hasOptions(breakpoint))
                continue;
            merged.erase(rival);
        }
        merged.push_back(breakpoint);
    }
    return merged;
}

Breakpoint lineBreakpoint(const std::string& path, int line) {
    Breakpoint breakpoint;
    breakpoint.path = path;
    breakpoint.line = line;
    return breakpoint;
}

} // namespace

QString BreakpointStore::defaultFile() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/breakpoints.json";
}

BreakpointStore::BreakpointStore(QString file, QObject* parent) : QObject(parent), file_(std::move(file)) {
    constexpr int saveDelayMilliseconds = 500;
    saveTimer_.setSingleShot(true);
    saveTimer_.setInterval(saveDelayMilliseconds);
    connect(&saveTimer_, &QTimer::timeout, this, &BreakpointStore::save);

    saved_ = readBreakpointFile(file_);
    for (auto& [path, remembered] : saved_) {
        if (!isFileOnDisk(path))
            continue;
        watches_[path] = remembered.watches;
        for (Breakpoint& breakpoint : remembered.breakpoints)
            breakpoint.id = ++lastId_;
        std::ranges::copy(mergeSharedLines(remembered.breakpoints), std::back_inserter(breakpoints_));
    }
}

BreakpointStore::~BreakpointStore() {
    // Its receivers may be half destroyed by now.
    blockSignals(true);
    save();
}

const Breakpoint* BreakpointStore::at(const std::string& path, int line) const {
    const Breakpoint wanted = lineBreakpoint(path, line);
    const auto found = std::ranges::find_if(breakpoints_, [&](const Breakpoint& b) { return shareLine(b, wanted); });
    return found == breakpoints_.end() ? nullptr : &*found;
}

void BreakpointStore::toggle(const std::string& path, int line) {
    const Breakpoint wanted = lineBreakpoint(path, line);
    std::vector<Breakpoint> breakpoints = breakpoints_;
    if (std::erase_if(breakpoints, [&](const Breakpoint& b) { return shareLine(b, wanted); }) > 0)
        commit(std::move(breakpoints));
    else
        add(wanted);
}

int BreakpointStore::add(Breakpoint breakpoint) {
    for (const Breakpoint& existing : breakpoints_) {
        Breakpoint twin = breakpoint;
        twin.id = breakpoint.id = existing.id;
        twin.enabled = existing.enabled;
        if (twin == existing || shareLine(breakpoint, existing)) {
            update(std::move(breakpoint));
            return twin.id;
        }
    }
    const int id = breakpoint.id = ++lastId_;
    std::vector<Breakpoint> breakpoints = breakpoints_;
    breakpoints.push_back(std::move(breakpoint));
    commit(std::move(breakpoints));
    return id;
}

void BreakpointStore::update(Breakpoint breakpoint) {
    if (std::ranges::count(breakpoints_, breakpoint.id, &Breakpoint::id) == 0)
        return;
    std::vector<Breakpoint> breakpoints = breakpoints_;
    std::erase_if(breakpoints, [&](const Breakpoint& b) { return b.id != breakpoint.id && shareLine(b, breakpoint); });
    const auto old = std::ranges::find(breakpoints, breakpoint.id, &Breakpoint::id);
    *old = std::move(breakpoint);
    commit(std::move(breakpoints));
}

void BreakpointStore::remove(const std::vector<int>& ids) {
    std::vector<Breakpoint> breakpoints = breakpoints_;
    std::erase_if(breakpoints,
                  [&](const Breakpoint& breakpoint) { return std::ranges::count(ids, breakpoint.id) > 0; });
    commit(std::move(breakpoints));
}

void BreakpointStore::move(int id, int line) {
    std::vector<Breakpoint> breakpoints = breakpoints_;
    if (const auto moved = std::ranges::find(breakpoints, id, &Breakpoint::id);
        moved != breakpoints.end() && moved->kind == BreakKind::Line)
        moved->line = line;
    commit(std::move(breakpoints));
}

void BreakpointStore::renamePath(const std::string& oldPath, const std::string& newPath) {
    if (oldPath == newPath)
        return;
    setWatches(newPath, watches(oldPath));
    setWatches(oldPath, {});
    std::vector<Breakpoint> breakpoints = breakpoints_;
    std::erase_if(breakpoints, [&](const Breakpoint& breakpoint) { return breakpoint.path == newPath; });
    for (Breakpoint& breakpoint : breakpoints) {
        if (breakpoint.path == oldPath)
            breakpoint.path = newPath;
    }
    commit(std::move(breakpoints));
}

void BreakpointStore::renameSymbol(const std::vector<std::string>& paths, const QString& oldName,
                                   const QString& newName) {
    std::vector<Breakpoint> breakpoints = breakpoints_;
    for (Breakpoint& breakpoint : breakpoints) {
        if (std::ranges::count(paths, breakpoint.path) > 0)
            breakpoint = renamedIn(breakpoint, oldName, newName);
    }
    commit(std::move(breakpoints));
    for (const std::string& path : paths) {
        std::vector<std::string> expressions = watches(path);
        for (std::string& expression : expressions)
            expression = renamedIn(expression, oldName, newName);
        setWatches(path, std::move(expressions));
    }
    emit watchesRenamed();
}

std::vector<std::string> BreakpointStore::watches(const std::string& path) const {
    const auto found = watches_.find(path);
    return found == watches_.end() ? std::vector<std::string>() : found->second;
}

void BreakpointStore::setWatches(const std::string& path, std::vector<std::string> expressions) {
    if (expressions == watches(path))
        return;
    watches_[path] = std::move(expressions);
    markUnsaved(path);
}

void BreakpointStore::commit(std::vector<Breakpoint> breakpoints) {
    if (breakpoints == breakpoints_)
        return;
    const auto markMissing = [this](const std::vector<Breakpoint>& these, const std::vector<Breakpoint>& from) {
        for (const Breakpoint& breakpoint : these) {
            if (std::ranges::find(from, breakpoint) == from.end())
                markUnsaved(breakpoint.path);
        }
    };
    markMissing(breakpoints, breakpoints_);
    markMissing(breakpoints_, breakpoints);
    breakpoints_ = std::move(breakpoints);
    emit changed();
}

void BreakpointStore::markUnsaved(const std::string& path) {
    unsaved_.insert(path);
    saveTimer_.start();
}

void BreakpointStore::save() {
    saveTimer_.stop();
    std::map<std::string, RememberedChange> changes;
    for (const std::string& path : unsaved_) {
        RememberedFile file{{}, watches(path)};
        std::ranges::copy_if(breakpoints_, std::back_inserter(file.breakpoints),
                             [&](const Breakpoint& breakpoint) { return breakpoint.path == path; });
        // A file that is not on disk stays unsaved, since it may yet come to exist.
        if (isFileOnDisk(path) && file != saved_[path])
            changes[path] = {saved_[path], std::move(file)};
    }
    if (changes.empty())
        return;
    try {
        updateBreakpointFile(file_, changes);
        for (auto& [path, change] : changes) {
            saved_[path] = std::move(change.after);
            unsaved_.erase(path);
        }
        lastFailure_.clear();
    } catch (const Error& error) {
        const QString reason = tr("Breakpoints are not remembered: %1").arg(QString::fromUtf8(error.what()));
        if (std::exchange(lastFailure_, reason) != reason)
            emit saveFailed(reason);
    }
}

} // namespace vt
