#pragma once

#include "core/debug/breakpoint.h"
#include "core/target/program.h"

#include <QObject>

namespace vt {

class BreakpointStore;
class RunController;
class Workspace;
struct Views;

/// Keeps the editor's margin, the listing's, the list and the machine all in step with the store.
class BreakpointPresenter : public QObject {
    Q_OBJECT

public:
    BreakpointPresenter(RunController& controller, BreakpointStore& store, Workspace& workspace, const Views& views);

    void toggle(const std::string& path, int line);
    void edit(const std::string& path, int line);

private:
    void distribute();
    void showMarks();
    void showStatuses();
    /// The one whose mark is on this line, or null.
    const Breakpoint* markedAt(const std::string& path, int line) const;
    void updateContext();
    void breakOnWrite(const QString& expression);

    RunController& controller_;
    BreakpointStore& store_;
    Workspace& workspace_;
    const Views& views_;
    /// The breakpoints, with each on a label turned into one on the label's line.
    std::vector<Breakpoint> marks_;
};

} // namespace vt
