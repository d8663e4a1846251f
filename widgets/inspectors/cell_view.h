#pragma once

#include "widgets/inspectors/cell_layout.h"

#include <QAbstractItemView>

namespace vt {

class CellModel;

/// One page of values, laid out as densely as its width allows.
class CellView : public QAbstractItemView {
    Q_OBJECT

public:
    explicit CellView(QWidget* parent = nullptr);

    CellModel& cells() const { return *cells_; }
    /// Offered at the end of the context menu.
    void setFormatActions(const QList<QAction*>& actions) { formatActions_ = actions; }

    /// Makes the value with this name the current one, and scrolls to it.
    void goTo(const std::string& name);

    /// Of the value alone.
    QRect visualRect(const QModelIndex& index) const override;
    QModelIndex indexAt(const QPoint& point) const override;
    void scrollTo(const QModelIndex& index, ScrollHint hint = EnsureVisible) override;

signals:
    void watchRequested(const QString& expression);
    void breakOnWriteRequested(const QString& expression);

protected:
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;
    int horizontalOffset() const override;
    int verticalOffset() const override;
    bool isIndexHidden(const QModelIndex& index) const override;
    void setSelection(const QRect& rect, QItemSelectionModel::SelectionFlags command) override;
    QRegion visualRegionForSelection(const QItemSelection& selection) const override;
    void updateGeometries() override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    const CellBox& boxOf(const QModelIndex& index) const;
    QPoint offset() const { return {horizontalOffset(), verticalOffset()}; }
    QModelIndex nextShown(int from, int step) const;
    QModelIndex nearestOnOtherLine(int distance) const;
    bool isOpen(const CellItem& item) const { return opened_.contains(item.expression); }
    /// Opens or closes a cell that has fields, or flips a single bit. False for any other value.
    bool toggle(const QModelIndex& index);

    CellModel* cells_;
    CellLayout layout_;
    std::set<std::string> opened_;
    QList<QAction*> formatActions_;
};

} // namespace vt
