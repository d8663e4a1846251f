#include "widgets/hex/hex_editor.h"

#include "core/source/ascii.h"
#include "widgets/hex/hex_text.h"
#include "widgets/theme/theme.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QMimeData>
#include <QScrollBar>
#include <QToolTip>

#include <cmath>

namespace vt {
namespace {

constexpr auto rawBytesType = "application/octet-stream";

bool differInOverlap(const ByteWindow& a, const ByteWindow& b) {
    const std::uint32_t start = std::max(a.start, b.start);
    const std::uint32_t end = std::min(a.range().end(), b.range().end());
    return start < end && !std::equal(a.bytes.begin() + (start - a.start), a.bytes.begin() + (end - a.start),
                                      b.bytes.begin() + (start - b.start));
}

} // namespace

HexEditor::HexEditor(QWidget* parent) : QAbstractScrollArea(parent) {
    setObjectName("hexEditor");
    setAccessibleName(tr("Hex editor"));
    useCodeFont(*this);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    viewport()->setCursor(Qt::IBeamCursor);
    arrange();
}

void HexEditor::setRange(AddressRange range) {
    if (range == range_)
        return;
    range_ = range;
    window_ = previous_ = {};
    cursor_ = anchor_ = range.start;
    firstDigit_.reset();
    verticalScrollBar()->setValue(0);
    arrange();
    emit selectionChanged();
}

void HexEditor::setBytes(std::uint32_t address, ByteView bytes) {
    if (address == window_.start && std::ranges::equal(bytes, window_.bytes))
        return;
    ByteWindow next{address, {bytes.begin(), bytes.end()}};
    if (differInOverlap(next, window_))
        previous_ = std::move(window_);
    window_ = std::move(next);
    updateDescription();
    viewport()->update();
}

void HexEditor::clearChanges() {
    if (!std::exchange(previous_, {}).bytes.empty())
        viewport()->update();
}

bool HexEditor::isChanged(std::uint32_t address) const {
    return window_.differsAt(address, marks_.reference.bytes.empty() ? previous_ : marks_.reference);
}

void HexEditor::setMarks(HexMarks marks) {
    if (marks == marks_)
        return;
    marks_ = std::move(marks);
    updateDescription();
    if (layout_.hasCounts == marks_.pageWrites.empty())
        arrange();
    viewport()->update();
}

void HexEditor::setReadOnly(bool readOnly) {
    readOnly_ = readOnly;
}

AddressRange HexEditor::visibleRange() const {
    const auto rows = static_cast<std::uint32_t>((viewport()->height() + layout_.rowHeight - 1) / layout_.rowHeight);
    const auto first = std::min(static_cast<std::uint32_t>(verticalScrollBar()->value()) * rowSize(), range_.size);
    return {range_.start + first, std::min(rows * rowSize(), range_.size - first)};
}

void HexEditor::setWantsEverything(bool everything) {
    wantsEverything_ = everything;
    updateWantedRange();
}

void HexEditor::updateWantedRange() {
    AddressRange wanted = wantsEverything_ ? range_ : visibleRange();
    if (const AddressRange selected = selection(); selected.size > 1) {
        const std::uint32_t start = std::min(wanted.start, selected.start);
        wanted = {start, std::max(wanted.end(), selected.end()) - start};
    }
    if (std::exchange(wanted_, wanted) != wanted)
        emit wantedRangeChanged(wanted);
}

AddressRange HexEditor::selection() const {
    const auto [first, last] = std::minmax(cursor_, anchor_);
    return {first, range_.size == 0 ? 0 : last - first + 1};
}

void HexEditor::select(AddressRange range) {
    if (!range_.contains(range.start))
        return;
    // Something out of sight comes to the top, where most of what follows it can be seen.
    const int row = rowOf(range.start) - verticalScrollBar()->value();
    if (row < 0 || row >= fullRows())
        verticalScrollBar()->setValue(rowOf(range.start));
    anchor_ = range.start + std::clamp(range.size, 1U, range_.end() - range.start) - 1;
    moveCursor(range.start, true);
}

QRect HexEditor::rectOf(std::uint32_t address, HexColumn column) const {
    const int index = static_cast<int>((address - range_.start) % rowSize());
    return layout_.cell(column, rowOf(address) - verticalScrollBar()->value(), index)
        .translated(-horizontalScrollBar()->value(), 0)
        .toRect();
}

QString HexEditor::describe(std::uint32_t address) const {
    QStringList parts{hexNumber(address, layout_.addressDigits)};
    if (const HexRegion* region = regionAt(marks_.regions, address))
        parts << region->name + '+' + hexNumber(address - region->range.start);
    if (marks_.pointer == address)
        parts << tr("file position");
    if (window_.differsAt(address, marks_.saved))
        parts << tr("unsaved");
    if (const std::uint32_t writes = marks_.writesAt(address); writes != 0)
        parts << tr("writes to this page: %L1").arg(writes);
    return parts.join(" · ");
}

void HexEditor::updateDescription() {
    if (const QString description = describe(cursor_); description != accessibleDescription()) {
        setAccessibleDescription(description);
        emit selectionChanged();
    }
}

void HexEditor::copy() {
    const AddressRange selected = selection();
    if (!window_.at(selected.start) || !window_.at(selected.end() - 1)) {
        emit refused(tr("The selected bytes have not been read yet"));
        return;
    }
    const QByteArray bytes =
        toByteArray(ByteView(window_.bytes).subspan(selected.start - window_.start, selected.size));
    QByteArray text = bytes;
    std::ranges::transform(text, text.begin(), shownCharacter);
    auto* data = new QMimeData;
    data->setData(rawBytesType, bytes);
    data->setText(column_ == HexColumn::Hex ? bytes.toHex(' ').toUpper() : text);
    QGuiApplication::clipboard()->setMimeData(data);
}

void HexEditor::paste() {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    std::optional<Bytes> bytes;
    if (data != nullptr && data->hasFormat(rawBytesType))
        bytes = fromByteArray(data->data(rawBytesType));
    else if (data != nullptr)
        bytes = column_ == HexColumn::Hex ? parseHexBytes(data->text()) : fromByteArray(data->text().toUtf8());
    const std::uint32_t start = selection().start;
    if (!bytes || bytes->empty())
        emit refused(tr("The clipboard holds no hex bytes; text goes into the text column"));
    else if (edit(start, *bytes))
        moveCursor(start + static_cast<std::int64_t>(bytes->size()), false);
}

void HexEditor::fill(ByteView pattern) {
    if (pattern.empty())
        return;
    Bytes bytes(selection().size);
    for (std::size_t i = 0; i < bytes.size(); ++i)
        bytes[i] = pattern[i % pattern.size()];
    edit(selection().start, bytes);
}

bool HexEditor::edit(std::uint32_t address, const Bytes& bytes) {
    if (readOnly_) {
        emit refused(tr("These bytes cannot be edited"));
        return false;
    }
    if (bytes.size() > range_.end() - address) {
        emit refused(tr("%L1 bytes do not fit: %L2 are left").arg(bytes.size()).arg(range_.end() - address));
        return false;
    }
    emit edited(address, bytes);
    return true;
}

QSize HexEditor::sizeHint() const {
    HexLayout usual = layout_;
    usual.bytesPerRow = 16;
    return {usual.width() + verticalScrollBar()->sizeHint().width() + 2 * frameWidth(), 8 * usual.rowHeight};
}

int HexEditor::fullRows() const {
    return std::max(1, viewport()->height() / layout_.rowHeight);
}

void HexEditor::arrange() {
    const std::uint32_t top = static_cast<std::uint32_t>(verticalScrollBar()->value()) * rowSize();
    layout_.characterWidth = QFontMetricsF(font()).horizontalAdvance('0');
    layout_.rowHeight = fontMetrics().height() + 2;
    layout_.addressDigits = static_cast<int>(hexNumber(std::max(range_.end(), 1U) - 1).size());
    layout_.hasCounts = !marks_.pageWrites.empty();
    layout_.fitTo(viewport()->width());

    const auto rows = static_cast<int>((range_.size + rowSize() - 1) / rowSize());
    verticalScrollBar()->setRange(0, std::max(0, rows - fullRows()));
    verticalScrollBar()->setPageStep(fullRows());
    verticalScrollBar()->setValue(static_cast<int>(top / rowSize()));
    horizontalScrollBar()->setRange(0, std::max(0, layout_.width() - viewport()->width()));
    horizontalScrollBar()->setPageStep(viewport()->width());
    updateWantedRange();
    viewport()->update();
}

void HexEditor::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void HexEditor::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        arrange();
    QAbstractScrollArea::changeEvent(event);
}

