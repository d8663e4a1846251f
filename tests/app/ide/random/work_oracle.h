// No unsaved work is lost: it is in a tab, within reach of undo, on disk or in a recovery copy, or was discarded.
#pragma once

#include "tests/app/ide/random/files.h"
#include "tests/app/ide/random/tab_log.h"

namespace vt::test {

class Journal;

class WorkOracle {
public:
    WorkOracle(TabLog& log, Journal& journal) : log_(log), journal_(journal) {}

    void checkTabs();
    /// Not while the IDE is starting, when work is on its way from a copy to a tab.
    void checkClosedWork();
    /// The user meant what the tabs hold now. Undo joins keystrokes, so it cannot reach each state between them.
    void acceptTyping();
    void allowDiscarding(const QString& name) { mayDiscard_ << name; }
    void allowDiscardingAll() { mayDiscardAll_ = true; }
    void endAction();

    /// The name of a tab whose unsaved work is in none of these files, or else empty.
    QString missingFrom(const Files& storedData) const;
    /// Between two windows.
    void noteAbandonedCopies();

private:
    bool mayDiscard(const Tab& tab) const;
    void look(Tab& tab) const;
    bool handOver(const Tab& closed, QSet<const Tab*>& heirs);

    TabLog& log_;
    Journal& journal_;
    /// Tabs that went with unsaved work, until that is back or discarded.
    std::list<Tab> closedWork_;
    Files abandonedCopies_;
    QSet<QByteArray> abandonedWork_;
    QSet<QString> mayDiscard_;
    bool mayDiscardAll_ = false;
};

} // namespace vt::test
