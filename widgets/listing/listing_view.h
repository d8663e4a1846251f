// A program as offsets, bytes and source, with its symbol table on a second tab.
#pragma once

#include "core/debug/breakpoint.h"
#include "core/target/program.h"

#include <QTabWidget>

#include <optional>

class QPagedPaintDevice;

namespace vt {

class ListingTable;
class SymbolList;
class Target;

class ListingView : public QTabWidget {
    Q_OBJECT

public:
    explicit ListingView(QWidget* parent = nullptr);

    /// Meant for every keystroke: the view keeps its place, and does no work while hidden. Null empties it.
    void setProgram(const Target& target, std::shared_ptr<const Program> program);
    /// Follows the editor's cursor. A line that is not listed yet is shown with the next program.
    void showLine(const std::string& path, int line);
    /// Marks and shows the program counter, as an offset in Program::bytes.
    void setCurrentOffset(std::optional<std::uint32_t> offset);
    /// Those of other kinds and other files are ignored.
    void setBreakpoints(std::vector<Breakpoint> breakpoints);
    /// Cheap enough for every frame. A breakpoint without a status has no problem.
    void setBreakpointStatuses(const std::vector<BreakpointStatus>& statuses);
    /// How often the instruction at each offset has run. Empty if that is not known.
    void setCounts(std::vector<std::uint64_t> byOffset);
    /// Of the selected row.
    std::optional<Location> currentLocation() const;

    /// Checkable; countsWanted() follows it.
    QAction* countsAction() const { return counts_; }
    QAction* saveAction() const { return save_; }
    QAction* printAction() const { return print_; }
    /// Throws an Error.
    void saveTo(const QString& path) const;
    void printTo(QPagedPaintDevice& device) const;

    QSize sizeHint() const override;

signals:
    void breakpointToggled(const std::string& path, int line);
    void locationActivated(const vt::Location& location);
    void countsWanted(bool wanted);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void createActions();
    void refresh();
    std::string text() const;
    void askToSave();
    void askToPrint();

    ListingTable* table_;
    SymbolList* symbols_;
    QAction* counts_ = nullptr;
    QAction* save_ = nullptr;
    QAction* print_ = nullptr;
    const Target* target_ = nullptr;
    std::shared_ptr<const Program> program_;
    /// The line to keep selected while rows shift.
    Location followed_;
    /// What to scroll to as soon as it can be seen.
    enum class Reveal : std::uint8_t { Nothing, FollowedLine, ProgramCounter } pending_ = Reveal::Nothing;
    std::optional<std::uint32_t> currentOffset_;
};

} // namespace vt
