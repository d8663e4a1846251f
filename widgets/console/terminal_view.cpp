#include "widgets/console/terminal_view.h"

#include "widgets/console/terminal_input.h"
#include "widgets/theme/theme.h"

#include <QClipboard>
#include <QGlyphRun>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QScrollBar>

namespace vt {
namespace {

constexpr QPointF textInset{6, 3};

bool isControlKey(const QKeyEvent& key, Qt::Key letter) {
    return key.key() == letter && (key.modifiers() & ~Qt::ShiftModifier) == Qt::ControlModifier;
}

} // namespace

TerminalView::TerminalView(TerminalInput& input, QWidget* parent) : QAbstractScrollArea(parent), input_(input) {
    setObjectName("terminal");
    setAccessibleName(tr("Terminal"));
    setAccessibleDescription(tr("Typing goes to the program. Shift+Tab leaves."));
    useCodeFont(*this);
    setFrameShape(NoFrame);
    setAttribute(Qt::WA_InputMethodEnabled);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    viewport()->setCursor(Qt::IBeamCursor);
    connect(&input, &TerminalInput::inputEnded, this, &TerminalView::showEnd);
}

void TerminalView::append(ByteView bytes) {
    if (bytes.empty())
        return;
    scrollback_.append(bytes);
    if (isVisible())
        refresh();
}

void TerminalView::replace(ByteView bytes) {
    const ByteView shown = scrollback_.bytes();
    if (bytes.size() >= shown.size() && std::ranges::equal(shown, bytes.first(shown.size()))) {
        append(bytes.subspan(shown.size()));
        return;
    }
    scrollback_.clear();
    scrollback_.append(bytes);
    showEnd();
}

void TerminalView::setHex(bool hex) {
    scrollback_.setHex(hex);
    showEnd();
}

QString TerminalView::text() {
    refresh();
    const std::size_t last = scrollback_.cursor().row;
    return scrollback_.text({}, {last, scrollback_.rowText(last).size()});
}

QSize TerminalView::minimumSizeHint() const {
    return QSizeF(cellSize().width() * 20, cellSize().height() * 2).toSize();
}

QSizeF TerminalView::cellSize() const {
    return {QFontMetricsF(font()).horizontalAdvance(u'0'), static_cast<double>(fontMetrics().lineSpacing())};
}

int TerminalView::visibleRows() const {
    return std::max(1, static_cast<int>((viewport()->height() - textInset.y()) / cellSize().height()));
}

std::size_t TerminalView::topRow() const {
    return baseRow_ + static_cast<std::size_t>(verticalScrollBar()->value());
}

TextPlace TerminalView::placeAt(QPointF position) const {
    const QPointF inside = position - textInset;
    const double row = std::max(0.0, static_cast<double>(topRow()) + inside.y() / cellSize().height());
    return {std::min(static_cast<std::size_t>(row), scrollback_.cursor().row),
            std::max(0, qRound(inside.x() / cellSize().width()))};
}

QRectF TerminalView::cellsRect(TextPlace from, qsizetype count) const {
    const QSizeF cell = cellSize();
    const double row = static_cast<double>(from.row) - static_cast<double>(topRow());
    return {textInset + QPointF(static_cast<double>(from.column) * cell.width(), row * cell.height()),
            QSizeF(static_cast<double>(count) * cell.width(), cell.height())};
}

void TerminalView::refresh() {
    QScrollBar& bar = *verticalScrollBar();
    const bool atEnd = bar.value() == bar.maximum();
    const std::size_t top = topRow();
    scrollback_.layOut();
    baseRow_ = scrollback_.firstRow();
    bar.setPageStep(visibleRows());
    bar.setRange(0, std::max(0, static_cast<int>(scrollback_.cursor().row + 1 - baseRow_) - visibleRows()));
    bar.setValue(atEnd ? bar.maximum() : static_cast<int>(top - std::min(top, baseRow_)));
    viewport()->update();
}

void TerminalView::showEnd() {
    select({}, {});
    verticalScrollBar()->setValue(verticalScrollBar()->maximum());
    if (isVisible())
        refresh();
}

void TerminalView::select(TextPlace anchor, TextPlace reach) {
    anchor_ = anchor;
    reach_ = reach;
    viewport()->update();
}

void TerminalView::selectAll() {
    const std::size_t last = scrollback_.cursor().row;
    select({}, {last, scrollback_.rowText(last).size()});
}

void TerminalView::copy() {
    if (anchor_ != reach_)
        QGuiApplication::clipboard()->setText(scrollback_.text(std::min(anchor_, reach_), std::max(anchor_, reach_)));
}

void TerminalView::paste() {
    input_.type(QGuiApplication::clipboard()->text());
    showEnd();
}

bool TerminalView::event(QEvent* event) {
    if (event->type() == QEvent::FontChange && isVisible())
        resizeEvent(nullptr);
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut)
        viewport()->update();
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
        return QAbstractScrollArea::event(event);
    auto* key = static_cast<QKeyEvent*>(event);
    if (event->type() == QEvent::KeyPress && key->key() == Qt::Key_Tab && key->modifiers() == Qt::NoModifier) {
        keyPressEvent(key);
        return true;
    }
    // The window's shortcuts for these keys would act on the editor.
    const bool isOurs = isControlKey(*key, Qt::Key_A) || isControlKey(*key, Qt::Key_C) ||
                        isControlKey(*key, Qt::Key_D) || isControlKey(*key, Qt::Key_V) ||
                        (key->modifiers() == Qt::NoModifier && key->key() <= Qt::Key_Delete);
    if (event->type() == QEvent::ShortcutOverride && isOurs) {
        event->accept();
        return true;
    }
    return QAbstractScrollArea::event(event);
}

