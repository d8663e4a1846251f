// A line under the inspector's tabs that tells what a step has changed on the tabs that are not showing.
#pragma once

#include "widgets/inspectors/cell_items.h"

#include <QLabel>

namespace vt {

class ChangeLine : public QLabel {
    Q_OBJECT

public:
    explicit ChangeLine(QWidget* parent);

    /// With nothing `before`, nothing has changed.
    void compare(const std::vector<CellGroup>& before, const std::vector<CellGroup>& now,
                 const std::vector<Symbol>& registers = {});
    /// Leaves out this page, whose own highlights tell.
    void present(const std::string& shownPage, NumberBase base);

signals:
    void cellChosen(const std::string& page, const std::string& name);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Entry {
        std::string page;
        std::string name;
        std::string label;
        MemoryRange range;
        ValueShape shape;
        std::uint64_t before = 0;
        std::uint64_t now = 0;
    };

    std::vector<Entry> entries_;
    std::string shownPage_;
    NumberBase base_ = NumberBase::Decimal;
};

} // namespace vt
