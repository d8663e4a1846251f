#include "widgets/eeprom/directory_model.h"

#include "widgets/hex/hex_text.h"
#include "widgets/theme/theme.h"

#include <QFileInfo>
#include <QPainter>

namespace vt {
namespace {

QVariant cellText(const DirectoryRow& row, int column) {
    switch (column) {
    case DirectoryTable::Name: return QString::fromStdString(row.file.printableName());
    case DirectoryTable::Type:
        return typeLabel(row.file.type) + (row.boots ? DirectoryTable::tr(", boots") : QString());
    case DirectoryTable::Size: return QString("%L1").arg(row.file.size());
    case DirectoryTable::Address: return hexNumber(row.file.start);
    case DirectoryTable::Source:
        return QFileInfo(row.source).fileName() + (row.sourceState.isEmpty() ? "" : " (" + row.sourceState + ')');
    default: return {};
    }
}

QVariant cellValue(const DirectoryRow& row, int column) {
    switch (column) {
    case DirectoryTable::Type: return static_cast<int>(row.file.type);
    case DirectoryTable::Size: return static_cast<int>(row.file.size());
    default: return cellText(row, column);
    }
}

QVariant cellTip(const DirectoryRow& row, int column) {
    const QString text = column == DirectoryTable::Source ? row.source : row.problems.join('\n');
    return text.isEmpty() ? QVariant() : "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
}

QVariant columnAlignment(int column) {
    if (column == DirectoryTable::Address)
        return Qt::Alignment(Qt::AlignCenter).toInt();
    return ((column == DirectoryTable::Size ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter).toInt();
}

} // namespace

QString typeLabel(eeprom::FileType type) {
    switch (type) {
    case eeprom::FileType::Program: return DirectoryTable::tr("Program");
    case eeprom::FileType::Data: return DirectoryTable::tr("Data");
    case eeprom::FileType::Os: return DirectoryTable::tr("OS");
    default: return QString::fromStdString(eeprom::typeName(type));
    }
}

void DirectoryModel::setRows(std::vector<DirectoryRow> rows) {
    if (rows.size() != rows_.size() || rows.empty()) {
        beginResetModel();
        rows_ = std::move(rows);
        endResetModel();
        return;
    }
    rows_ = std::move(rows);
    emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
}

int DirectoryModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int DirectoryModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : DirectoryTable::ColumnCount;
}

QVariant DirectoryModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal)
        return {};
    if (role == Qt::TextAlignmentRole)
        return columnAlignment(section);
    const QStringList titles{tr("Name"), tr("Type"), tr("Size"), tr("Address"), tr("Read-only"), tr("Source")};
    return role == Qt::DisplayRole ? titles.value(section) : QVariant();
}

QVariant DirectoryModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const DirectoryRow& row = rowAt(index);
    const int column = index.column();
    switch (role) {
    case Qt::DisplayRole: return cellText(row, column);
    case Qt::EditRole: return cellValue(row, column);
    case Qt::ToolTipRole: return cellTip(row, column);
    case Qt::DecorationRole: return decoration(row, column);
    case Qt::TextAlignmentRole: return columnAlignment(column);
    case Qt::FontRole: return column == DirectoryTable::Address ? codeFont() : QVariant();
    case Qt::CheckStateRole:
        return column == DirectoryTable::ReadOnly ? (row.file.readOnly ? Qt::Checked : Qt::Unchecked) : QVariant();
    default: return {};
    }
}

QVariant DirectoryModel::decoration(const DirectoryRow& row, int column) const {
    if (column == DirectoryTable::Source && !row.sourceState.isEmpty())
        return themedIcon("warning");
    if (column != DirectoryTable::Name)
        return {};
    if (!row.problems.isEmpty())
        return themedIcon("error");
    // A swatch of the colour that the file has in the map and the hex editor.
    const QSize size = table_->iconSize();
    QPixmap swatch(size * table_->devicePixelRatioF());
    swatch.setDevicePixelRatio(table_->devicePixelRatioF());
    swatch.fill(Qt::transparent);
    QPainter painter(&swatch);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(row.region().color(themeOf(table_->palette())));
    painter.drawRoundedRect(QRect({}, size).adjusted(2, 2, -2, -2), 3, 3);
    painter.end();
    return swatch;
}

Qt::ItemFlags DirectoryModel::flags(const QModelIndex& index) const {
    const Qt::ItemFlags usual = QAbstractTableModel::flags(index);
    switch (index.column()) {
    case DirectoryTable::Name:
    case DirectoryTable::Type:
    case DirectoryTable::Size: return usual | Qt::ItemIsEditable;
    case DirectoryTable::ReadOnly: return usual | Qt::ItemIsUserCheckable;
    default: return usual;
    }
}

bool DirectoryModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!index.isValid() || value == data(index, role))
        return false;
    if (!flags(index).testAnyFlags(Qt::ItemIsEditable | Qt::ItemIsUserCheckable))
        return false;
    emit editRequested(rowAt(index).file.slot, index.column(), value);
    return true;
}

} // namespace vt