void TerminalView::showEvent(QShowEvent*) {
    refresh();
}

void TerminalView::resizeEvent(QResizeEvent*) {
    const double room = (viewport()->width() - 2 * textInset.x()) / cellSize().width();
    if (const auto columns = static_cast<std::size_t>(std::max(room, 8.0)); columns != scrollback_.columns()) {
        scrollback_.setColumns(columns);
        showEnd();
    }
    refresh();
}

void TerminalView::paintEvent(QPaintEvent*) {
    const Theme& theme = themeOf(palette());
    const auto [from, to] = std::minmax(anchor_, reach_);
    QPainter painter(viewport());
    painter.setPen(theme.text);
    const std::size_t top = topRow();
    for (std::size_t row = top; row <= top + static_cast<std::size_t>(visibleRows()); ++row) {
        const QString text = scrollback_.rowText(row);
        if (from != to && row >= from.row && row <= to.row) {
            const qsizetype left = row == from.row ? from.column : 0;
            const qsizetype right = row == to.row ? std::min(to.column, text.size()) : text.size() + 1;
            painter.fillRect(cellsRect({row, left}, std::max<qsizetype>(0, right - left)), theme.selection);
        }
        drawCells(painter, {row, 0}, text);
    }
    drawInput(painter);
    if (scrollback_.bytes().empty() && input_.line().isEmpty() && !hasFocus()) {
        painter.setPen(theme.dimText);
        drawCells(painter, {top, 2}, tr("The program's output appears here. Click and type to send it input."));
    }
}

void TerminalView::drawCells(QPainter& painter, TextPlace place, const QString& text) const {
    // Bare glyphs keep to the grid, and spare binary output a slow search through every font for its characters.
    const QRectF cell = cellsRect(place, 1);
    QGlyphRun run;
    run.setRawFont(QRawFont::fromFont(font()));
    run.setGlyphIndexes(run.rawFont().glyphIndexesForString(text));
    QList<QPointF> positions(run.glyphIndexes().size());
    for (qsizetype column = 0; column < positions.size(); ++column)
        positions[column].setX(static_cast<double>(column) * cell.width());
    run.setPositions(positions);
    painter.drawGlyphRun(cell.topLeft() + QPointF(0, fontMetrics().ascent()), run);
}

