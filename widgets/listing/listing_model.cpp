#include "widgets/listing/listing_model.h"

#include "core/source/files.h"
#include "widgets/lists/text_model.h"

#include <QFileInfo>
#include <QLocale>

namespace vt {

ListingModel::ListingModel(QObject* parent)
    : ListModel({tr("Breakpoint"), tr("Count"), tr("Offset"), tr("Bytes"), tr("Source")}, parent) {}

void ListingModel::setProgram(const Target* target, std::shared_ptr<const Program> program) {
    unwrapped_ = program ? listingRows(*program) : std::vector<ListingRow>();
    wrapRows([&] {
        program_ = std::move(program);
        canonicalPaths_.clear();
        if (!program_)
            return;
        origin_ = target->info().listingOrigin;
        highlighter_.setProgram(*target, *program_);
        for (const auto& file : program_->files) {
            const std::string& path = file->path();
            const bool isOnDisk = !path.starts_with(':') && QFileInfo::exists(QString::fromStdString(path));
            canonicalPaths_.push_back(isOnDisk ? canonicalPath(path) : path);
        }
    });
}

void ListingModel::setBytesPerRow(std::uint32_t limit) {
    if (std::exchange(bytesPerRow_, limit) != limit)
        wrapRows([] {});
}

void ListingModel::wrapRows(const std::function<void()>& alsoChange) {
    std::vector<ListingRow> rows;
    rows.reserve(unwrapped_.size());
    widestRow_ = 0;
    for (ListingRow rest : unwrapped_) {
        // Even pieces: eight bytes in room for six read better as four and four.
        const std::uint32_t pieces = std::max(1U, (rest.size + bytesPerRow_ - 1) / bytesPerRow_);
        const std::uint32_t pieceSize = (rest.size + pieces - 1) / pieces;
        widestRow_ = std::max(widestRow_, pieceSize);
        do {
            const std::uint32_t taken = rows.emplace_back(rest).size = std::min(rest.size, pieceSize);
            rest.offset += taken;
            rest.size -= taken;
            rest.isContinuation = true;
        } while (rest.size > 0);
    }
    spliceRows({0, rowCount(), static_cast<int>(rows.size())}, [&] {
        alsoChange();
        rows_ = std::move(rows);
        findCurrentRow();
    });
}

void ListingModel::setBreakpoints(std::vector<Breakpoint> breakpoints) {
    std::erase_if(breakpoints, [](const Breakpoint& breakpoint) { return breakpoint.kind != BreakKind::Line; });
    if (breakpoints == breakpoints_)
        return;
    breakpoints_ = std::move(breakpoints);
    reportChanged(0, rowCount());
}

void ListingModel::setBreakpointStatuses(const std::vector<BreakpointStatus>& statuses) {
    if (problems_.update(statuses))
        reportChanged(0, rowCount());
}

void ListingModel::setCurrentOffset(std::optional<std::uint32_t> offset) {
    if (std::exchange(currentOffset_, offset) == offset)
        return;
    findCurrentRow();
    reportChanged(0, rowCount());
}

void ListingModel::findCurrentRow() {
    currentRow_ = -1;
    if (!currentOffset_)
        return;
    const auto holds = [offset = *currentOffset_](const ListingRow& row) { return offset - row.offset < row.size; };
    if (const auto found = std::ranges::find_if(rows_, holds); found != rows_.end())
        currentRow_ = static_cast<int>(found - rows_.begin());
}

void ListingModel::setCounts(std::vector<std::uint64_t> byOffset) {
    if (byOffset == counts_)
        return;
    counts_ = std::move(byOffset);
    highestCount_ = counts_.empty() ? 0 : std::ranges::max(counts_);
    reportChanged(0, rowCount());
}

int ListingModel::offsetDigits() const {
    return program_ && origin_ + program_->bytes.size() > 0x10000 ? 8 : 4;
}

bool ListingModel::isFile(std::uint32_t file, const std::string& path) const {
    return canonicalPaths_[file] == path || program_->files[file]->path() == path;
}

Location ListingModel::locationOf(int row) const {
    return {canonicalPaths_[this->row(row).file], this->row(row).line};
}

int ListingModel::rowOfLine(const std::string& path, int line) const {
    const auto found =
        std::ranges::find_if(rows_, [&](const ListingRow& row) { return row.line == line && isFile(row.file, path); });
    return found == rows_.end() ? -1 : static_cast<int>(found - rows_.begin());
}

const Breakpoint* ListingModel::breakpointAt(int row) const {
    const ListingRow& shown = this->row(row);
    const auto found = std::ranges::find_if(breakpoints_, [&](const Breakpoint& breakpoint) {
        return breakpoint.line == shown.line && isFile(shown.file, breakpoint.path);
    });
    return shown.isContinuation || found == breakpoints_.end() ? nullptr : &*found;
}

std::optional<std::uint64_t> ListingModel::countOf(int row) const {
    if (counts_.empty() || !this->row(row).isCode || this->row(row).isContinuation)
        return {};
    // A line may hold several instructions, and a jump may enter at any of them.
    std::uint64_t count = 0;
    do {
        const ListingRow& part = this->row(row);
        for (std::size_t offset = part.offset; offset < part.offset + part.size && offset < counts_.size(); ++offset)
            count = std::max(count, counts_[offset]);
    } while (++row < rowCount() && this->row(row).isContinuation);
    return count;
}

std::string ListingModel::sourceOf(int row) const {
    constexpr std::size_t longestLine = 1000;
    return listingSource(*program_, this->row(row)).substr(0, longestLine);
}

std::vector<Highlight> ListingModel::tokensOf(int row, std::string_view source) const {
    return highlighter_.tokens(this->row(row).file, this->row(row).line, source);
}

QVariant ListingModel::textOf(int row, int column) const {
    const ListingRow& shown = this->row(row);
    switch (column) {
    case Count: {
        const auto count = countOf(row);
        return !count ? QString() : *count == 0 ? tr("never") : shortCount(*count);
    }
    case Offset: return shown.size == 0 ? QString() : QString::asprintf("%0*X", offsetDigits(), origin_ + shown.offset);
    case Code: return QString::fromStdString(hexBytes(ByteView(program_->bytes).subspan(shown.offset, shown.size)));
    case Source: return QString::fromStdString(sourceOf(row));
    default: return {};
    }
}

QString ListingModel::marginToolTipOf(int row) const {
    const Breakpoint* breakpoint = breakpointAt(row);
    if (breakpoint == nullptr)
        return tr("Click to set a breakpoint");
    const QString problem = problems_.explain(*breakpoint);
    return (problem.isEmpty() ? problem : problem + '\n') + tr("Click to remove the breakpoint");
}

QString ListingModel::toolTipOf(int row, int column) const {
    if (column == Margin)
        return marginToolTipOf(row);
    if (const auto count = countOf(row); column == Count && count)
        return *count == 0 ? tr("Never run") : tr("Times run: %1").arg(QLocale().toString(quint64{*count}));
    const QString source = QString::fromStdString(sourceOf(row)).simplified();
    return source.isEmpty() ? source : shortPlace(locationOf(row)) + '\n' + source;
}

QVariant ListingModel::data(const QModelIndex& index, int role) const {
    if (index.isValid() && role == Qt::DisplayRole)
        return textOf(index.row(), index.column());
    if (index.isValid() && role == Qt::ToolTipRole)
        return plainToolTip(toolTipOf(index.row(), index.column()));
    return {};
}

QString shortCount(std::uint64_t count) {
    if (count < 100000)
        return QString::number(count);
    const char* unit = "kMGTPE";
    for (count /= 1000; count >= 10000; count /= 1000)
        ++unit;
    return QString::number(count) + *unit;
}

} // namespace vt
