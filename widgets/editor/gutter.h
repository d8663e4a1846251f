// The editor's breakpoint margin. It is painted here, not with Scintilla's markers, to be smooth at any scale.
#pragma once

#include "widgets/breakpoints/breakpoint_problems.h"
#include "widgets/editor/anchors.h"

#include <QObject>
#include <QTimer>

class QPainter;

namespace vt {

class SourceText;

class Gutter : public QObject {
    Q_OBJECT
public:
    explicit Gutter(SourceText& text);

    /// A breakpoint whose line is the same as last time stays where edits have taken it.
    void setBreakpoints(const std::vector<Breakpoint>& breakpoints);
    /// As they stand after the edits so far.
    std::vector<Breakpoint> breakpoints() const;
    /// Cheap enough for every frame. A breakpoint without a status has no problem.
    void setStatuses(const std::vector<BreakpointStatus>& statuses);
    /// Whether it is in this margin, enabled and without a problem.
    bool isLive(int id) const;
    /// Moves are otherwise reported from the event loop, once an edit is whole.
    void reportMoves();

    /// The line under the mouse, or 0, which shows where a click would put a breakpoint.
    void setHoveredLine(int line);
    void paint(QPainter& painter, int currentInstructionLine) const;
    /// Rich text about the line's breakpoints, or empty.
    QString describe(int line) const;
    void showMenu(int line, const QPoint& globalPosition);

signals:
    void toggleRequested(int line);
    void editRequested(int line);
    void moved(int id, int line);

private:
    struct Mark {
        Breakpoint breakpoint;
        Anchors::Id anchor = 0;
        int reportedLine = 0;
    };

    int lineOf(const Mark& mark) const;
    bool hasMarkOn(int line) const;
    QRectF cellOf(int line) const;

    SourceText& text_;
    std::map<int, Mark> marks_;
    BreakpointProblems problems_;
    QTimer reportTimer_;
    int hoveredLine_ = 0;
};

} // namespace vt