void TerminalView::drawInput(QPainter& painter) const {
    const Theme& theme = themeOf(palette());
    const auto columns = static_cast<qsizetype>(scrollback_.columns());
    // A line that does not fit slides left, over the prompt, to keep its caret in view.
    TextPlace place = scrollback_.cursor();
    const qsizetype caret = std::min(place.column + input_.caret(), columns);
    const qsizetype skipped = std::max<qsizetype>(0, input_.caret() - caret);
    place.column = caret - input_.caret() + skipped;
    const QString visible = input_.line().mid(skipped, columns + 1).replace(u'\t', u' ');
    painter.fillRect(cellsRect(place, visible.size()), theme.base);
    painter.setPen(theme.accent);
    drawCells(painter, place, visible);

    const QRectF block = cellsRect({place.row, caret}, 1).adjusted(0, 1, 0, -1);
    if (hasFocus()) {
        painter.fillRect(block, faded(theme.accent, 0.6));
    } else {
        painter.setPen(faded(theme.dimText, 0.6));
        painter.drawRect(block.adjusted(0, 0, -1, -1));
    }
}

bool TerminalView::handleViewKey(const QKeyEvent& key) {
    const bool shifted = key.modifiers().testFlag(Qt::ShiftModifier);
    const bool wantsCopy = key.matches(QKeySequence::Copy) || isControlKey(key, Qt::Key_C);
    // With nothing selected, Ctrl+C is the program's.
    if (wantsCopy && (anchor_ != reach_ || shifted))
        copy();
    else if (key.matches(QKeySequence::Paste) || isControlKey(key, Qt::Key_V))
        paste();
    else if (isControlKey(key, Qt::Key_A))
        selectAll();
    else
        return false;
    return true;
}

void TerminalView::keyPressEvent(QKeyEvent* event) {
    if (handleViewKey(*event))
        return;
    if (input_.press(*event))
        showEnd();
    else
        QAbstractScrollArea::keyPressEvent(event);
}

void TerminalView::inputMethodEvent(QInputMethodEvent* event) {
    if (event->commitString().isEmpty())
        return;
    input_.type(event->commitString());
    showEnd();
}

void TerminalView::mousePressEvent(QMouseEvent* event) {
    const TextPlace place = placeAt(event->position());
    if (event->button() == Qt::LeftButton)
        select(event->modifiers().testFlag(Qt::ShiftModifier) ? anchor_ : place, place);
}

void TerminalView::mouseMoveEvent(QMouseEvent* event) {
    if (!event->buttons().testFlag(Qt::LeftButton))
        return;
    if (const double y = event->position().y(); y < 0 || y > viewport()->height())
        verticalScrollBar()->triggerAction(y < 0 ? QScrollBar::SliderSingleStepSub : QScrollBar::SliderSingleStepAdd);
    select(anchor_, placeAt(event->position()));
}

void TerminalView::mouseDoubleClickEvent(QMouseEvent* event) {
    const TextPlace place = placeAt(event->position() - QPointF(cellSize().width() / 2, 0));
    const QString text = scrollback_.rowText(place.row) + u' ';
    if (place.column < text.size() && text[place.column] != u' ')
        select({place.row, text.lastIndexOf(u' ', place.column) + 1}, {place.row, text.indexOf(u' ', place.column)});
}

void TerminalView::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("&Copy"), this, &TerminalView::copy)->setEnabled(anchor_ != reach_);
    menu->addAction(tr("&Paste"), this, &TerminalView::paste);
    menu->addAction(tr("Select &All"), this, &TerminalView::selectAll);
    menu->addSeparator();
    menu->addActions(actions());
    menu->popup(event->globalPos());
}

} // namespace vt
