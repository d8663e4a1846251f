#pragma once

#include "widgets/eeprom/directory_table.h"

#include <QAbstractTableModel>

namespace vt {

/// The model behind a DirectoryTable. It turns edits into that table's signals.
class DirectoryModel : public QAbstractTableModel {
    Q_OBJECT
public:
    explicit DirectoryModel(DirectoryTable* table) : QAbstractTableModel(table), table_(table) {}

    void setRows(std::vector<DirectoryRow> rows);
    const std::vector<DirectoryRow>& rows() const { return rows_; }
    const DirectoryRow& rowAt(const QModelIndex& index) const { return rows_[static_cast<std::size_t>(index.row())]; }

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    /// The model changes nothing itself.
    void editRequested(std::uint32_t slot, int column, const QVariant& value);

private:
    QVariant decoration(const DirectoryRow& row, int column) const;

    DirectoryTable* table_;
    std::vector<DirectoryRow> rows_;
};

/// "Program", "Data", "OS".
QString typeLabel(eeprom::FileType type);

} // namespace vt
