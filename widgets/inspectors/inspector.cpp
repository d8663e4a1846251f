#include "widgets/inspectors/inspector.h"

#include "widgets/controls/actions.h"
#include "widgets/inspectors/call_list.h"
#include "widgets/inspectors/cell_model.h"
#include "widgets/inspectors/cell_view.h"
#include "widgets/inspectors/change_line.h"
#include "widgets/inspectors/memory_view.h"
#include "widgets/inspectors/watch_list.h"
#include "widgets/lists/error_label.h"
#include "widgets/theme/flat_style.h"

#include <QActionGroup>
#include <QApplication>
#include <QBoxLayout>
#include <QMenu>
#include <QTabBar>
#include <QToolButton>

namespace vt {
namespace {

/// Six tabs have to fit a narrow dock.
class NarrowTabStyle : public FlatStyle {
public:
    explicit NarrowTabStyle(QObject* parent) { setParent(parent); }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        const int usual = FlatStyle::pixelMetric(metric, option, widget);
        return metric == PM_TabBarTabHSpace ? usual / 2 : usual;
    }
};

bool showTheSame(const CellGroup& a, const CellGroup& b) {
    const auto sameCell = [](const Cell& x, const Cell& y) {
        return x.bits == y.bits && x.range == y.range && x.editable == y.editable && x.name == y.name;
    };
    return a.page == b.page && a.title == b.title && std::ranges::equal(a.cells, b.cells, sameCell);
}

std::vector<std::string> pageNames(const std::vector<CellGroup>& groups) {
    std::vector<std::string> names;
    for (const CellGroup& group : groups) {
        if (std::ranges::count(names, group.page) == 0)
            names.push_back(group.page);
    }
    return names;
}

/// The bare name of an array has the whole array as its place, but the value of its first element.
MemoryRange placeOfValue(const MemoryRange& place, const std::vector<CellGroup>& groups) {
    constexpr std::uint32_t wordSize = 2;
    for (const CellGroup& group : groups) {
        if (group.style != GroupStyle::Table || place.size <= wordSize)
            continue;
        for (const Cell& cell : group.cells) {
            if (cell.range.space == place.space && cell.range.address == place.address)
                return cell.range;
        }
    }
    return place;
}

} // namespace

Inspector::Inspector(QWidget* parent)
    : QWidget(parent), tabs_(new QTabWidget(this)), refusal_(new ErrorLabel(this)), changes_(new ChangeLine(this)),
      memory_(new MemoryView(this)), watches_(new WatchList(this)), calls_(new CallList(this)) {
    setObjectName("inspector");
    tabs_->setObjectName("inspectorTabs");
    tabs_->setAccessibleName(tr("Inspectors"));
    tabs_->setDocumentMode(true);
    tabs_->tabBar()->setExpanding(false);
    tabs_->tabBar()->setStyle(new NarrowTabStyle(tabs_));
    refusal_->setObjectName("inspectorRefusal");

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(tabs_, 1);
    column->addWidget(changes_);
    column->addWidget(refusal_);

    createFormatActions();
    addFixedTabs();
    connect(this, &Inspector::poked, refusal_, &QLabel::hide);
    setFocusProxy(tabs_->currentWidget());
    connect(changes_, &ChangeLine::cellChosen, this, &Inspector::goToCell);
    connect(tabs_, &QTabWidget::currentChanged, this, [this] {
        refusal_->hide();
        refreshPage();
        // Qt would choose the page's first field, and a combo box keeps Ctrl+Tab to itself.
        if (tabs_->currentWidget()->isAncestorOf(QApplication::focusWidget()))
            tabs_->currentWidget()->setFocus(Qt::TabFocusReason);
    });
}

QSize Inspector::sizeHint() const {
    return {fontMetrics().height() * 28, fontMetrics().height() * 17};
}

