// One window after another on the same stored data, each ended by a kill or by quitting.
#pragma once

#include "tests/app/ide/random/paint_gate.h"
#include "tests/app/ide/window/ide_driver.h"

namespace vt::test {

class Journal;
class Oracle;

class Stage {
public:
    /// It starts as a first start does.
    Stage(Oracle& oracle, Journal& journal);
    ~Stage();

    const IdeDriver& ide() const { return *ide_; }
    void paint() { gate_.paint(*ide_->window); }

    enum class Backup : std::uint8_t { Flushed, Awaited };
    /// What the window stores while it is taken down is undone.
    void kill(Backup backup);
    /// False if the user chose to stay.
    bool quit();
    void restart() { start(true); }

private:
    void start(bool keepStoredData);
    void takeDown();
    void judgeWhatIsLeft();

    Oracle& oracle_;
    Journal& journal_;
    PaintGate gate_;
    std::unique_ptr<IdeDriver> ide_;
};

} // namespace vt::test
