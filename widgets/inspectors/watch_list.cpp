#include "widgets/inspectors/watch_list.h"

#include "core/source/error.h"
#include "widgets/inspectors/value_delegate.h"
#include "widgets/lists/text_model.h"

#include <QAction>
#include <QHeaderView>

#include <bit>
#include <cmath>

namespace vt {
namespace {

enum WatchColumn : std::uint8_t { ExpressionColumn, ValueColumn };

/// A reading carries no type, so its place and its value have to tell.
ValueShape watchShape(const WatchReading& reading) {
    constexpr double largestWhole = 0xFFFFFFFF;
    const std::uint32_t size = reading.place ? reading.place->size : 0;
    const double magnitude = std::abs(reading.value);
    if (size == sizeof(double) || magnitude > largestWhole || magnitude != std::trunc(magnitude))
        return {0, 64, CellType::Double};
    const int neededWidth = magnitude > 0xFFFF || reading.value < 0 ? 32 : magnitude > 0xFF ? 16 : 8;
    return {0, size > 0 && size <= 4 ? static_cast<int>(size) * 8 : neededWidth,
            reading.value < 0 ? CellType::Signed : CellType::Unsigned};
}

std::uint64_t watchBits(double value, ValueShape shape) {
    if (shape.type == CellType::Double)
        return std::bit_cast<std::uint64_t>(value);
    return shape.extract(static_cast<std::uint64_t>(static_cast<std::int64_t>(value)));
}

bool canEditWatch(const WatchReading* reading) {
    return reading != nullptr && reading->problem.empty() && reading->place &&
           static_cast<std::uint32_t>(watchShape(*reading).width) == reading->place->size * 8;
}

} // namespace

WatchList::WatchList(QWidget* parent) : ListView(parent), model_(new TextModel({tr("Expression"), tr("Value")}, this)) {
    setObjectName("watchList");
    setAccessibleName(tr("Watch expressions"));
    setModel(model_);
    setItemDelegate(new ValueDelegate(this));
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    model_->setEditHandler([this](const QModelIndex& index, const QVariant& text) {
        if (index.column() == ValueColumn)
            return editValue(index.row(), text.toString());
        editExpression(index.row(), text.toString());
        return true;
    });
    connect(&fader_, &ChangeFader::faded, this, &WatchList::refresh);
    connect(this, &ListView::rowActivated, this, [this] { edit(currentIndex(), AllEditTriggers, nullptr); });
    connect(this, &ListView::clicked, this, [this](const QModelIndex& index) {
        if (index.row() == std::ssize(expressions_))
            edit(index.siblingAtColumn(ExpressionColumn), AllEditTriggers, nullptr);
    });
    createActions();
}

void WatchList::createActions() {
    QAction* addAction =
        addLocalAction(this, "addWatch", tr("&Add Watch"), tr("Type an expression to watch"), "add", Qt::Key_Insert);
    connect(addAction, &QAction::triggered, this, [this] {
        setCurrentIndex(model_->index(model_->rowCount() - 1, ExpressionColumn));
        edit(currentIndex(), AllEditTriggers, nullptr);
    });
    remove_ = addLocalAction(this, "removeWatch", tr("&Remove Watch"), tr("Stop watching the selected expressions"),
                             "remove", QKeySequence::Delete);
    connect(remove_, &QAction::triggered, this, &WatchList::removeSelected);
    breakOnWrite_ = addLocalAction(this, "breakOnWatchWrite", tr("&Break on Write"),
                                   tr("Pause when the program writes to this place"), "breakpoint");
    connect(breakOnWrite_, &QAction::triggered, this, [this] {
        if (const WatchReading* reading = readingAt(currentIndex().row()))
            emit breakOnWriteRequested(QString::fromStdString(reading->expression));
    });
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this, &WatchList::refresh, Qt::QueuedConnection);
}

void WatchList::setExpressions(std::vector<std::string> expressions) {
    expressions_ = std::move(expressions);
    std::erase_if(changes_, [&](const auto& entry) { return std::ranges::count(expressions_, entry.first) == 0; });
    refresh();
}

void WatchList::commit(std::vector<std::string> expressions) {
    if (expressions == expressions_)
        return;
    setExpressions(std::move(expressions));
    emit expressionsChanged(std::vector(expressions_));
}

