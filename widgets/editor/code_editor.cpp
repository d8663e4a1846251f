#include "widgets/editor/code_editor.h"

#include "widgets/editor/clipboard.h"
#include "widgets/editor/completion_list.h"
#include "widgets/editor/editor_style.h"
#include "widgets/editor/gutter.h"
#include "widgets/editor/tips.h"
#include "widgets/editor/typing.h"

#include <QKeyEvent>
#include <QPainter>
#include <Qsci/qscicommandset.h>

namespace vt {
namespace {

/// Breaks lines at spaces; Scintilla does not wrap annotations.
QString wrappedToColumns(QString text, qsizetype columns) {
    for (qsizetype start = 0; text.size() - start > columns;) {
        qsizetype end = text.indexOf('\n', start);
        if (end < 0 || end > start + columns)
            end = text.lastIndexOf(' ', start + columns);
        if (end < start)
            end = text.indexOf(' ', start);
        if (end < 0)
            break;
        text[end] = '\n';
        start = end + 1;
    }
    return text;
}

bool typesText(const QKeyEvent& event) {
    const QList<uint> characters = event.text().toUcs4();
    return !characters.isEmpty() && QChar::isPrint(characters.front()) &&
           !event.modifiers().testFlag(Qt::ControlModifier);
}

/// Not the keys that widen a column.
bool movesAlongLine(const QKeyEvent& event) {
    const Qt::KeyboardModifiers held = event.modifiers();
    const int key = event.key();
    return (key == Qt::Key_Left || key == Qt::Key_Right || key == Qt::Key_Home || key == Qt::Key_End) &&
           !held.testFlag(Qt::AltModifier) && !held.testFlags(Qt::ControlModifier | Qt::ShiftModifier);
}

} // namespace

CodeEditor::CodeEditor(const Target& target, std::string path, QWidget* parent)
    : SourceText(target, parent), path_(std::move(path)), problems_(*this), gutter_(new Gutter(*this)),
      completion_(new CompletionList(*this)), tips_(new Tips(*this)) {
    setObjectName("editor");
    setAccessibleName(tr("Source editor"));
    setFrameShape(NoFrame);
    // QScintilla pins the font, which would hide changes of the application's.
    QWidget::setFont({});
    setBraceMatching(StrictBraceMatch);
    setScrollWidth(1);
    setScrollWidthTracking(true);
    send(SCI_SETCARETLINEVISIBLEALWAYS, 1);
    styleEditor(*this);
    shadeCurrentInstruction();
    releaseShortcuts();

    connect(this, &SourceText::changed, this, &CodeEditor::noteChange);
    connect(this, &SourceText::cursorPositionChanged, this, &CodeEditor::shadeCurrentInstruction);
    connect(this, &SourceText::linesChanged, this, [this] { fitMargins(*this); });
    connect(this, &SourceText::SCN_ZOOM, this, [this] {
        fitMargins(*this);
        restyle();
        layOutFault();
    });
}

/// Scintilla claims most Ctrl+character keys for commands that few know. Only the familiar ones stay.
void CodeEditor::releaseShortcuts() {
    const auto belongsToWindow = [](int key) {
        const QKeyCombination combination = QKeyCombination::fromCombined(key);
        return key != 0 && combination.key() < Qt::Key_Escape;
    };
    const QList<QsciCommand::Command> kept = {
        QsciCommand::Undo,  QsciCommand::Redo,      QsciCommand::SelectionCut,      QsciCommand::SelectionCopy,
        QsciCommand::Paste, QsciCommand::SelectAll, QsciCommand::SelectionDuplicate};
    for (QsciCommand* command : standardCommands()->commands()) {
        if (kept.contains(command->command()))
            continue;
        if (belongsToWindow(command->key()))
            command->setKey(0);
        if (belongsToWindow(command->alternateKey()))
            command->setAlternateKey(0);
    }
}

void CodeEditor::setOptions(const EditorOptions& options) {
    options_ = options;
    setIndent(options.indent);
}

Location CodeEditor::locationOf(long position) const {
    return {path_, lineOf(position), columnOf(position), 0};
}

void CodeEditor::goTo(const Location& location) {
    const long position = rangeOf(location).start;
    select({position, position});
}

void CodeEditor::setProgram(std::shared_ptr<const ProgramIndex> program) {
    if (program == program_)
        return;
    program_ = std::move(program);
    programIsCurrent_ = program_ != nullptr;
    problems_.show(isReadOnly() ? nullptr : program_.get(), path_);
    setTabStops(program_ ? program_->tabStopsIn(path_) : TabStopsByLine());
    emit programChanged();
}

void CodeEditor::noteChange(const TextChange& change) {
    programIsCurrent_ = false;
    problems_.follow(change);
    clearFault();
    tips_->hideHover();
    // A comment opened on one line recolours those below it.
    viewport()->update();
    // Queued, because anchors are in their places only once the whole edit is over.
    if (currentInstruction_)
        QMetaObject::invokeMethod(this, &CodeEditor::shadeCurrentInstruction, Qt::QueuedConnection);
}

void CodeEditor::setCurrentInstructionLine(int line) {
    if (line == currentInstructionLine())
        return;
    if (currentInstruction_)
        anchors().remove(*currentInstruction_);
    currentInstruction_ = line > 0 && line <= lines() ? std::optional(anchors().add(indentEnd(line))) : std::nullopt;
    shadeCurrentInstruction();
    tips_->hideHover();
    viewport()->update();
}

int CodeEditor::currentInstructionLine() const {
    return currentInstruction_ ? lineOf(anchors().position(*currentInstruction_)) : 0;
}

void CodeEditor::shadeCurrentInstruction() {
    const int line = currentInstructionLine();
    if (send(SCI_MARKERNEXT, 0, 1 << currentInstructionMarker) != line - 1) {
        send(SCI_MARKERDELETEALL, currentInstructionMarker);
        if (line > 0)
            send(SCI_MARKERADD, line - 1, currentInstructionMarker);
    }
    // The cursor's shading would cover it.
    if (const bool shadesCursor = lineOf(caret()) != line; shadesCursor != (send(SCI_GETCARETLINEVISIBLE) != 0))
        setCaretLineVisible(shadesCursor);
}

void CodeEditor::showFault(int line, const QString& text) {
    clearFault();
    faultLine_ = std::clamp(line, 1, lines());
    faultText_ = text;
    layOutFault();
    scrollToLine(faultLine_);
}

void CodeEditor::clearFault() {
    if (std::exchange(faultLine_, 0) != 0)
        clearAnnotations();
}

void CodeEditor::layOutFault() {
    if (faultLine_ == 0)
        return;
    constexpr int fewestColumns = 24;
    const int room = static_cast<int>((viewport()->width() - gutterWidth(*this)) / characterWidth());
    const int columns = std::max(fewestColumns, room - indentation(faultLine_ - 1) - 5);
    annotate(faultLine_ - 1, wrappedToColumns(faultText_, columns), faultStyle);
}

bool CodeEditor::closePopups() {
    const bool listWasOpen = completion_->dismiss();
    return tips_->dismiss() || listWasOpen;
}

long CodeEditor::positionAt(const QPoint& point) const {
    return send(SCI_POSITIONFROMPOINT, point.x(), point.y());
}

void CodeEditor::cut() {
    cutSelections(*this);
}

void CodeEditor::copy() {
    copySelections(*this);
}

void CodeEditor::paste() {
    pasteIntoSelections(*this);
}

bool CodeEditor::handleCommandKey(const QKeyEvent& event) {
    if (event.matches(QKeySequence::Cut))
        cut();
    else if (event.matches(QKeySequence::Copy))
        copy();
    else if (event.matches(QKeySequence::Paste))
        paste();
    else if (event.keyCombination() == (Qt::CTRL | Qt::Key_D) && !isReadOnly())
        duplicateSelections(*this);
    else
        return extendCursors(event);
    return true;
}

/// Scintilla would widen a column of plain cursors into a selection where it passes a shorter line.
bool CodeEditor::extendCursors(const QKeyEvent& event) {
    const Qt::KeyboardModifiers held = event.modifiers() & ~Qt::KeypadModifier;
    std::vector<Selection> cursors = selections();
    if ((held != (Qt::AltModifier | Qt::ShiftModifier) && held != (Qt::ControlModifier | Qt::ShiftModifier)) ||
        (event.key() != Qt::Key_Up && event.key() != Qt::Key_Down) ||
        std::ranges::any_of(cursors, [](const Selection& each) { return each.anchor != each.caret; }))
        return false;
    const int line = std::clamp(lineOf(caret()) + (event.key() == Qt::Key_Up ? -1 : 1), 1, lines());
    long column = 0;
    for (const Selection& cursor : cursors)
        column = std::max(column, send(SCI_GETCOLUMN, cursor.caret));
    long next = send(SCI_FINDCOLUMN, line - 1, column);
    if (send(SCI_GETCOLUMN, next) == column && (cursors.size() == 1 || send(SCI_SELECTIONISRECTANGLE) != 0))
        return false;
    // Going back takes the last cursor away again.
    const auto known = std::ranges::find_if(cursors, [&](const Selection& each) { return lineOf(each.caret) == line; });
    if (known == cursors.end()) {
        cursors.insert(std::ranges::upper_bound(cursors, next, {}, &Selection::caret), {next, next});
    } else if (next = known->caret; next != caret()) {
        std::erase(cursors, Selection{caret(), caret()});
    }
    setSelections(cursors, next);
    return true;
}

bool CodeEditor::handleTypingKey(const QKeyEvent& event) {
    if (isReadOnly())
        return false;
    // QScintilla drops characters beyond 16 bits, and lets the cursors of a column slip at tabs and wide letters.
    if (typesText(event) && (hasSeveralSelections() || event.text().front().isSurrogate())) {
        typeText(*this, event.text().toStdString());
        return true;
    }
    const bool withShift = event.modifiers().testFlag(Qt::ShiftModifier);
    const Qt::KeyboardModifiers others = event.modifiers() & ~(Qt::ShiftModifier | Qt::KeypadModifier);
    const bool erases = event.key() == Qt::Key_Backspace || event.key() == Qt::Key_Delete;
    if (erases && hasSeveralSelections() && (others & ~Qt::ControlModifier) == 0) {
        const EraseUnit unit = others == 0 ? EraseUnit::Character : withShift ? EraseUnit::RestOfLine : EraseUnit::Word;
        eraseWithinLines(*this, unit, event.key() == Qt::Key_Backspace);
        return true;
    }
    if (others != 0)
        return false;
    switch (event.key()) {
    case Qt::Key_Return:
    case Qt::Key_Enter: typeNewLine(*this); return true;
    case Qt::Key_Tab: (withShift ? typeBackTab : typeTab)(*this); return true;
    case Qt::Key_Backtab: typeBackTab(*this); return true;
    default: return false;
    }
}

/// Scintilla keeps cursors that have met, and a column of one line, though each looks like a plain selection.
void CodeEditor::simplifySelections() {
    const std::vector<Selection> apart = selections();
    if (std::ssize(apart) < send(SCI_GETSELECTIONS) ||
        (apart.size() == 1 && send(SCI_GETSELECTIONMODE) != SC_SEL_STREAM))
        setSelections(apart, caret());
}

void CodeEditor::keyPressEvent(QKeyEvent* event) {
    simplifySelections();
    if (completion_->handleKey(*event))
        return;
    if (event->key() == Qt::Key_Escape) {
        if (closePopups())
            return;
        if (hasSeveralSelections()) {
            send(SCI_SETEMPTYSELECTION, caret());
            return;
        }
        emit escaped();
    }
    // Scintilla moves separate cursors along their lines, but would collapse a column to one.
    if (movesAlongLine(*event) && send(SCI_SELECTIONISRECTANGLE) != 0)
        setSelections(selections(), caret());
    const int lengthBefore = length();
    const TextRange selectionBefore = selection();
    if (!handleCommandKey(*event) && !handleTypingKey(*event))
        SourceText::keyPressEvent(event);
    const bool edited = length() != lengthBefore;
    if (!edited && selection() == selectionBefore)
        return;
    const bool typed = typesText(*event);
    if (typed && event->text() == ":")
        outdentLabels(*this);
    completion_->afterKey(typed, event->key() == Qt::Key_Backspace);
    tips_->updateHint(typed || event->key() == Qt::Key_Tab);
}

/// Dead keys and the compose key come this way too.
void CodeEditor::inputMethodEvent(QInputMethodEvent* event) {
    if (!hasSeveralSelections())
        SourceText::inputMethodEvent(event);
    else if (!event->commitString().isEmpty())
        typeText(*this, event->commitString().toStdString());
}

void CodeEditor::selectColumn(long anchor, long caret) {
    send(SCI_SETRECTANGULARSELECTIONANCHOR, anchor);
    send(SCI_SETRECTANGULARSELECTIONCARET, caret);
    send(SCI_SCROLLCARET);
    send(SCI_CHOOSECARETX);
}

void CodeEditor::mousePressEvent(QMouseEvent* event) {
    closePopups();
    const QPoint point = event->position().toPoint();
    const long position = positionAt(point);
    const bool isInText = event->button() == Qt::LeftButton && point.x() >= gutterWidth(*this);
    if (isInText && event->modifiers() == Qt::ControlModifier) {
        send(SCI_GOTOPOS, position);
        emit definitionRequested();
    } else if (isInText && event->modifiers() == Qt::AltModifier) {
        columnCorner_ = position;
        setSelections(selections(), caret());
        send(SCI_ADDSELECTION, position, position);
    } else if (isInText && event->modifiers() == (Qt::AltModifier | Qt::ShiftModifier)) {
        columnCorner_ = send(SCI_GETANCHOR);
        if (send(SCI_SELECTIONISRECTANGLE) != 0)
            columnCorner_ = send(SCI_GETRECTANGULARSELECTIONANCHOR);
        selectColumn(*columnCorner_, position);
    } else {
        SourceText::mousePressEvent(event);
    }
}

void CodeEditor::mouseMoveEvent(QMouseEvent* event) {
    const QPoint point = event->position().toPoint();
    if (columnCorner_ && event->buttons().testFlag(Qt::LeftButton)) {
        if (positionAt(point) != caret())
            selectColumn(std::min<long>(*columnCorner_, length()), positionAt(point));
        return;
    }
    SourceText::mouseMoveEvent(event);
    if (event->buttons() != Qt::NoButton)
        return;
    gutter_->setHoveredLine(point.x() < gutterWidth(*this) ? lineOf(positionAt(point)) : 0);
    tips_->mouseMoved(point);
}

void CodeEditor::mouseReleaseEvent(QMouseEvent* event) {
    if (!std::exchange(columnCorner_, std::nullopt))
        SourceText::mouseReleaseEvent(event);
}

void CodeEditor::leaveEvent(QEvent* event) {
    gutter_->setHoveredLine(0);
    tips_->hideHover();
    SourceText::leaveEvent(event);
}

void CodeEditor::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() == QContextMenuEvent::Keyboard) {
        emit contextMenuRequested(viewport()->mapToGlobal(cellAt(caret()).bottomLeft()));
        return;
    }
    const long position = positionAt(event->pos());
    if (event->pos().x() < gutterWidth(*this)) {
        gutter_->showMenu(lineOf(position), event->globalPos());
        return;
    }
    const auto holdsClick = [position](TextRange range) { return position >= range.start && position <= range.end; };
    if (std::ranges::none_of(selections(), holdsClick, &Selection::range))
        send(SCI_GOTOPOS, position);
    emit contextMenuRequested(event->globalPos());
}

