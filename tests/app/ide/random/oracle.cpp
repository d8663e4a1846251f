#include "tests/app/ide/random/oracle.h"

#include "tests/app/ide/random/breakpoint_oracle.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/window/ide_driver.h"

#include <QAbstractButton>
#include <QRegularExpression>

namespace vt::test {

Oracle::Oracle(const QString& folder, Journal& journal)
    : journal_(journal), disk_(folder, log_, journal), work_(log_, journal), program_(log_, journal) {}

void Oracle::watch(const IdeDriver& ide) {
    ide_ = &ide;
    log_.watch(ide.workspace());
    program_.watch(ide);
}

void Oracle::letGo() {
    ide_ = nullptr;
    log_.closeAll();
}

void Oracle::checkFilesAndTabs() {
    disk_.check();
    work_.checkTabs();
}

void Oracle::checkAfterAction() {
    if (ide_ != nullptr) {
        program_.check();
        checkBreakpoints(*ide_, log_, journal_);
    }
    checkFilesAndTabs();
    work_.checkClosedWork();
    disk_.endAction();
    work_.endAction();
    log_.forgetClosed();
}

void Oracle::noteAnswer(const QMessageBox& box, QAbstractButton* button) {
    checkFilesAndTabs();
    static const QRegularExpression betweenWords("[\\s?]+");
    static const QRegularExpression warnsOfReplacing("overwrites|already exists");
    static const QRegularExpression shortenedList("and \\d+ more");
    const QMessageBox::StandardButton answer = box.standardButton(button);
    const bool replaces =
        box.text().contains(warnsOfReplacing) && (answer == QMessageBox::Save || answer == QMessageBox::Yes);
    for (const QString& word : box.text().split(betweenWords)) {
        if (replaces)
            disk_.allowReplacing(word);
        if (answer == QMessageBox::Discard)
            work_.allowDiscarding(word);
    }
    if (answer == QMessageBox::Discard && box.text().contains(shortenedList))
        work_.allowDiscardingAll();
}

void Oracle::changeOutside(const std::function<void()>& change) {
    checkFilesAndTabs();
    change();
    disk_.acceptOutsideChange();
    work_.checkTabs();
}

} // namespace vt::test
