#include "widgets/inspectors/cell_view.h"

#include "widgets/inspectors/cell_model.h"
#include "widgets/inspectors/cell_painter.h"
#include "widgets/inspectors/value_delegate.h"
#include "widgets/lists/list_view.h"
#include "widgets/theme/theme.h"

#include <QContextMenuEvent>
#include <QGuiApplication>
#include <QMenu>
#include <QPainter>
#include <QScrollBar>

namespace vt {

CellView::CellView(QWidget* parent) : QAbstractItemView(parent), cells_(new CellModel(this)) {
    setFrameShape(NoFrame);
    useCodeFont(*this);
    setModel(cells_);
    setItemDelegate(new ValueDelegate(this));
    setSelectionMode(SingleSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setTabKeyNavigation(false);
    // A stack that shrinks moves the current index, which must not drag the page along. Keys scroll for themselves.
    setAutoScroll(false);
    connect(cells_, &CellModel::reshaped, this, &CellView::updateGeometries);
    // A tab gets the focus before it gets its values.
    connect(cells_, &CellModel::reshaped, this, [this] {
        if (hasFocus() && !currentIndex().isValid())
            setCurrentIndex(nextShown(-1, 1));
    });
}

const CellBox& CellView::boxOf(const QModelIndex& index) const {
    // Rows are announced a moment before they are laid out.
    static const CellBox none{};
    return index.isValid() && index.row() < std::ssize(layout_.boxes)
               ? layout_.boxes[static_cast<std::size_t>(index.row())]
               : none;
}

QRect CellView::visualRect(const QModelIndex& index) const {
    return boxOf(index).value.translated(-offset());
}

QModelIndex CellView::indexAt(const QPoint& point) const {
    const auto found =
        std::ranges::find_if(layout_.boxes, [&](const CellBox& box) { return box.whole.contains(point + offset()); });
    return cells_->index(static_cast<int>(found - layout_.boxes.begin()), 0);
}

void CellView::scrollTo(const QModelIndex& index, ScrollHint /*hint*/) {
    if (isIndexHidden(index))
        return;
    const auto reveal = [](QScrollBar* bar, int first, int last) {
        bar->setValue(std::min(first, std::max(bar->value(), last + 1 - bar->pageStep())));
    };
    const CellBox& box = boxOf(index);
    // With the line above, which is often its heading.
    reveal(verticalScrollBar(), box.whole.top() - box.whole.height() * 5 / 4, box.whole.bottom());
    reveal(horizontalScrollBar(), box.whole.left(), box.value.right());
}

int CellView::horizontalOffset() const {
    return horizontalScrollBar()->value();
}

int CellView::verticalOffset() const {
    return verticalScrollBar()->value();
}

bool CellView::isIndexHidden(const QModelIndex& index) const {
    return boxOf(index).whole.isNull();
}

void CellView::setSelection(const QRect& /*rect*/, QItemSelectionModel::SelectionFlags command) {
    selectionModel()->select(currentIndex(), command);
}

QRegion CellView::visualRegionForSelection(const QItemSelection& /*selection*/) const {
    return viewport()->rect();
}

void CellView::updateGeometries() {
    const int line = fontMetrics().height() + fontMetrics().height() / 6;
    layout_ = layOutCells(cells_->content(), cells_->base(), opened_,
                          {viewport()->width(), QFontMetricsF(font()).horizontalAdvance('0'), line});
    const auto fit = [line](QScrollBar* bar, int content, int visible) {
        bar->setSingleStep(line);
        bar->setPageStep(visible);
        bar->setRange(0, std::max(0, content - visible));
    };
    fit(verticalScrollBar(), layout_.size.height(), viewport()->height());
    fit(horizontalScrollBar(), layout_.size.width(), viewport()->width());
    viewport()->update();
    QAbstractItemView::updateGeometries();
}

void CellView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QAbstractItemView::currentChanged(current, previous);
    setAccessibleDescription(current.data(Qt::AccessibleTextRole).toString());
    viewport()->update();
}

QModelIndex CellView::nextShown(int from, int step) const {
    for (int row = from + step; row >= 0 && row < cells_->rowCount(); row += step) {
        if (!isIndexHidden(cells_->index(row, 0)))
            return cells_->index(row, 0);
    }
    return currentIndex();
}

QModelIndex CellView::nearestOnOtherLine(int distance) const {
    const QPoint from = boxOf(currentIndex()).value.center();
    QModelIndex best = currentIndex();
    std::pair leastMiss(std::numeric_limits<int>::max(), 0);
    for (int row = 0; row < cells_->rowCount(); ++row) {
        const QRect value = boxOf(cells_->index(row, 0)).value;
        const QPoint step = value.center() - from;
        const std::pair miss(std::abs(step.y() - distance), std::abs(step.x()));
        if (!value.isNull() && step.y() != 0 && (step.y() > 0) == (distance > 0) && miss < leastMiss) {
            leastMiss = miss;
            best = cells_->index(row, 0);
        }
    }
    return best;
}

QModelIndex CellView::moveCursor(CursorAction action, Qt::KeyboardModifiers /*modifiers*/) {
    if (isIndexHidden(currentIndex()))
        return nextShown(-1, 1);
    switch (action) {
    case MoveUp: return nearestOnOtherLine(-1);
    case MoveDown: return nearestOnOtherLine(1);
    case MovePageUp: return nearestOnOtherLine(-viewport()->height());
    case MovePageDown: return nearestOnOtherLine(viewport()->height());
    case MoveHome: return nextShown(-1, 1);
    case MoveEnd: return nextShown(cells_->rowCount(), -1);
    case MoveLeft:
    case MovePrevious: return nextShown(currentIndex().row(), -1);
    default: return nextShown(currentIndex().row(), 1);
    }
}

bool CellView::toggle(const QModelIndex& index) {
    if (!index.isValid())
        return false;
    const CellItem& item = cells_->item(index.row());
    if (item.shape.width == 1)
        return cells_->setData(index, item.value() == 0 ? "1" : "0", Qt::EditRole);
    if (item.cell.fields.empty())
        return false;
    if (opened_.insert(item.expression).second) {
        updateGeometries();
        scrollTo(index.siblingAtRow(index.row() + static_cast<int>(item.cell.fields.size())));
        scrollTo(index);
    } else {
        opened_.erase(item.expression);
        updateGeometries();
    }
    return true;
}

void CellView::goTo(const std::string& name) {
    const std::vector<CellItem>& items = cells_->content().items;
    const auto found =
        std::ranges::find_if(items, [&](const CellItem& item) { return !item.isField && item.cell.name == name; });
    setCurrentIndex(cells_->index(static_cast<int>(found - items.begin()), 0));
    scrollTo(currentIndex());
}

void CellView::focusInEvent(QFocusEvent* event) {
    QAbstractItemView::focusInEvent(event);
    // The current value's frame is all that shows the focus, so it must be in sight.
    if (event->reason() == Qt::ShortcutFocusReason || event->reason() == Qt::TabFocusReason ||
        event->reason() == Qt::BacktabFocusReason)
        scrollTo(currentIndex());
}

void CellView::keyPressEvent(QKeyEvent* event) {
    const QModelIndex current = currentIndex();
    const int key = event->key();
    const bool opensSideways =
        !boxOf(current).opener.isNull() && key == (isOpen(cells_->item(current.row())) ? Qt::Key_Left : Qt::Key_Right);
    if (key == Qt::Key_Space || opensSideways)
        toggle(current);
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        edit(current, AllEditTriggers, nullptr);
    else
        QAbstractItemView::keyPressEvent(event);
    if (event->isAccepted())
        scrollTo(currentIndex());
}

void CellView::mousePressEvent(QMouseEvent* event) {
    QAbstractItemView::mousePressEvent(event);
    const QModelIndex index = indexAt(event->pos());
    if (event->button() == Qt::LeftButton && boxOf(index).opener.contains(event->pos() + offset()))
        toggle(index);
}

void CellView::mouseDoubleClickEvent(QMouseEvent* event) {
    const QModelIndex index = indexAt(event->pos());
    if (!index.isValid() || event->button() != Qt::LeftButton)
        return;
    setCurrentIndex(index);
    const bool besideValue = !visualRect(index).contains(event->pos());
    const bool toggles = besideValue || cells_->item(index.row()).shape.width == 1;
    if (!toggles || !toggle(index))
        edit(index, AllEditTriggers, nullptr);
}

void CellView::contextMenuEvent(QContextMenuEvent* event) {
    const bool byKey = event->reason() == QContextMenuEvent::Keyboard;
    const QPersistentModelIndex index = byKey ? currentIndex() : indexAt(event->pos());
    auto* menu = new QMenu(this);
    menu->setObjectName("cellMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setFont(QGuiApplication::font());
    if (index.isValid()) {
        setCurrentIndex(index);
        const CellItem& item = cells_->item(index.row());
        const QString expression = QString::fromStdString(item.expression);
        menu->addAction(themedIcon("edit"), tr("&Edit"), this, [this, index] { edit(index, AllEditTriggers, nullptr); })
            ->setEnabled(item.cell.editable);
        if (!item.cell.fields.empty())
            menu->addAction(isOpen(item) ? tr("Hide B&its") : tr("Show B&its"), this, [this, index] { toggle(index); });
        menu->addAction(themedIcon("add"), tr("&Watch"), this, [this, expression] { emit watchRequested(expression); })
            ->setEnabled(!expression.isEmpty());
        menu->addAction(themedIcon("breakpoint"), tr("&Break on Write"), this,
                        [this, expression] { emit breakOnWriteRequested(expression); })
            ->setEnabled(!expression.isEmpty());
        menu->addSeparator();
    }
    menu->addActions(formatActions_);
    menu->popup(byKey ? viewport()->mapToGlobal(visualRect(index).bottomLeft()) : event->globalPos());
}

void CellView::changeEvent(QEvent* event) {
    QAbstractItemView::changeEvent(event);
    if (event->type() == QEvent::FontChange)
        scheduleDelayedItemsLayout();
}

void CellView::paintEvent(QPaintEvent* event) {
    if (cells_->content().sections.empty()) {
        paintPlaceholder(viewport(), tr("Run or step a program to see its values"));
        return;
    }
    const Theme& theme = themeOf(palette());
    const QRect exposed = event->rect().translated(offset());
    QPainter painter(viewport());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(font());
    painter.translate(-offset());
    for (const Caption& caption : layout_.captions) {
        if (caption.rect.intersects(exposed))
            paintCaption(painter, theme, caption);
    }
    for (int row = 0; row < cells_->rowCount(); ++row) {
        const CellBox& box = boxOf(cells_->index(row, 0));
        if (!box.whole.intersects(exposed))
            continue;
        const CellItem& item = cells_->item(row);
        paintCell(painter, theme, *cells_, row, box,
                  {row == currentIndex().row(), hasFocus(), !item.isField && isOpen(item)});
    }
}

} // namespace vt