void CodeEditor::wheelEvent(QWheelEvent* event) {
    if (!event->modifiers().testFlag(Qt::ControlModifier)) {
        SourceText::wheelEvent(event);
        return;
    }
    wheelRemainder_ += event->angleDelta().y();
    const int steps = wheelRemainder_ / QWheelEvent::DefaultDeltasPerStep;
    wheelRemainder_ %= QWheelEvent::DefaultDeltasPerStep;
    if (steps != 0)
        emit zoomRequested(steps);
}

void CodeEditor::focusOutEvent(QFocusEvent* event) {
    closePopups();
    SourceText::focusOutEvent(event);
}

void CodeEditor::scrollContentsBy(int dx, int dy) {
    closePopups();
    SourceText::scrollContentsBy(dx, dy);
}

void CodeEditor::resizeEvent(QResizeEvent* event) {
    SourceText::resizeEvent(event);
    layOutFault();
}

void CodeEditor::changeEvent(QEvent* event) {
    SourceText::changeEvent(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        closePopups();
        styleEditor(*this);
    }
}

void CodeEditor::paintEvent(QPaintEvent* event) {
    SourceText::paintEvent(event);
    QPainter painter(viewport());
    gutter_->paint(painter, currentInstructionLine());
    problems_.paintMessages(painter);
}

} // namespace vt
