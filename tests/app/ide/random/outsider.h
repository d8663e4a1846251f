// Another program, which changes, replaces and deletes the project's files.
#pragma once

#include <QString>

namespace vt::test {

class Dice;
class Journal;
class Oracle;
class Project;

class Outsider {
public:
    Outsider(Project& project, Oracle& oracle, Journal& journal, Dice& dice)
        : project_(project), oracle_(oracle), journal_(journal), dice_(dice) {}

    /// Mostly with this file, if it is one of the project's kind.
    void meddle(const QString& favourite);
    void rewrite(const QString& name);

private:
    Project& project_;
    Oracle& oracle_;
    Journal& journal_;
    Dice& dice_;
};

} // namespace vt::test
