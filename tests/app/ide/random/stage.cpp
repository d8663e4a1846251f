#include "tests/app/ide/random/stage.h"

#include "app/ide/documents/recovery.h"
#include "app/ide/documents/workspace.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/oracle.h"

#include <QAction>

namespace vt::test {

Stage::Stage(Oracle& oracle, Journal& journal) : oracle_(oracle), journal_(journal) {
    start(false);
}

Stage::~Stage() {
    takeDown();
}

void Stage::start(bool keepStoredData) {
    ide_ = std::make_unique<IdeDriver>(keepStoredData);
    gate_.guard(*ide_->window);
    oracle_.watch(*ide_);
    ide_->window->start({}, false);
}

void Stage::takeDown() {
    oracle_.letGo();
    ide_.reset();
}

void Stage::judgeWhatIsLeft() {
    oracle_.work().noteAbandonedCopies();
    oracle_.checkAfterAction();
}

void Stage::kill(Backup backup) {
    if (backup == Backup::Flushed) {
        // In place of the second that noticing a deleted file may take, and the half second before a copy.
        ide_->workspace().checkDisk();
        ide_->workspace().recovery().flush();
    }
    Files atTheKill;
    const auto isBackedUp = [&] {
        oracle_.checkFilesAndTabs();
        atTheKill = storedData();
        return backup == Backup::Flushed || oracle_.work().missingFrom(atTheKill).isEmpty();
    };
    if (!journal_.waitFor(isBackedUp))
        journal_.fail("unsaved work in " + oracle_.work().missingFrom(atTheKill) + " never reaches a recovery copy");
    takeDown();
    resetStoredData(atTheKill);
    journal_.count("kill");
    judgeWhatIsLeft();
}

bool Stage::quit() {
    ide_->find<QAction>("quit")->trigger();
    if (ide_->window->isVisible())
        return false;
    takeDown();
    journal_.count("quit");
    judgeWhatIsLeft();
    return true;
}

} // namespace vt::test
