#pragma once

#include "core/source/source_file.h"
#include "widgets/lists/list_view.h"

#include <memory>

namespace vt {

class ListingModel;
class Target;
struct Program;

/// The rows of the listing, with columns that leave most of the width to the source.
class ListingTable : public ListView {
    Q_OBJECT

public:
    explicit ListingTable(QWidget* parent = nullptr);

    ListingModel& listing() const { return *listing_; }
    void setProgram(const Target* target, std::shared_ptr<const Program> program);
    void setCountsShown(bool shown);
    /// Scrolls only if the row is out of sight, and never sideways.
    void reveal(int row);

signals:
    void marginClicked(int row);

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;

private:
    bool clickMargin(const QMouseEvent& event);
    void wrapToWidth();
    void fitColumns();

    ListingModel* listing_;
    /// Of the longest source line that has been on screen.
    int sourceWidth_ = 0;
};

} // namespace vt
