#include "tests/app/ide/random/disk_oracle.h"

#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/tab_log.h"

namespace vt::test {

DiskOracle::DiskOracle(QString folder, TabLog& log, Journal& journal)
    : folder_(std::move(folder)), log_(log), journal_(journal), files_(filesIn(folder_)) {}

void DiskOracle::allowReplacing(const QString& name) {
    if (const auto file = files_.constFind(folder_ + '/' + name); file != files_.constEnd())
        mayReplace_[file.key()] = file.value();
}

void DiskOracle::check() {
    const Files before = std::exchange(files_, filesIn(folder_));
    for (auto old = before.begin(); old != before.end(); ++old) {
        if (!files_.contains(old.key()))
            journal_.fail(lastPartOf(old.key()) + " was deleted");
        // Only the IDE writes links here, so none is ever newer.
        else if (files_[old.key()] != old.value() && !old.key().endsWith(".links"))
            judgeReplacement(old.key(), old.value());
    }
}

void DiskOracle::judgeReplacement(const QString& path, const QByteArray& old) {
    const auto knewIt = [&](const Tab& tab) { return tab.path == path && tab.knownVersions.contains(qHash(old)); };
    if (mayReplace_.contains(path) && mayReplace_[path] == old)
        journal_.count("file replaced after a question");
    else if (std::ranges::any_of(log_.tabs(), knewIt))
        journal_.count("file saved");
    else
        journal_.fail(lastPartOf(path) + " was newer on disk, and was replaced without a question");
}

} // namespace vt::test
