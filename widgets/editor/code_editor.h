// The source editor, for any target. It is told of programs, breakpoints and the program counter, and only asks.
#pragma once

#include "widgets/editor/editor_options.h"
#include "widgets/editor/problem_marks.h"
#include "widgets/editor/program_index.h"

namespace vt {

class CompletionList;
class Gutter;
class Tips;

class CodeEditor : public SourceText {
    Q_OBJECT
public:
    CodeEditor(const Target& target, std::string path, QWidget* parent = nullptr);

    const std::string& path() const { return path_; }
    void setPath(std::string path) { path_ = std::move(path); }
    void setOptions(const EditorOptions& options);
    const EditorOptions& options() const { return options_; }
    Location locationOf(long position) const;
    /// Puts the cursor at the start of the place.
    void goTo(const Location& location);

    /// The program that the present text is part of, or null.
    void setProgram(std::shared_ptr<const ProgramIndex> program);
    const ProgramIndex* program() const { return program_.get(); }
    /// False from an edit until the next setProgram(): names still hold, but places may not.
    bool programIsCurrent() const { return programIsCurrent_; }

    /// 0 for none.
    void setCurrentInstructionLine(int line);
    int currentInstructionLine() const;
    void showFault(int line, const QString& text);
    void clearFault();

    void cut() override;
    void copy() override;
    void paste() override;

    Gutter& gutter() const { return *gutter_; }
    const ProblemMarks& problems() const { return problems_; }
    CompletionList& completion() const { return *completion_; }
    Tips& tips() const { return *tips_; }

signals:
    void programChanged();
    /// By Ctrl+click, which has put the cursor on the name.
    void definitionRequested();
    void contextMenuRequested(const QPoint& globalPosition);
    void zoomRequested(int steps);
    /// Escape was pressed with no popup left to close.
    void escaped();

protected:
    void changeEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void inputMethodEvent(QInputMethodEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void releaseShortcuts();
    bool handleCommandKey(const QKeyEvent& event);
    bool extendCursors(const QKeyEvent& event);
    bool handleTypingKey(const QKeyEvent& event);
    void noteChange(const TextChange& change);
    void shadeCurrentInstruction();
    void simplifySelections();
    void selectColumn(long anchor, long caret);
    void layOutFault();
    bool closePopups();
    long positionAt(const QPoint& point) const;

    std::string path_;
    EditorOptions options_;
    std::shared_ptr<const ProgramIndex> program_;
    bool programIsCurrent_ = false;
    ProblemMarks problems_;
    Gutter* gutter_;
    CompletionList* completion_;
    Tips* tips_;
    /// Not Scintilla's marker, which an edit of several lines would sweep away.
    std::optional<Anchors::Id> currentInstruction_;
    /// Where the left button went down with Alt, while it is held.
    std::optional<long> columnCorner_;
    int faultLine_ = 0;
    QString faultText_;
    int wheelRemainder_ = 0;
};

} // namespace vt
