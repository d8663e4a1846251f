#include "widgets/eeprom/directory_table.h"

#include "widgets/eeprom/directory_model.h"
#include "widgets/theme/theme.h"

#include <QComboBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QSpinBox>
#include <QStyledItemDelegate>

namespace vt {
namespace {

class DirectoryDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        if (index.column() == DirectoryTable::Type) {
            auto* types = new QComboBox(parent);
            for (const eeprom::FileType type : eeprom::fileTypes)
                types->addItem(typeLabel(type), static_cast<int>(type));
            // A choice commits at once. Qt makes this function const, but not the signals that it must send.
            connect(types, &QComboBox::activated, types,
                    [types, self = const_cast<DirectoryDelegate*>(this)] { self->commit(types); });
            return types;
        }
        QWidget* editor = QStyledItemDelegate::createEditor(parent, option, index);
        if (auto* size = qobject_cast<QSpinBox*>(editor)) {
            size->setRange(0, eeprom::maxImageSize);
            size->setButtonSymbols(QAbstractSpinBox::NoButtons);
        }
        return editor;
    }

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (auto* types = qobject_cast<QComboBox*>(editor))
            types->setCurrentIndex(types->findData(index.data(Qt::EditRole)));
        else
            QStyledItemDelegate::setEditorData(editor, index);
    }

    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override {
        const auto* types = qobject_cast<QComboBox*>(editor);
        if (types == nullptr)
            QStyledItemDelegate::setModelData(editor, model, index);
        else if (types->currentIndex() >= 0)
            model->setData(index, types->currentData());
    }

    void commit(QWidget* editor) {
        emit commitData(editor);
        emit closeEditor(editor);
    }

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int gap = option.fontMetrics.horizontalAdvance('0');
        const QSize size = QStyledItemDelegate::sizeHint(option, index);
        return {std::max(size.width() + gap, (index.column() == DirectoryTable::Address ? 10 : 7) * gap),
                option.fontMetrics.height() + 6};
    }
};

} // namespace

HexRegion DirectoryRow::region() const {
    return {{file.start, file.size()},
            QString::fromStdString(file.printableName()),
            static_cast<int>(file.slot),
            !problems.isEmpty()};
}

DirectoryTable::DirectoryTable(QWidget* parent) : QTreeView(parent), model_(new DirectoryModel(this)) {
    setObjectName("directoryTable");
    setAccessibleName(tr("Files in the image"));
    setModel(model_);
    connect(model_, &DirectoryModel::editRequested, this,
            [this](std::uint32_t slot, int column, const QVariant& value) {
                switch (column) {
                case Name: emit renameRequested(slot, value.toString()); break;
                case Type: emit retypeRequested(slot, static_cast<eeprom::FileType>(value.toInt())); break;
                case Size: emit resizeRequested(slot, value.toUInt()); break;
                default: emit readOnlyRequested(slot, value.toInt() == Qt::Checked);
                }
            });
    setItemDelegate(new DirectoryDelegate(this));
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(NoEditTriggers);
    setIconSize({fontMetrics().height(), fontMetrics().height()});
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionsMovable(false);
}

void DirectoryTable::setRows(std::vector<DirectoryRow> rows) {
    if (rows == model_->rows())
        return;
    const std::vector<eeprom::Entry> selected = selectedFiles();
    const int current = currentIndex().row();
    const QScopedValueRollback refilling(isRefilling_, true);
    model_->setRows(std::move(rows));

    QItemSelection kept;
    for (const eeprom::Entry& file : selected) {
        const auto& all = model_->rows();
        auto row = std::ranges::find_if(all, [&](const DirectoryRow& other) { return other.file.name == file.name; });
        // A file that was renamed is still in its slot.
        if (row == all.end())
            row = std::ranges::find_if(all, [&](const DirectoryRow& other) { return other.file.slot == file.slot; });
        if (const QModelIndex index = model_->index(static_cast<int>(row - all.begin()), Name); index.isValid())
            kept.select(index, index);
    }
    const QModelIndex next = kept.isEmpty() ? model_->index(std::min(current, model_->rowCount({}) - 1), Name)
                                            : QModelIndex(kept.front().topLeft());
    if (next.row() != currentIndex().row())
        selectionModel()->setCurrentIndex(next, QItemSelectionModel::NoUpdate);
    selectionModel()->select(kept, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    emit selectedFilesChanged();
}

const std::vector<DirectoryRow>& DirectoryTable::rows() const {
    return model_->rows();
}

void DirectoryTable::setPlaceholder(const QString& text) {
    if (std::exchange(placeholder_, text) != text)
        viewport()->update();
}

std::vector<eeprom::Entry> DirectoryTable::selectedFiles() const {
    std::vector<eeprom::Entry> files;
    for (const QModelIndex& index : selectionModel()->selectedRows())
        files.push_back(model_->rowAt(index).file);
    return files;
}

void DirectoryTable::selectFile(std::uint32_t slot) {
    for (int row = 0; row < model_->rowCount({}); ++row) {
        const QModelIndex index = model_->index(row, Name);
        if (model_->rowAt(index).file.slot == slot)
            selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    }
}

void DirectoryTable::editSelected(Column column) {
    const QModelIndexList selected = selectionModel()->selectedRows(column);
    if (selected.isEmpty())
        return;
    setFocus();
    setCurrentIndex(selected.front());
    edit(selected.front());
    if (auto* types = qobject_cast<QComboBox*>(indexWidget(selected.front())))
        types->showPopup();
}

void DirectoryTable::keyPressEvent(QKeyEvent* event) {
    if (!currentIndex().isValid() || state() == EditingState) {
        QTreeView::keyPressEvent(event);
        return;
    }
    const eeprom::Entry file = model_->rowAt(currentIndex()).file;
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        emit openRequested(file.slot);
    else if (event->key() == Qt::Key_Space && event->modifiers() == Qt::NoModifier)
        emit readOnlyRequested(file.slot, !file.readOnly);
    else
        QTreeView::keyPressEvent(event);
}

void DirectoryTable::mouseDoubleClickEvent(QMouseEvent* event) {
    const QModelIndex index = indexAt(event->position().toPoint());
    if (index.column() == Type || index.column() == Size)
        editSelected(static_cast<Column>(index.column()));
    else if (index.isValid() && index.column() != ReadOnly)
        emit openRequested(model_->rowAt(index).file.slot);
}

void DirectoryTable::paintEvent(QPaintEvent* event) {
    QTreeView::paintEvent(event);
    if (!rows().empty())
        return;
    QPainter painter(viewport());
    painter.setPen(themeOf(palette()).dimText);
    painter.drawText(viewport()->rect().adjusted(8, 0, -8, 0), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
}

void DirectoryTable::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTreeView::selectionChanged(selected, deselected);
    if (isRefilling_)
        return;
    if (const std::vector<eeprom::Entry> files = selectedFiles(); files.size() == 1)
        emit fileChosen(files.front().slot);
    emit selectedFilesChanged();
}

} // namespace vt
