#include "app/ide/window/docks.h"

#include "app/ide/presenters/panel_presenter.h"
#include "app/ide/presenters/views.h"
#include "core/target/target.h"
#include "widgets/breakpoints/breakpoint_list.h"
#include "widgets/console/console_view.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/focus_ring.h"
#include "widgets/inspectors/inspector.h"
#include "widgets/listing/listing_view.h"
#include "widgets/panel/front_panel.h"
#include "widgets/panel/tree_view.h"
#include "widgets/problems/log_view.h"
#include "widgets/problems/problem_list.h"
#include "widgets/problems/use_list.h"
#include "widgets/timeline/timeline_view.h"

#include <QAction>
#include <QApplication>
#include <QEvent>
#include <QLayout>
#include <QMainWindow>
#include <QPointer>
#include <QShortcut>

namespace vt {
namespace {

constexpr int layoutVersion = 1;

/// "Serial" from "serial", but "USB" from "usb".
QString consoleTitle(const std::string& name) {
    const QString title = QString::fromStdString(name);
    return title.size() <= 3 ? title.toUpper() : title.left(1).toUpper() + title.mid(1);
}

void focusInside(QWidget* view) {
    for (QWidget* next = view; next == view || view->isAncestorOf(next); next = next->nextInFocusChain()) {
        if (next->focusProxy() != nullptr || ((next->focusPolicy() & Qt::TabFocus) != 0 && next->isVisible())) {
            next->setFocus(Qt::ShortcutFocusReason);
            return;
        }
        if (next->nextInFocusChain() == view)
            return;
    }
}

} // namespace

Docks::Docks(QMainWindow& window, const Views& views)
    : QObject(&window), window_(window), panel(add("panel", tr("Front Panel"), views.panel, 1)),
      tree(add("tree", tr("Tree"), views.tree)), inspector(add("inspector", tr("Inspector"), views.inspector, 2)),
      listing(add("listing", tr("Listing"), views.listing, 3)),
      timeline(add("timeline", tr("Timeline"), views.timeline, 4)), consoles{add("console1", {}, views.consoles[0], 5),
                                                                             add("console2", {}, views.consoles[1], 6)},
      problems(add("problems", tr("Problems"), views.problems, 7)),
      breakpoints(add("breakpoints", tr("Breakpoints"), views.breakpoints, 8)), log(add("log", tr("Log"), views.log)),
      uses(add("uses", tr("Uses"), views.uses)) {
    refreshTimer_.setSingleShot(true);
    connect(&refreshTimer_, &QTimer::timeout, this, &Docks::refresh);
    window.installEventFilter(this);
    connect(&window, &QMainWindow::tabifiedDockWidgetActivated, this,
            [this] { wasRearranged_ = wasRearranged_ || QApplication::mouseButtons() != Qt::NoButton; });
    window.setDockOptions(QMainWindow::AllowNestedDocks | QMainWindow::AllowTabbedDocks);
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    connect(views.problems, &ProblemList::countsChanged, this, [this](int errors, int warnings) {
        hasProblems_ = errors + warnings > 0;
        problems->setWindowTitle(errors + warnings > 0 ? tr("Problems (%1)").arg(errors + warnings) : tr("Problems"));
    });
}

QDockWidget* Docks::add(const char* name, const QString& title, QWidget* view, int digit) {
    auto* dock = new QDockWidget(title, &window_);
    dock->setObjectName(QString("%1Dock").arg(name));
    dock->setWidget(view);
    new FocusRing(view);
    dock->installEventFilter(this);

    connect(dock, &QDockWidget::visibilityChanged, this, [this] { refreshTimer_.start(0); });
    connect(dock, &QDockWidget::topLevelChanged, this, [this] { refreshTimer_.start(0); });

    QAction* action = makeAction(this, {QString("show:%1").arg(name), {}, {}});
    action->setCheckable(true);
    const auto goThere = [this, dock] {
        wasRearranged_ = true;
        focus(dock);
    };
    connect(action, &QAction::triggered, this, [this, dock, goThere] {
        if (isOnTop(dock))
            dock->close();
        else
            goThere();
        refresh();
    });
    // The key is the menu's in name only, because it always goes to the view and never closes it.
    QString keyText;
    if (digit >= 0) {
        const QKeySequence key(QString("Alt+%1").arg(digit));
        keyText = '\t' + key.toString(QKeySequence::NativeText);
        auto* shortcut = new QShortcut(key, &window_);
        connect(shortcut, &QShortcut::activated, this, [action, goThere] {
            if (action->isVisible())
                goThere();
        });
    }
    const auto retitle = [action, dock, keyText] { action->setText(dock->windowTitle() + keyText); };
    connect(dock, &QWidget::windowTitleChanged, action, retitle);
    retitle();
    actions_ << action;
    actionOf_[dock] = action;
    return dock;
}

/// Qt leaves the drags of separators to the window, and those of title bars to the docks.
bool Docks::eventFilter(QObject* watched, QEvent* event) {
    const auto* dock = qobject_cast<QDockWidget*>(watched);
    if (event->type() == QEvent::MouseButtonPress || (dock != nullptr && event->type() == QEvent::Close) ||
        (dock != nullptr && dock->isFloating() && (event->type() == QEvent::Move || event->type() == QEvent::Resize)))
        wasRearranged_ = true;
    return false;
}

QList<QDockWidget*> Docks::dockedOnTop() const {
    QList<QDockWidget*> docks = all();
    docks.removeIf([this](const QDockWidget* dock) { return dock->isFloating() || !isOnTop(dock); });
    return docks;
}

void Docks::makeRoomForTwo(bool isWanted) {
    const int line = window_.fontMetrics().height();
    const int lacking = 67 * line - window_.centralWidget()->width();
    if (isWanted == !fullWidths_.isEmpty() || (isWanted && lacking <= 0))
        return;
    QHash<QDockWidget*, int> widths = std::exchange(fullWidths_, {});
    if (isWanted) {
        for (QDockWidget* dock : dockedOnTop()) {
            if (window_.dockWidgetArea(dock) == Qt::RightDockWidgetArea)
                fullWidths_[dock] = dock->width();
        }
        widths = fullWidths_;
        // A listing with a column of its own closes. Otherwise the column narrows, as far as the lamps allow.
        isListingAside_ =
            widths.contains(listing) && listing->height() >= window_.centralWidget()->height() && widths.size() > 1;
        if (isListingAside_)
            widths.remove(listing);
        for (int& width : widths)
            width = isListingAside_ ? width : std::max(width - lacking, std::min(width, 28 * line));
    }
    if (isListingAside_)
        listing->setVisible(!isWanted);
    isListingAside_ = isListingAside_ && isWanted;
    // Qt would otherwise share the room among the views, and leave the editor as it is.
    window_.resizeDocks(widths.keys(), widths.values(), Qt::Horizontal);
    window_.layout()->activate();
}

void Docks::focus(QDockWidget* dock) {
    reveal(dock);
    // A floating view is a window of its own. The keyboard is never taken from another program.
    if (QApplication::activeWindow() != nullptr)
        dock->window()->activateWindow();
    focusInside(dock->widget());
}

bool Docks::hidesSomethingInUse(QDockWidget* dock) const {
    return std::ranges::any_of(window_.tabifiedDockWidgets(dock), [this](const QDockWidget* other) {
        return isOnTop(other) &&
               (other->isAncestorOf(QApplication::focusWidget()) || (other == problems && hasProblems_));
    });
}

void Docks::raiseFloating() {
    const bool wasRearranged = wasRearranged_;
    for (QDockWidget* dock : all()) {
        if (!dock->isFloating() || dock->isHidden())
            continue;
        const QRect place = dock->geometry();
        dock->setAttribute(Qt::WA_ShowWithoutActivating);
        dock->hide();
        dock->setGeometry(place);
        dock->show();
        dock->raise();
    }
    wasRearranged_ = wasRearranged;
}

bool Docks::isOnTop(const QDockWidget* dock) const {
    // Qt parks a dock that is behind another's tab outside the window.
    return !dock->isHidden() && (dock->isFloating() || dock->geometry().right() >= 0);
}

void Docks::setRearranging(bool rearranging) {
    rearranging_ = rearranging;
    refresh();
}

/// A dock in a tab is named twice over and wastes a row, so its title bar shows only while rearranging.
void Docks::refresh() {
    for (const auto& [dock, action] : actionOf_.asKeyValueRange()) {
        action->setChecked(!dock->isHidden());
        const bool isNamedByTab = !dock->isFloating() && !rearranging_ &&
                                  std::ranges::any_of(window_.tabifiedDockWidgets(dock),
                                                      [](const QDockWidget* other) { return !other->isHidden(); });
        QWidget* blank = dock->titleBarWidget();
        if (dock->isHidden() || isNamedByTab == (blank != nullptr))
            continue;
        dock->setTitleBarWidget(isNamedByTab ? new QWidget(dock) : nullptr);
        delete blank;
    }
}

void Docks::reveal(QDockWidget* dock) {
    if (dock == listing && isListingAside_)
        makeRoomForTwo(false);
    madeWay_.remove(dock);
    dock->show();
    dock->raise();
}

void Docks::arrange(Layout layout) {
    const QPointer<QWidget> focused = window_.focusWidget();
    wasRearranged_ = true;
    isListingAside_ = false;
    fullWidths_.clear();
    fullSizes_.clear();
    for (QDockWidget* dock : all()) {
        dock->setFloating(false);
        window_.removeDockWidget(dock);
    }
    placeDocks(window_, *this, layout);
    madeWay_.clear();
    if (const Target* target = std::exchange(target_, nullptr))
        adaptTo(*target);
    if (focused == nullptr)
        return;
    // A console keeps the keyboard, as a program may be waiting for it. Other views may now be hidden.
    const auto console = std::ranges::find_if(consoles, [&](const QDockWidget* d) { return d->isAncestorOf(focused); });
    if (console != consoles.end())
        focus(*console);
    else
        window_.centralWidget()->setFocus();
}

QByteArray Docks::saveLayout() {
    const bool hadMadeRoom = !fullWidths_.isEmpty();
    makeRoomForTwo(false);
    for (QDockWidget* dock : std::as_const(madeWay_))
        dock->show();
    QByteArray layout = window_.saveState(layoutVersion);
    for (QDockWidget* dock : std::as_const(madeWay_))
        dock->hide();
    makeRoomForTwo(hadMadeRoom);
    return layout;
}

void Docks::restoreLayout(const QByteArray& layout) {
    arrange(Layout::Debugging);
    window_.restoreState(layout, layoutVersion);
    wasRearranged_ = false;
}

void Docks::adaptTo(const Target& target) {
    if (std::exchange(target_, &target) == &target)
        return;
    const TargetInfo& info = target.info();
    const Panel front = idlePanel(target);
    if (madeWay_.isEmpty() && window_.isVisible()) {
        window_.layout()->activate();
        fullSizes_.clear();
        for (QDockWidget* dock : dockedOnTop())
            fullSizes_[dock] = dock->size();
    }
    const QSet<QDockWidget*> wereAway = madeWay_;
    setAvailable(panel, front != Panel());
    setAvailable(tree, front.lights.has_value());
    setAvailable(timeline, front.lights.has_value());
    for (std::size_t index = 0; index < maxConsoles; ++index) {
        setAvailable(consoles[index], index < info.consoles.size());
        if (index < info.consoles.size())
            consoles[index]->setWindowTitle(consoleTitle(info.consoles[index]));
    }
    // Left pending, the layout would run in the middle of raise(), which would then finish with the old sizes.
    window_.layout()->activate();
    if (!front.lights && !consoles[0]->isHidden())
        consoles[0]->raise();
    else if (consoles[0]->isHidden() && !wereAway.contains(consoles[0]) && madeWay_.contains(consoles[0]))
        problems->raise();
    if (!madeWay_.contains(wereAway))
        restoreSizes();
}

/// Qt gives a view that comes back only what its neighbours can spare.
void Docks::restoreSizes() {
    window_.layout()->activate();
    QList<QDockWidget*> docks;
    QList<int> widths;
    QList<int> heights;
    for (const auto& [dock, size] : fullSizes_.asKeyValueRange()) {
        // Of a group of tabs, Qt sizes only the one on top, which may be another by now.
        const QList<QDockWidget*> group = window_.tabifiedDockWidgets(dock) << dock;
        const auto top = std::ranges::find_if(group, [this](const QDockWidget* each) { return isOnTop(each); });
        if (top != group.end() && !dock->isHidden() && !dock->isFloating()) {
            // The size of a view in a tab leaves out the tabs, so one that stands alone has the last word.
            const qsizetype place = group.size() > 1 ? 0 : docks.size();
            docks.insert(place, *top);
            widths.insert(place, size.width());
            heights.insert(place, size.height());
        }
    }
    window_.resizeDocks(docks, widths, Qt::Horizontal);
    window_.resizeDocks(docks, heights, Qt::Vertical);
}

void Docks::setAvailable(QDockWidget* dock, bool available) {
    actionOf_[dock]->setVisible(available);
    if (!available && !dock->isHidden()) {
        madeWay_.insert(dock);
        dock->hide();
    } else if (available && madeWay_.remove(dock)) {
        dock->show();
        if (dock == panel || dock == timeline)
            dock->raise();
    }
}

} // namespace vt
