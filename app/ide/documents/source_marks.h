// What the debugger shows in the editors: breakpoints, the next instruction, a fault and live values.
#pragma once

#include "core/debug/breakpoint.h"
#include "widgets/editor/program_index.h"

#include <QObject>

namespace vt {

class SourceDocument;
class Workspace;

class SourceMarks : public QObject {
    Q_OBJECT
public:
    explicit SourceMarks(Workspace& workspace);

    /// Opens the file if need be and scrolls to the line. The keyboard focus stays in any other view that has it.
    void setCurrentInstruction(const std::string& path, int line);
    void clearCurrentInstruction();
    /// Stays under the line until clearFault(), another fault or an edit.
    void showFault(const std::string& path, int line, const QString& text);
    void clearFault();
    /// Shows those of BreakKind::Line, also in documents that are opened later.
    void setBreakpoints(std::vector<Breakpoint> breakpoints);
    void setBreakpointStatuses(std::vector<BreakpointStatus> statuses);
    void setLiveValueHook(LiveValueHook hook);

signals:
    void breakpointToggleRequested(const std::string& path, int line);
    /// The line may have no breakpoint yet.
    void breakpointEditRequested(const std::string& path, int line);
    /// Deleting lines can bring two onto one line. Undo parts them again, if both were kept.
    void breakpointMoved(int id, int line);

private:
    void adopt(SourceDocument* source);
    void applyBreakpoints(SourceDocument* source);
    void moveBreakpoint(int id, int line);

    Workspace& workspace_;
    std::vector<Breakpoint> breakpoints_;
    std::vector<BreakpointStatus> statuses_;
    LiveValueHook liveValue_;
};

} // namespace vt
