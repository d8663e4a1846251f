// A page of cell groups, flattened into the values that the user sees.
#pragma once

#include "core/target/program.h"
#include "core/target/state.h"
#include "widgets/inspectors/change_fader.h"
#include "widgets/inspectors/value_text.h"

namespace vt {

enum class Arrangement : std::uint8_t {
    /// Names and values in as many columns as fit.
    Columns,
    /// A line for each value, with a note beside it.
    Lines,
    /// Values alone, under their numbers.
    Grid,
    /// Values alone, beside the heading of their row.
    Table,
};

struct CellSection {
    std::string title;
    Arrangement arrangement = Arrangement::Columns;
    bool operator==(const CellSection&) const = default;
};

struct CellItem {
    std::size_t section = 0;
    std::string label;
    /// Names it, or the place that holds it, in a watch or a breakpoint. Empty if nothing can.
    std::string expression;
    /// Its value is the part of Cell::bits that `shape` picks.
    Cell cell;
    ValueShape shape;
    /// Its position in a grid.
    std::size_t number = 0;
    /// The source gives this register a name.
    bool isNamed = false;
    /// A bit field of the last item before it that is none.
    bool isField = false;
    Change change = {};

    std::uint64_t value() const { return shape.extract(cell.bits); }
};

struct CellItems {
    std::vector<CellSection> sections;
    std::vector<CellItem> items;
};

struct RegisterOptions {
    /// The program's symbols of kind Register, by rising number.
    std::vector<Symbol> names;
    bool asWords = false;
};

/// In an expression a bare number is a constant, and only a size makes it a register.
std::string placeName(const std::string& name);
ValueShape shapeOf(const Cell& cell);
/// Whether the group's cells are bytes in a row, which can be paired into words.
bool holdsByteRegisters(const CellGroup& group);
CellItems flattenPage(const std::vector<CellGroup>& groups, const std::string& page, const RegisterOptions& registers);

} // namespace vt
