// Knows what the user did and answered, and from that alone what the IDE may do.
#pragma once

#include "tests/app/ide/random/disk_oracle.h"
#include "tests/app/ide/random/program_oracle.h"
#include "tests/app/ide/random/work_oracle.h"

class QMessageBox;
class QAbstractButton;

namespace vt::test {

class Oracle {
public:
    Oracle(const QString& folder, Journal& journal);

    /// Before the window starts, and before it goes.
    void watch(const IdeDriver& ide);
    void letGo();

    void checkAfterAction();
    /// Also for the middle of an action.
    void checkFilesAndTabs();
    /// Before the button is clicked.
    void noteAnswer(const QMessageBox& box, QAbstractButton* button);
    void changeOutside(const std::function<void()>& change);

    WorkOracle& work() { return work_; }
    ProgramOracle& program() { return program_; }

private:
    Journal& journal_;
    const IdeDriver* ide_ = nullptr;
    TabLog log_;
    DiskOracle disk_;
    WorkOracle work_;
    ProgramOracle program_;
};

} // namespace vt::test
