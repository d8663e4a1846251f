// Does what a cat on the keyboard would.
#pragma once

#include <QString>

class QWidget;

namespace vt::test {

class Dice;
class Journal;
class Oracle;
class Stage;

class Monkey {
public:
    Monkey(const Stage& stage, Oracle& oracle, Journal& journal, Dice& dice)
        : stage_(stage), oracle_(oracle), journal_(journal), dice_(dice) {}

    void act();

private:
    QWidget* focused() const;
    void typeSomething();
    void pressSomething();
    void useTheMouse();
    void chooseSomething();
    void resizeTheWindow();

    const Stage& stage_;
    Oracle& oracle_;
    Journal& journal_;
    Dice& dice_;
};

} // namespace vt::test