void Inspector::createFormatActions() {
    auto* button = new QToolButton(this);
    auto* bases = new QActionGroup(this);
    const auto addBase = [&](const char* name, const QString& text, const QString& shortText, NumberBase base) {
        QAction* action = addLocalAction(this, name, text, tr("Show the inspectors' values in this base"));
        action->setCheckable(true);
        action->setActionGroup(bases);
        action->setData(static_cast<int>(base));
        connect(action, &QAction::triggered, this, [this] { hasChosenBase_ = true; });
        connect(action, &QAction::toggled, this, [this, button, shortText, base](bool on) {
            if (on) {
                button->setText(shortText);
                setBase(base);
            }
        });
        action->setChecked(base == base_);
        formatActions_.append(action);
    };
    addBase("showHex", tr("&Hexadecimal"), tr("Hex"), NumberBase::Hex);
    addBase("showDecimal", tr("&Decimal"), tr("Dec"), NumberBase::Decimal);
    addBase("showBinary", tr("Bi&nary"), tr("Bin"), NumberBase::Binary);
    formatActions_.append(makeSeparator(this));

    QAction* words = addLocalAction(this, "showWords", tr("&Registers as Words"), tr("Show byte registers in pairs"));
    words->setCheckable(true);
    connect(words, &QAction::toggled, this, [this](bool on) {
        registers_.asWords = on;
        refreshPage();
    });
    formatActions_.append(words);

    button->setObjectName("inspectorFormat");
    button->setAccessibleName(tr("Number format"));
    button->setToolTip(tr("Number format"));
    button->setAutoRaise(true);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setMenu(new QMenu(button));
    button->menu()->addActions(formatActions_);
    tabs_->setCornerWidget(button);
}

void Inspector::addFixedTabs() {
    tabs_->addTab(memory_, tr("Memory"));
    tabs_->addTab(watches_, tr("Watch"));
    tabs_->addTab(calls_, tr("Calls"));
    tabs_->setTabVisible(tabs_->indexOf(memory_), false);
    connect(memory_, &MemoryView::rangeWanted, this, &Inspector::memoryWanted);
    connect(memory_, &MemoryView::poked, this, &Inspector::poked);
    connect(watches_, &WatchList::expressionsChanged, this, &Inspector::watchesChanged);
    connect(watches_, &WatchList::breakOnWriteRequested, this, &Inspector::breakOnWriteRequested);
    connect(watches_, &WatchList::poked, this, &Inspector::poked);
    connect(watches_, &WatchList::refused, refusal_, &ErrorLabel::showError);
    connect(watches_->itemDelegate(), &QAbstractItemDelegate::closeEditor, refusal_, &QLabel::hide);
    connect(calls_, &CallList::locationActivated, this, &Inspector::locationActivated);
}

CellView* Inspector::createPage(const QString& name) {
    auto* view = new CellView(this);
    view->setObjectName("cells" + name);
    view->setAccessibleName(name);
    view->setFormatActions(formatActions_);
    view->cells().setBase(base_);
    view->cells().fader().setRunning(running_);
    connect(&view->cells(), &CellModel::poked, this, &Inspector::poked);
    connect(&view->cells(), &CellModel::refused, refusal_, &ErrorLabel::showError);
    connect(view->itemDelegate(), &QAbstractItemDelegate::closeEditor, refusal_, &QLabel::hide);
    connect(view, &CellView::watchRequested, this, &Inspector::addWatch);
    connect(view, &CellView::breakOnWriteRequested, this, &Inspector::breakOnWriteRequested);
    return view;
}

void Inspector::replacePages(const std::vector<std::string>& names) {
    const bool hadPages = !pages_.empty();
    const QString shown = tabs_->tabText(tabs_->currentIndex());
    const QSignalBlocker quiet(tabs_);
    for (const Page& page : std::exchange(pages_, {})) {
        tabs_->removeTab(tabs_->indexOf(page.view));
        page.view->deleteLater();
    }
    for (const std::string& name : names) {
        const QString title = QString::fromStdString(name);
        pages_.push_back({name, createPage(title)});
        tabs_->insertTab(static_cast<int>(pages_.size()) - 1, pages_.back().view, title);
    }
    int current = 0;
    for (int tab = 0; hadPages && tab < tabs_->count(); ++tab)
        current = tabs_->tabText(tab) == shown ? tab : current;
    tabs_->setCurrentIndex(current);
}