void HexEditor::scrollContentsBy(int /*dx*/, int /*dy*/) {
    updateWantedRange();
    viewport()->update();
}

void HexEditor::moveCursor(std::int64_t address, bool extend) {
    if (range_.size == 0)
        return;
    cursor_ = static_cast<std::uint32_t>(std::clamp<std::int64_t>(address, range_.start, range_.end() - 1));
    if (!extend)
        anchor_ = cursor_;
    firstDigit_.reset();
    const int row = rowOf(cursor_);
    verticalScrollBar()->setValue(std::clamp(verticalScrollBar()->value(), row - fullRows() + 1, row));
    updateWantedRange();
    viewport()->update();
    setAccessibleDescription(describe(cursor_));
    emit selectionChanged();
}

std::optional<std::int64_t> HexEditor::destinationOf(const QKeyEvent& key) const {
    const std::int64_t here = cursor_;
    const std::int64_t row = rowSize();
    const std::int64_t rowStart = range_.start + rowOf(cursor_) * row;
    const bool control = key.modifiers().testFlag(Qt::ControlModifier);
    switch (key.key()) {
    case Qt::Key_Left: return here - 1;
    case Qt::Key_Right: return here + 1;
    case Qt::Key_Backspace: return firstDigit_ ? here : here - 1;
    case Qt::Key_Up: return rowStart == range_.start ? here : here - row;
    case Qt::Key_Down: return rowStart + row >= range_.end() ? here : here + row;
    case Qt::Key_PageUp: return here - row * fullRows();
    case Qt::Key_PageDown: return here + row * fullRows();
    case Qt::Key_Home: return control ? range_.start : rowStart;
    case Qt::Key_End: return control ? range_.end() : rowStart + row - 1;
    default: return {};
    }
}

