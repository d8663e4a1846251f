#include "widgets/inspectors/cell_items.h"

#include "core/source/ascii.h"

#include <bit>

namespace vt {
namespace {

class PageFlattener {
public:
    PageFlattener(const std::vector<CellGroup>& groups, const RegisterOptions& registers)
        : groups_(groups), registers_(registers) {}

    void add(const CellGroup& group) {
        const bool repeatsTab = group.title.starts_with(group.page) && !group.cells.empty();
        const std::string title = repeatsTab ? std::string() : group.title;
        if (group.style == GroupStyle::Registers) {
            addNamedRegisters(group);
            addRegisterGrid(group, title);
            return;
        }
        const bool opens = std::ranges::any_of(group.cells, [](const Cell& cell) { return !cell.fields.empty(); });
        const Arrangement listed = opens ? Arrangement::Lines : Arrangement::Columns;
        result.sections.push_back({title, group.style == GroupStyle::Table ? Arrangement::Table : listed});
        for (const Cell& cell : group.cells) {
            addCell(cell, cell.name, isPlace(group, cell) ? cell.name : nameOfPlace(cell.range));
            for (const BitField& field : cell.fields)
                addField(cell, field);
        }
    }

    CellItems result;

private:
    /// A flag or a stack entry has only a caption, which no expression knows.
    static bool isPlace(const CellGroup& group, const Cell& cell) {
        return group.style != GroupStyle::Stack && cell.flagMask == 0;
    }

    std::string nameOfPlace(const MemoryRange& range) const {
        for (const CellGroup& group : groups_) {
            for (const Cell& cell : group.cells) {
                if (cell.range == range && isPlace(group, cell))
                    return placeName(cell.name);
            }
        }
        return {};
    }

    CellItem& addCell(const Cell& cell, std::string label, std::string expression) {
        return result.items.emplace_back(
            CellItem{result.sections.size() - 1, std::move(label), std::move(expression), cell, shapeOf(cell)});
    }

    void addField(const Cell& cell, const BitField& field) {
        CellItem& item = addCell(cell, std::string(field.name), cell.name);
        item.shape = {field.shift, field.width};
        item.cell.help = field.help;
        item.cell.fields = {};
        item.isField = true;
    }

    /// As a word only if a register follows it.
    CellItem& addRegister(const CellGroup& group, std::size_t number, const Symbol* symbol, bool asWord) {
        Cell cell = group.cells[number];
        const std::string name = symbol != nullptr ? symbol->name : cell.name;
        asWord = asWord && number + 1 < group.cells.size();
        if (asWord) {
            cell.range.size = 2;
            cell.bits = cell.bits << 8 | group.cells[number + 1].bits;
        }
        CellItem& item = addCell(cell, name, asWord ? name + ".w" : placeName(name));
        item.number = number;
        item.isNamed = symbol != nullptr;
        return item;
    }

    void addNamedRegisters(const CellGroup& group) {
        const bool pairs = holdsByteRegisters(group);
        result.sections.push_back({{}, Arrangement::Columns});
        for (const Symbol& symbol : registers_.names) {
            if (symbol.value >= 0 && symbol.value < std::ssize(group.cells))
                addRegister(group, static_cast<std::size_t>(symbol.value), &symbol, pairs && symbol.isWord);
        }
    }

    void addRegisterGrid(const CellGroup& group, const std::string& title) {
        const bool asWords = registers_.asWords && holdsByteRegisters(group);
        result.sections.push_back({title, Arrangement::Grid});
        for (std::size_t number = 0; number < group.cells.size(); number += asWords ? 2 : 1) {
            const auto value = static_cast<std::int64_t>(number);
            const auto symbol = std::ranges::lower_bound(registers_.names, value, {}, &Symbol::value);
            const bool isNamed = symbol != registers_.names.end() && symbol->value == value;
            addRegister(group, number, isNamed ? &*symbol : nullptr, asWords);
        }
    }

    const std::vector<CellGroup>& groups_;
    const RegisterOptions& registers_;
};

} // namespace

std::string placeName(const std::string& name) {
    return !name.empty() && isDigit(name.front()) ? name + ".b" : name;
}

ValueShape shapeOf(const Cell& cell) {
    if (cell.flagMask != 0)
        return {std::countr_zero(cell.flagMask), std::popcount(cell.flagMask)};
    return {0, static_cast<int>(std::clamp<std::uint32_t>(cell.range.size, 1, 8)) * 8, cell.type};
}

bool holdsByteRegisters(const CellGroup& group) {
    const auto breaksRow = [](const Cell& a, const Cell& b) {
        return a.range.size != 1 || b.range != MemoryRange{a.range.space, a.range.address + 1, 1};
    };
    return group.style == GroupStyle::Registers &&
           std::ranges::adjacent_find(group.cells, breaksRow) == group.cells.end();
}

CellItems flattenPage(const std::vector<CellGroup>& groups, const std::string& page, const RegisterOptions& registers) {
    PageFlattener flattener(groups, registers);
    for (const CellGroup& group : groups) {
        if (group.page == page)
            flattener.add(group);
    }
    return std::move(flattener.result);
}

} // namespace vt