void WatchList::add(const QString& expression) {
    if (std::ranges::count(expressions_, expression.toStdString()) == 0)
        editExpression(static_cast<int>(expressions_.size()), expression);
}

void WatchList::editExpression(int row, const QString& text) {
    std::vector<std::string> expressions = expressions_;
    expressions.emplace_back();
    expressions[static_cast<std::size_t>(row)] = text.trimmed().toStdString();
    std::erase(expressions, std::string());
    commit(std::move(expressions));
}

void WatchList::removeSelected() {
    const std::vector<int> selected = selectedRows();
    std::vector<std::string> kept;
    for (std::size_t row = 0; row < expressions_.size(); ++row) {
        if (!std::ranges::binary_search(selected, static_cast<int>(row)))
            kept.push_back(expressions_[row]);
    }
    commit(std::move(kept));
}

bool WatchList::editValue(int row, const QString& text) {
    const WatchReading* reading = readingAt(row);
    if (!canEditWatch(reading)) {
        emit refused(tr("This expression is not a place that holds a value"));
        return false;
    }
    const MemoryRange place = reading->place.value_or(MemoryRange());
    ValueShape shape = watchShape(*reading);
    if (shape.type != CellType::Double)
        shape.type = text.contains('-') ? CellType::Signed : CellType::Unsigned;
    try {
        emit poked(pokeFor(place, 0, shape, parseValue(text, shape)));
        return true;
    } catch (const Error& error) {
        emit refused(QString::fromUtf8(error.what()));
        return false;
    }
}

void WatchList::beginUpdate() {
    for (auto& [expression, change] : changes_)
        fader_.note(change, false);
    refresh();
}

void WatchList::setReadings(std::vector<WatchReading> readings) {
    if (readings == readings_)
        return;
    for (const WatchReading& reading : readings) {
        const auto before = std::ranges::find(readings_, reading.expression, &WatchReading::expression);
        // By their bits, so that a NaN equals itself.
        if (isVisible() && before != readings_.end() &&
            std::bit_cast<std::uint64_t>(before->value) != std::bit_cast<std::uint64_t>(reading.value))
            fader_.note(changes_[reading.expression], true);
    }
    readings_ = std::move(readings);
    refresh();
}

void WatchList::setBase(NumberBase base) {
    base_ = base;
    refresh();
}

void WatchList::showEvent(QShowEvent* event) {
    ListView::showEvent(event);
    refresh();
}

const WatchReading* WatchList::readingAt(int row) const {
    if (row < 0 || row >= std::ssize(expressions_))
        return nullptr;
    const auto found =
        std::ranges::find(readings_, expressions_[static_cast<std::size_t>(row)], &WatchReading::expression);
    return found == readings_.end() ? nullptr : &*found;
}

TextCell WatchList::valueCell(const WatchReading* reading) const {
    if (reading == nullptr)
        return {};
    if (!reading->problem.empty())
        return {QString::fromStdString(reading->problem), &Theme::error};
    const ValueShape shape = watchShape(*reading);
    const std::uint64_t bits = watchBits(reading->value, shape);
    const auto change = changes_.find(reading->expression);
    return {.text = formatPrefixed(bits, shape, base_),
            .isCode = true,
            .toolTip = formatValue(bits, shape, NumberBase::Decimal),
            .editable = canEditWatch(reading),
            .glow = change == changes_.end() ? 0 : fader_.glow(change->second)};
}

void WatchList::refresh() {
    if (!isVisible())
        return;
    std::vector<TextRow> rows;
    for (const std::string& expression : expressions_) {
        rows.push_back({{.text = QString::fromStdString(expression), .isCode = true, .editable = true},
                        valueCell(readingAt(static_cast<int>(rows.size())))});
    }
    rows.push_back({{.color = &Theme::dimText, .editable = true, .placeholder = tr("Add an expression…")}, {}});
    model_->setRows(std::move(rows));

    const WatchReading* current = readingAt(currentIndex().row());
    remove_->setEnabled(!expressions_.empty());
    breakOnWrite_->setEnabled(current != nullptr && current->place.has_value());
}

} // namespace vt