void HexEditor::keyPressEvent(QKeyEvent* event) {
    // AltGr, which types characters, arrives as Ctrl and Alt together on some systems.
    const bool isCommand =
        event->modifiers().testFlag(Qt::ControlModifier) != event->modifiers().testFlag(Qt::AltModifier);
    if (const auto destination = destinationOf(*event))
        moveCursor(*destination, event->modifiers().testFlag(Qt::ShiftModifier));
    else if (event->key() == Qt::Key_Escape && (firstDigit_ || anchor_ != cursor_))
        moveCursor(cursor_, false);
    else if (firstDigit_ && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter))
        typeByte(*firstDigit_);
    else if (isCommand || event->text().size() != 1 || !type(event->text().front()))
        event->ignore();
}

bool HexEditor::type(QChar character) {
    if (!character.isPrint() || range_.size == 0)
        return false;
    if (column_ == HexColumn::Text) {
        if (character.unicode() < 0x80)
            typeByte(character.unicode());
        else
            emit refused(tr("Only ASCII can be typed as text"));
        return true;
    }
    const int digit = digitValue(character.toLatin1());
    if (digit >= 16)
        return false;
    if (firstDigit_ || readOnly_) {
        typeByte(firstDigit_.value_or(0) * 16 + digit);
    } else {
        moveCursor(selection().start, false);
        firstDigit_ = digit;
    }
    return true;
}

void HexEditor::typeByte(int value) {
    const std::uint32_t address = selection().start;
    if (edit(address, {static_cast<std::uint8_t>(value)}))
        moveCursor(std::int64_t{address} + 1, false);
}

HexColumn HexEditor::columnAt(QPointF point) const {
    return layout_.columnAt(point.x() + horizontalScrollBar()->value());
}

std::int64_t HexEditor::addressAt(QPointF point, HexColumn column) const {
    const auto row =
        verticalScrollBar()->value() + static_cast<std::int64_t>(std::floor(point.y() / layout_.rowHeight));
    return range_.start + row * rowSize() + layout_.indexAt(column, point.x() + horizontalScrollBar()->value());
}

void HexEditor::mousePressEvent(QMouseEvent* event) {
    const std::int64_t address = addressAt(event->position(), columnAt(event->position()));
    // The menu that the right button opens acts on the selection.
    if (event->button() != Qt::LeftButton && selection().contains(static_cast<std::uint32_t>(address)))
        return;
    column_ = columnAt(event->position());
    moveCursor(address, event->modifiers().testFlag(Qt::ShiftModifier));
}

void HexEditor::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton))
        moveCursor(addressAt(event->position(), column_), true);
}

void HexEditor::mouseDoubleClickEvent(QMouseEvent* event) {
    mousePressEvent(event);
    if (const HexRegion* region = regionAt(marks_.regions, cursor_)) {
        anchor_ = std::min(region->range.end(), range_.end()) - 1;
        moveCursor(region->range.start, true);
    }
}

void HexEditor::focusInEvent(QFocusEvent* event) {
    if (event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason)
        column_ = event->reason() == Qt::TabFocusReason ? HexColumn::Hex : HexColumn::Text;
    viewport()->update();
    QAbstractScrollArea::focusInEvent(event);
}

void HexEditor::focusOutEvent(QFocusEvent* event) {
    firstDigit_.reset();
    viewport()->update();
    QAbstractScrollArea::focusOutEvent(event);
}

// The two columns are two stops of the Tab key.
bool HexEditor::focusNextPrevChild(bool next) {
    const HexColumn other = next ? HexColumn::Text : HexColumn::Hex;
    if (column_ == other || !hasFocus())
        return QAbstractScrollArea::focusNextPrevChild(next);
    column_ = other;
    moveCursor(cursor_, true);
    return true;
}

bool HexEditor::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto address = static_cast<std::uint32_t>(addressAt(help->pos(), columnAt(help->pos())));
    const QString text =
        range_.contains(address) ? "<nobr>" + describe(address).toHtmlEscaped() + "</nobr>" : QString();
    QToolTip::showText(help->globalPos(), text, this);
    return true;
}

} // namespace vt
