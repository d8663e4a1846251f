#include "widgets/inspectors/cell_model.h"

#include "core/source/error.h"
#include "widgets/lists/text_model.h"

#include <QGuiApplication>

namespace vt {
namespace {

/// The bytes behind a set of cells, so that a value can be compared however it is paired or cut.
class ByteSnapshot {
public:
    explicit ByteSnapshot(const std::vector<CellGroup>& groups) {
        for (const CellGroup& group : groups) {
            for (const Cell& cell : group.cells) {
                for (std::uint32_t byte = 0; byte < std::min(cell.range.size, 8U); ++byte)
                    bytes_.insert(keyOf(cell.range, byte), static_cast<std::uint8_t>(cell.bits >> (byte * 8)));
            }
        }
    }

    /// A value that was not there before, such as a push, differs.
    bool differs(const CellItem& item) const {
        std::uint64_t bits = 0;
        for (std::uint32_t byte = 0; byte < std::min(item.cell.range.size, 8U); ++byte) {
            const auto found = bytes_.find(keyOf(item.cell.range, byte));
            if (found == bytes_.end())
                return !bytes_.isEmpty();
            bits |= std::uint64_t{*found} << (byte * 8);
        }
        return item.shape.extract(bits) != item.value();
    }

private:
    /// Bytes count from the low end.
    static quint64 keyOf(const MemoryRange& range, std::uint32_t byte) {
        return quint64{range.space} << 32 | (range.address + range.size - 1 - byte);
    }

    QHash<quint64, std::uint8_t> bytes_;
};

bool isSameSlot(const CellItem& a, const CellItem& b) {
    return a.cell.range == b.cell.range && a.shape == b.shape;
}

std::span<const CellItem> itemsOfSection(const CellItems& content, std::size_t section) {
    return {std::ranges::lower_bound(content.items, section, {}, &CellItem::section),
            std::ranges::upper_bound(content.items, section, {}, &CellItem::section)};
}

QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

QString namesOfSetBits(const Cell& cell) {
    QStringList names;
    for (const BitField& field : cell.fields) {
        if (const std::uint64_t value = ValueShape{field.shift, field.width}.extract(cell.bits); value != 0)
            names.append(toQString(field.name) + (field.width > 1 ? '=' + QString::number(value) : QString()));
    }
    return names.join(' ');
}

} // namespace

CellModel::CellModel(QObject* parent) : ListModel({tr("Value")}, parent) {
    connect(&fader_, &ChangeFader::faded, this, [this] { reportChanged(0, rowCount()); });
}

void CellModel::setItems(CellItems items, const std::vector<CellGroup>& before) {
    // Rows come and go a section at a time, so an open editor stays on its cell whatever happens around it.
    bool sameShape = items.sections == content_.sections;
    std::vector<CellItem>& rows = content_.items;
    int start = 0;
    for (std::size_t section = 0; section < std::max(items.sections.size(), content_.sections.size()); ++section) {
        const std::span<const CellItem> fresh = itemsOfSection(items, section);
        const Stretch stretch = differingStretch(itemsOfSection(content_, section), fresh, isSameSlot);
        const int at = start + stretch.first;
        spliceRows({at, stretch.removed, 0},
                   [&] { rows.erase(rows.begin() + at, rows.begin() + at + stretch.removed); });
        const auto added = fresh.begin() + stretch.first;
        spliceRows({at, 0, stretch.inserted}, [&] { rows.insert(rows.begin() + at, added, added + stretch.inserted); });
        sameShape = sameShape && stretch.removed + stretch.inserted == 0;
        start += static_cast<int>(fresh.size());
    }
    const ByteSnapshot snapshot(before);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        CellItem& fresh = items.items[row];
        sameShape = sameShape && fresh.label == rows[row].label;
        fresh.change = rows[row].change;
        fader_.note(fresh.change, snapshot.differs(fresh));
    }
    content_ = std::move(items);
    if (!sameShape)
        emit reshaped();
    reportChanged(0, rowCount());
}

void CellModel::setBase(NumberBase base) {
    if (std::exchange(base_, base) == base)
        return;
    emit reshaped();
    reportChanged(0, rowCount());
}

QString CellModel::note(int row) const {
    const QString names = namesOfSetBits(item(row).cell);
    return names.isEmpty() ? toQString(item(row).cell.help) : names;
}

QString CellModel::toolTip(int row) const {
    const CellItem& shown = item(row);
    QString name = toQString(shown.label);
    if (shown.isNamed)
        name = tr("%1 (register %2)").arg(name, QString::number(shown.number));
    else if (shown.isField && shown.shape.width == 1)
        name = tr("%1 (bit %2)").arg(name, QString::number(shown.shape.shift));
    else if (shown.isField)
        name = tr("%1 (bits %2 to %3)").arg(name).arg(shown.shape.shift).arg(shown.shape.shift + shown.shape.width - 1);
    QStringList values{name};
    for (const NumberBase base : {NumberBase::Decimal, NumberBase::Hex, NumberBase::Binary}) {
        const QString text = formatPrefixed(shown.value(), shown.shape, base);
        if (values.size() == 1 || text != values.back())
            values.append(text);
    }
    QStringList lines{values.join(" = "), namesOfSetBits(shown.cell), toQString(shown.cell.help)};
    lines.removeAll(QString());
    return lines.join('\n');
}

QVariant CellModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const CellItem& shown = item(index.row());
    switch (role) {
    case Qt::DisplayRole: return formatValue(shown.value(), shown.shape, base_);
    case Qt::EditRole: return formatPrefixed(shown.value(), shown.shape, base_);
    case Qt::ToolTipRole: return plainToolTip(toolTip(index.row()));
    case Qt::AccessibleTextRole: return toolTip(index.row());
    case Qt::BackgroundRole: {
        const qreal glow = fader_.glow(shown.change);
        return glow > 0 ? changeColor(themeOf(QGuiApplication::palette()), glow) : QVariant();
    }
    case ExpressionRole: return toQString(shown.expression);
    case LabelRole: return toQString(shown.label);
    default: return {};
    }
}

bool CellModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    const CellItem& edited = item(index.row());
    try {
        const std::uint64_t parsed = parseValue(value.toString(), edited.shape);
        emit poked(pokeFor(edited.cell.range, edited.cell.bits, edited.shape, parsed));
        return true;
    } catch (const Error& error) {
        emit refused(QString::fromUtf8(error.what()));
        return false;
    }
}

Qt::ItemFlags CellModel::flags(const QModelIndex& index) const {
    return ListModel::flags(index).setFlag(Qt::ItemIsEditable, index.isValid() && item(index.row()).cell.editable);
}

} // namespace vt
