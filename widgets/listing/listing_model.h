#pragma once

#include "core/target/listing.h"
#include "widgets/breakpoints/breakpoint_problems.h"
#include "widgets/listing/line_highlighter.h"
#include "widgets/lists/list_model.h"

namespace vt {

class ListingModel : public ListModel {
    Q_OBJECT

public:
    enum Column : std::uint8_t { Margin, Count, Offset, Code, Source };

    explicit ListingModel(QObject* parent);

    /// A null program leaves it empty.
    void setProgram(const Target* target, std::shared_ptr<const Program> program);
    /// Rows with more bytes continue on the next.
    void setBytesPerRow(std::uint32_t limit);
    void setBreakpoints(std::vector<Breakpoint> breakpoints);
    void setBreakpointStatuses(const std::vector<BreakpointStatus>& statuses);
    void setCurrentOffset(std::optional<std::uint32_t> offset);
    void setCounts(std::vector<std::uint64_t> byOffset);

    const Program* program() const { return program_.get(); }
    const ListingRow& row(int number) const { return rows_[static_cast<std::size_t>(number)]; }
    /// The most bytes in one row.
    std::uint32_t widestRow() const { return widestRow_; }
    int offsetDigits() const;
    std::uint64_t highestCount() const { return highestCount_; }

    Location locationOf(int row) const;
    /// -1 if there is none.
    int rowOfLine(const std::string& path, int line) const;
    /// Of the program counter, or -1.
    int currentRow() const { return currentRow_; }
    const Breakpoint* breakpointAt(int row) const;
    const BreakpointProblems& breakpointProblems() const { return problems_; }
    /// How often the line has run; empty for a row without code, or when no counts are known.
    std::optional<std::uint64_t> countOf(int row) const;
    /// With its tabs expanded, and cut if it is absurdly long.
    std::string sourceOf(int row) const;
    std::vector<Highlight> tokensOf(int row, std::string_view source) const;

    QVariant data(const QModelIndex& index, int role) const override;

private:
    /// `alsoChange` runs as the rows are swapped, so that views never see rows of another program.
    void wrapRows(const std::function<void()>& alsoChange);
    void findCurrentRow();
    bool isFile(std::uint32_t file, const std::string& path) const;
    QVariant textOf(int row, int column) const;
    QString marginToolTipOf(int row) const;
    QString toolTipOf(int row, int column) const;

    std::shared_ptr<const Program> program_;
    std::uint32_t origin_ = 0;
    /// For each file, its path as breakpoints spell it.
    std::vector<std::string> canonicalPaths_;
    std::vector<ListingRow> unwrapped_;
    std::vector<ListingRow> rows_;
    std::uint32_t bytesPerRow_ = listingBytesPerRow;
    std::uint32_t widestRow_ = 0;
    std::vector<Breakpoint> breakpoints_;
    BreakpointProblems problems_;
    std::optional<std::uint32_t> currentOffset_;
    int currentRow_ = -1;
    std::vector<std::uint64_t> counts_;
    std::uint64_t highestCount_ = 0;
    mutable LineHighlighter highlighter_;
};

/// At most five characters: 99999, 100k, 12M.
QString shortCount(std::uint64_t count);

} // namespace vt
