// Does at random what someone at work would, which blind keys and clicks seldom bring about.
#pragma once

#include <QStringList>

namespace vt::test {

class Dice;
class Journal;
class Oracle;
class Outsider;
class Project;
class Stage;

class Author {
public:
    Author(Stage& stage, const Project& project, Oracle& oracle, Outsider& outsider, Journal& journal, Dice& dice)
        : stage_(stage), project_(project), oracle_(oracle), outsider_(outsider), journal_(journal), dice_(dice) {}

    void act();

private:
    void trigger(const QString& action);
    void open(const QStringList& names);
    void edit();
    void goToSomeLine();
    void switchTab();
    void settleConflict();
    void endAndRestart(bool kills);

    Stage& stage_;
    const Project& project_;
    Oracle& oracle_;
    Outsider& outsider_;
    Journal& journal_;
    Dice& dice_;
};

} // namespace vt::test
