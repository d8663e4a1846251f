// Nothing newer on disk is replaced without a question.
#pragma once

#include "tests/app/ide/random/files.h"

namespace vt::test {

class Journal;
class TabLog;

class DiskOracle {
public:
    DiskOracle(QString folder, TabLog& log, Journal& journal);

    /// Every change since the last look is the IDE's.
    void check();
    void acceptOutsideChange() { files_ = filesIn(folder_); }
    /// Leave holds for what the file has now, until the action ends.
    void allowReplacing(const QString& name);
    void endAction() { mayReplace_.clear(); }

private:
    void judgeReplacement(const QString& path, const QByteArray& old);

    QString folder_;
    TabLog& log_;
    Journal& journal_;
    Files files_;
    Files mayReplace_;
};

} // namespace vt::test