void Inspector::setCells(std::vector<CellGroup> groups) {
    if (std::ranges::equal(groups, groups_, showTheSame))
        return;
    previousGroups_ = std::exchange(groups_, std::move(groups));
    // Between runs the tabs stay, with their scroll positions and opened cells.
    const std::vector<std::string> names = pageNames(groups_);
    if (!names.empty() && !std::ranges::equal(names, pages_, {}, {}, &Page::name)) {
        previousGroups_.clear();
        replacePages(names);
    }
    changes_->compare(running_ ? std::vector<CellGroup>() : std::exchange(stillGroups_, groups_), groups_,
                      registers_.names);
    refreshPage();
    memory_->beginUpdate();
    watches_->beginUpdate();
}

void Inspector::beginStep() {
    changes_->compare({}, groups_);
    changes_->present({}, base_);
}

void Inspector::forgetChanges() {
    stillGroups_ = running_ ? std::vector<CellGroup>() : groups_;
    changes_->compare({}, groups_);
    refreshPage();
}

void Inspector::refreshPage() {
    const auto page = std::ranges::find(pages_, tabs_->currentWidget(), &Page::view);
    // So that the keys go straight to the values, and not to the tabs.
    setFocusProxy(tabs_->currentWidget());
    changes_->present(page != pages_.end() ? page->name : std::string(), base_);
    if (isVisible() && page != pages_.end())
        page->view->cells().setItems(flattenPage(groups_, page->name, registers_), previousGroups_);
}

void Inspector::goToCell(const std::string& page, const std::string& name) {
    CellView* view = std::ranges::find(pages_, page, &Page::name)->view;
    tabs_->setCurrentWidget(view);
    view->setFocus();
    view->goTo(name);
}

void Inspector::suggestBase(NumberBase base) {
    for (QAction* action : std::as_const(formatActions_)) {
        if (!hasChosenBase_ && action->data() == static_cast<int>(base))
            action->setChecked(true);
    }
}

void Inspector::setProgram(const std::shared_ptr<const Program>& program) {
    std::vector<Symbol> names;
    if (program) {
        std::ranges::copy_if(program->symbols, std::back_inserter(names), [](const Symbol& symbol) {
            return symbol.kind == SymbolKind::Register && !symbol.isBuiltIn;
        });
    }
    std::ranges::stable_sort(names, {}, &Symbol::value);
    registers_.names = std::move(names);
    refreshPage();
}

void Inspector::setRunning(bool running) {
    running_ = running;
    for (const Page& page : pages_)
        page.view->cells().fader().setRunning(running);
    watches_->fader().setRunning(running);
}

void Inspector::setBase(NumberBase base) {
    base_ = base;
    for (const Page& page : pages_)
        page.view->cells().setBase(base);
    watches_->setBase(base);
    if (!pages_.empty())
        refreshPage();
}

void Inspector::setMemories(std::vector<Memory> memories) {
    if (const int tab = tabs_->indexOf(memory_); tabs_->isTabVisible(tab) == memories.empty())
        tabs_->setTabVisible(tab, !memories.empty());
    memory_->setMemories(std::move(memories));
}

void Inspector::setMemoryReading(const MemoryReading& reading) {
    memory_->setReading(reading);
}

MemoryRange Inspector::wantedMemory() const {
    return memory_->wantedRange();
}

void Inspector::setWatches(std::vector<std::string> expressions) {
    watches_->setExpressions(std::move(expressions));
}

void Inspector::addWatch(const QString& expression) {
    tabs_->setCurrentWidget(watches_);
    watches_->add(expression);
}

void Inspector::setWatchReadings(std::vector<WatchReading> readings) {
    for (WatchReading& reading : readings) {
        if (reading.place)
            reading.place = placeOfValue(*reading.place, groups_);
    }
    watches_->setReadings(std::move(readings));
}

void Inspector::setCalls(std::vector<StackEntry> calls) {
    calls_->setCalls(std::move(calls));
}

void Inspector::showEvent(QShowEvent* /*event*/) {
    refreshPage();
}

} // namespace vt
