// Every breakpoint, with what the debugger says of it. The list changes none itself: it asks, and is then given anew.
#pragma once

#include "widgets/breakpoints/breakpoint_context.h"
#include "widgets/breakpoints/breakpoint_problems.h"

#include <QWidget>

namespace vt {

class ListView;
class TextModel;
struct TextCell;

class BreakpointList : public QWidget {
    Q_OBJECT

public:
    explicit BreakpointList(QWidget* parent = nullptr);

    void setContext(BreakpointContext context);
    void setBreakpoints(std::vector<Breakpoint> breakpoints);
    void setStatuses(std::vector<BreakpointStatus> statuses);

    /// Opens the dialog, even while the list is hidden. One with id 0 is then added, any other updated.
    void edit(const Breakpoint& breakpoint);

    /// On a label, a write, an EEPROM range and a light.
    const QList<QAction*>& addingActions() const { return adding_; }
    QAction* removeAllAction() const { return removeAll_; }

signals:
    void addRequested(const vt::Breakpoint& breakpoint);
    void updateRequested(const vt::Breakpoint& breakpoint);
    void removeRequested(const std::vector<int>& ids);
    void locationActivated(const vt::Location& location);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QAction* createAddMenu();
    void createActions();
    std::vector<TextCell> rowFor(const Breakpoint& breakpoint) const;
    void refresh();
    void enableActions();
    void activate(const Breakpoint& breakpoint);
    void setEnabledAt(int row, bool enabled);
    const Breakpoint& at(int row) const { return breakpoints_[static_cast<std::size_t>(row)]; }

    ListView* view_;
    TextModel* model_;
    QList<QAction*> adding_;
    QList<QAction*> controllerOnly_;
    QAction* edit_ = nullptr;
    QAction* toggle_ = nullptr;
    QAction* remove_ = nullptr;
    QAction* removeAll_ = nullptr;
    BreakpointContext context_;
    std::vector<Breakpoint> breakpoints_;
    std::vector<BreakpointStatus> statuses_;
    BreakpointProblems problems_;
};

} // namespace vt
