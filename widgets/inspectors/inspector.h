// The state of any machine: a tab for each page of its cells, then Memory, Watch and Calls.
//
// For each frame call setCells() first and the other readings after it, because new cells end the old highlights.
#pragma once

#include "core/debug/readings.h"
#include "widgets/inspectors/cell_items.h"

#include <QWidget>

class QTabWidget;

namespace vt {

class CallList;
class CellView;
class ChangeLine;
class ErrorLabel;
class MemoryView;
class WatchList;

class Inspector : public QWidget {
    Q_OBJECT

public:
    explicit Inspector(QWidget* parent = nullptr);

    /// Empty when there is no machine.
    void setCells(std::vector<CellGroup> groups);
    /// Call it after setCells() if those are of another run, whose differences no step has made.
    void forgetChanges();
    /// Call it before setCells() when a step has ended, which may have changed no cell at all.
    void beginStep();
    /// For the names that the source gives to registers. May be null.
    void setProgram(const std::shared_ptr<const Program>& program);
    /// Highlights fade while running, and last until the cells next change while paused.
    void setRunning(bool running);

    /// The base to show until the user chooses one.
    void suggestBase(NumberBase base);

    void setMemories(std::vector<Memory> memories);
    void setMemoryReading(const MemoryReading& reading);
    /// What memoryWanted() last asked for.
    MemoryRange wantedMemory() const;

    /// Does not emit watchesChanged().
    void setWatches(std::vector<std::string> expressions);
    /// Shows the Watch tab and emits watchesChanged().
    void addWatch(const QString& expression);
    void setWatchReadings(std::vector<WatchReading> readings);

    void setCalls(std::vector<StackEntry> calls);

    /// Hex, decimal, binary, a separator, and registers as words.
    const QList<QAction*>& formatActions() const { return formatActions_; }
    QSize sizeHint() const override;

signals:
    void poked(const vt::Poke& poke);
    /// Its size is 0 while the Memory tab is not on screen.
    void memoryWanted(const vt::MemoryRange& range);
    /// The user has changed the list, also by "Watch" in a cell's menu.
    void watchesChanged(const std::vector<std::string>& expressions);
    /// The cell's name, with ".w" for a pair of byte registers.
    void breakOnWriteRequested(const QString& expression);
    /// A call was chosen. The line is 0 for code with no source.
    void locationActivated(const vt::Location& location);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Page {
        std::string name;
        CellView* view = nullptr;
    };

    void createFormatActions();
    void addFixedTabs();
    void replacePages(const std::vector<std::string>& names);
    CellView* createPage(const QString& name);
    void refreshPage();
    void goToCell(const std::string& page, const std::string& name);
    void setBase(NumberBase base);

    QTabWidget* tabs_;
    ErrorLabel* refusal_;
    ChangeLine* changes_;
    MemoryView* memory_;
    WatchList* watches_;
    CallList* calls_;
    QList<QAction*> formatActions_;
    std::vector<Page> pages_;
    std::vector<CellGroup> groups_;
    std::vector<CellGroup> previousGroups_;
    /// As they were when the machine last stood still.
    std::vector<CellGroup> stillGroups_;
    RegisterOptions registers_;
    NumberBase base_ = NumberBase::Hex;
    bool hasChosenBase_ = false;
    bool running_ = false;
};

} // namespace vt
