#include "widgets/listing/listing_view.h"

#include "core/source/error.h"
#include "core/source/files.h"
#include "widgets/controls/prompt.h"
#include "widgets/listing/listing_model.h"
#include "widgets/listing/listing_table.h"
#include "widgets/listing/symbol_list.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QFileDialog>
#include <QPrintDialog>
#include <QPrinter>
#include <QTabBar>
#include <QTextDocument>
#include <QToolBar>

namespace vt {

ListingView::ListingView(QWidget* parent)
    : QTabWidget(parent), table_(new ListingTable(this)), symbols_(new SymbolList(this)) {
    setObjectName("listingView");
    setDocumentMode(true);
    tabBar()->setExpanding(false);
    addTab(table_, tr("Code"));
    addTab(symbols_, tr("Symbols"));
    createActions();
    connect(this, &QTabWidget::currentChanged, this, &ListingView::refresh);
    connect(symbols_, &SymbolList::locationActivated, this, &ListingView::locationActivated);
    connect(table_, &ListView::rowActivated, this,
            [this](int row) { emit locationActivated(table_->listing().locationOf(row)); });
    connect(table_, &ListingTable::marginClicked, this, [this](int row) {
        const Location place = table_->listing().locationOf(row);
        emit breakpointToggled(place.path, place.line);
    });
}

QSize ListingView::sizeHint() const {
    return {fontMetrics().height() * 22, fontMetrics().height() * 24};
}

void ListingView::createActions() {
    counts_ = addLocalAction(this, "showCounts", tr("E&xecution Counts"),
                             tr("Show how often each line has run, and which lines never have"));
    counts_->setIconText(tr("Counts"));
    counts_->setCheckable(true);
    connect(counts_, &QAction::toggled, this, [this](bool on) {
        table_->setCountsShown(on);
        if (!on)
            setCounts({});
        emit countsWanted(on);
    });
    save_ = addLocalAction(this, "saveListing", tr("Save Lis&ting…"), tr("Save the listing as a text file"), "save");
    connect(save_, &QAction::triggered, this, &ListingView::askToSave);
    print_ =
        addLocalAction(this, "printListing", tr("&Print Listing…"), tr("Print the listing, or make a PDF"), "print");
    connect(print_, &QAction::triggered, this, &ListingView::askToPrint);
    save_->setEnabled(false);
    print_->setEnabled(false);

    table_->addActions(actions());
    setCornerWidget(makeToolBar(this, actions()));
}

void ListingView::setProgram(const Target& target, std::shared_ptr<const Program> program) {
    if (program == program_)
        return;
    target_ = &target;
    program_ = std::move(program);
    save_->setEnabled(program_ != nullptr);
    print_->setEnabled(program_ != nullptr);
    refresh();
}

void ListingView::showLine(const std::string& path, int line) {
    followed_ = {path, line};
    pending_ = Reveal::FollowedLine;
    if (table_->isVisible())
        refresh();
}

void ListingView::setCurrentOffset(std::optional<std::uint32_t> offset) {
    if (std::exchange(currentOffset_, offset) == offset)
        return;
    if (offset)
        pending_ = Reveal::ProgramCounter;
    if (table_->isVisible())
        refresh();
}

void ListingView::refresh() {
    if (!isVisible())
        return;
    if (currentWidget() == symbols_) {
        const Program none;
        symbols_->setProgram(program_ ? *program_ : none, program_ ? target_->info().listingOrigin : 0);
        return;
    }
    ListingModel& listing = table_->listing();
    const bool isNew = listing.program() != program_.get();
    if (isNew && pending_ != Reveal::FollowedLine)
        followed_ = currentLocation().value_or(followed_);
    if (isNew)
        table_->setProgram(target_, program_);
    listing.setCurrentOffset(currentOffset_);

    int followedRow = -1;
    if (isNew || pending_ == Reveal::FollowedLine)
        followedRow = listing.rowOfLine(followed_.path, followed_.line);
    if (followedRow >= 0 && followedRow != table_->currentIndex().row()) {
        table_->selectionModel()->setCurrentIndex(listing.index(followedRow, ListingModel::Source),
                                                  QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    }
    const int row = pending_ == Reveal::ProgramCounter ? listing.currentRow() : followedRow;
    if (row >= 0 && std::exchange(pending_, Reveal::Nothing) != Reveal::Nothing)
        table_->reveal(row);
}

void ListingView::showEvent(QShowEvent* event) {
    QTabWidget::showEvent(event);
    refresh();
}

void ListingView::setBreakpoints(std::vector<Breakpoint> breakpoints) {
    table_->listing().setBreakpoints(std::move(breakpoints));
}

void ListingView::setBreakpointStatuses(const std::vector<BreakpointStatus>& statuses) {
    table_->listing().setBreakpointStatuses(statuses);
}

void ListingView::setCounts(std::vector<std::uint64_t> byOffset) {
    if (!counts_->isChecked())
        byOffset.clear();
    table_->listing().setCounts(std::move(byOffset));
}

std::optional<Location> ListingView::currentLocation() const {
    const QModelIndex index = table_->currentIndex();
    if (currentWidget() != table_ || !index.isValid())
        return {};
    return table_->listing().locationOf(index.row());
}

std::string ListingView::text() const {
    return program_ ? listingText(*program_, target_->info().listingOrigin) : std::string();
}

void ListingView::saveTo(const QString& path) const {
    writeFile(path.toStdString(), asBytes(text()));
}

void ListingView::printTo(QPagedPaintDevice& device) const {
    // Small enough for the bytes and 80 columns of source on an upright page.
    constexpr qreal printedPointSize = 7;
    QFont font = codeFont();
    font.setPointSizeF(printedPointSize);
    QTextDocument document;
    document.setDefaultFont(font);
    document.setPlainText(QString::fromStdString(text()));
    document.print(&device);
}

void ListingView::askToSave() {
    const QFileInfo source(program_->files.empty() ? QString()
                                                   : QString::fromStdString(program_->files.front()->path()));
    const QDir folder = source.exists() && source.isNativePath() ? source.dir() : QDir::current();
    auto* dialog = new QFileDialog(this, tr("Save Listing"), folder.filePath(source.completeBaseName() + ".lst"),
                                   tr("Listings (*.lst);;All files (*)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("lst");
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        try {
            saveTo(dialog->selectedFiles().value(0));
        } catch (const Error& error) {
            prompt(this, QMessageBox::Warning, tr("Save Listing"), asSentence(error.what()));
        }
    });
    dialog->open();
}

void ListingView::askToPrint() {
    const auto printer = std::make_shared<QPrinter>(QPrinter::HighResolution);
    auto* dialog = new QPrintDialog(printer.get(), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    // The connection keeps the printer alive for as long as the dialog.
    connect(dialog, &QDialog::accepted, this, [this, printer] { printTo(*printer); });
    dialog->open();
}

} // namespace vt
