#include "widgets/listing/listing_table.h"

#include "widgets/listing/listing_delegate.h"
#include "widgets/listing/listing_model.h"
#include "widgets/theme/theme.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QScrollBar>

namespace vt {

ListingTable::ListingTable(QWidget* parent) : ListView(parent), listing_(new ListingModel(this)) {
    setObjectName("listingTable");
    setAccessibleName(tr("Listing"));
    setPlaceholder(tr("The listing appears as you type"));
    useCodeFont(*this);
    setModel(listing_);
    setItemDelegate(new ListingDelegate(*listing_, this));
    setSelectionMode(ContiguousSelection);
    setColumnHidden(ListingModel::Count, true);
    // Qt would scroll sideways to whichever cell was clicked.
    setAutoScroll(false);
    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &ListingTable::fitColumns);
}

void ListingTable::setProgram(const Target* target, std::shared_ptr<const Program> program) {
    const auto mainPath = [](const Program* listed) {
        return listed == nullptr || listed->files.empty() ? std::string() : listed->files.front()->path();
    };
    const bool isAnother = mainPath(program.get()) != mainPath(listing_->program());
    listing_->setProgram(target, std::move(program));
    if (isAnother) {
        sourceWidth_ = 0;
        selectionModel()->clear();
        verticalScrollBar()->setValue(0);
        horizontalScrollBar()->setValue(0);
    }
    fitColumns();
}

void ListingTable::setCountsShown(bool shown) {
    setColumnHidden(ListingModel::Count, !shown);
    fitColumns();
}

void ListingTable::reveal(int row) {
    if (row < 0)
        return;
    executeDelayedItemsLayout();
    updateGeometries();
    const int top = verticalScrollBar()->value();
    const int page = std::max(1, viewport()->height() / rowHeight(row));
    // A step to the next row scrolls by one; a jump goes to the middle.
    if (row < top - 1 || row > top + page)
        verticalScrollBar()->setValue(row - page / 2);
    else
        verticalScrollBar()->setValue(std::clamp(top, row - page + 1, row));
}

QModelIndex ListingTable::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) {
    if (action == MoveLeft || action == MoveRight) {
        const int step = fontMetrics().averageCharWidth() * (action == MoveLeft ? -8 : 8);
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() + step);
        return currentIndex();
    }
    const bool toEdge = action == MoveHome || action == MoveEnd;
    const QModelIndex index = ListView::moveCursor(action, toEdge ? Qt::ControlModifier : modifiers);
    reveal(index.row());
    return index;
}

void ListingTable::wrapToWidth() {
    constexpr std::uint32_t fewestBytes = 4;
    // The bytes get what the margin, the offset and a line of ordinary code leave over.
    constexpr int otherCharacters = 68;
    const double spare = width() - QFontMetricsF(font()).horizontalAdvance('0') * otherCharacters;
    const auto fitting = static_cast<std::uint32_t>(std::max(0.0, spare) / ListingDelegate::bytePitch(font()));
    const int rowsBefore = listing_->rowCount();
    const Location top = rowAt(0) < 0 ? Location() : listing_->locationOf(rowAt(0));
    const Location current = currentIndex().isValid() ? listing_->locationOf(currentIndex().row()) : Location();
    listing_->setBytesPerRow(std::clamp(fitting, fewestBytes, listingBytesPerRow));
    if (listing_->rowCount() == rowsBefore)
        return;
    updateGeometries();
    setCurrentIndex(listing_->index(listing_->rowOfLine(current.path, current.line), ListingModel::Source));
    verticalScrollBar()->setValue(listing_->rowOfLine(top.path, top.line));
}

void ListingTable::fitColumns() {
    if (listing_->rowCount() == 0)
        return;
    int used = 0;
    for (int column = 0; column < ListingModel::Source; ++column) {
        setColumnWidth(column, sizeHintForIndex(listing_->index(0, column)).width());
        used += columnWidth(column);
    }
    const int top = verticalScrollBar()->value();
    const int end = std::min(listing_->rowCount(), top + viewport()->height() / rowHeight(0) + 1);
    for (int row = top; row < end; ++row)
        sourceWidth_ = std::max(sourceWidth_, sizeHintForIndex(listing_->index(row, ListingModel::Source)).width());
    setColumnWidth(ListingModel::Source, std::max(sourceWidth_, viewport()->width() - used));
}

void ListingTable::resizeEvent(QResizeEvent* event) {
    ListView::resizeEvent(event);
    wrapToWidth();
    fitColumns();
}

void ListingTable::changeEvent(QEvent* event) {
    ListView::changeEvent(event);
    if (event->type() == QEvent::FontChange && model() == listing_) {
        sourceWidth_ = 0;
        wrapToWidth();
        fitColumns();
    }
}

bool ListingTable::clickMargin(const QMouseEvent& event) {
    const QModelIndex index = indexAt(event.pos());
    if (event.button() != Qt::LeftButton || index.column() != ListingModel::Margin)
        return false;
    emit marginClicked(index.row());
    return true;
}

void ListingTable::mousePressEvent(QMouseEvent* event) {
    if (!clickMargin(*event))
        ListView::mousePressEvent(event);
}

void ListingTable::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!clickMargin(*event))
        ListView::mouseDoubleClickEvent(event);
}

} // namespace vt
