#include "app/ide/window/layouts.h"

#include "app/ide/window/docks.h"
#include "widgets/theme/theme.h"

#include <QMainWindow>

namespace vt {
namespace {

/// The width of so many characters of code.
int codeWidth(int characters) {
    return qRound(QFontMetricsF(codeFont()).horizontalAdvance('0') * characters);
}

// Each with its margins: ordinary code in the listing, code with comments in the editor, and 16 registers in a row.
constexpr int listingCharacters = 78;
constexpr int editorCharacters = 88;
constexpr int inspectorCharacters = 70;

void tabify(QMainWindow& window, QDockWidget* first, std::initializer_list<QDockWidget*> others) {
    for (QDockWidget* dock : others)
        window.tabifyDockWidget(first, dock);
}

/// The timeline and the consoles lie side by side, so that lights and output can be watched together.
void placeBottom(QMainWindow& window, const Docks& d) {
    window.addDockWidget(Qt::BottomDockWidgetArea, d.timeline);
    window.splitDockWidget(d.timeline, d.problems, Qt::Horizontal);
    tabify(window, d.problems, {d.consoles[0], d.consoles[1], d.breakpoints, d.log, d.uses});
}

} // namespace

void placeDocks(QMainWindow& window, const Docks& d, Layout layout) {
    const int width = window.width();
    const auto share = [&window](int percent) { return window.height() * percent / 100; };
    const bool hasListingColumn =
        layout == Layout::Debugging && width >= codeWidth(editorCharacters + listingCharacters + inspectorCharacters);

    if (hasListingColumn) {
        window.addDockWidget(Qt::RightDockWidgetArea, d.listing);
        window.splitDockWidget(d.listing, d.panel, Qt::Horizontal);
    } else {
        window.addDockWidget(Qt::RightDockWidgetArea, d.panel);
    }
    window.splitDockWidget(d.panel, layout == Layout::Watching ? d.tree : d.inspector,
                           layout == Layout::Watching ? Qt::Horizontal : Qt::Vertical);
    placeBottom(window, d);
    if (layout == Layout::Watching)
        tabify(window, d.panel, {d.inspector, d.listing});
    else
        tabify(window, d.panel, {d.tree});
    if (layout != Layout::Watching && !hasListingColumn)
        tabify(window, d.inspector, {d.listing});
    for (QDockWidget* dock : d.all())
        dock->setVisible(dock != d.uses);
    d.panel->raise();
    (layout == Layout::Watching ? d.consoles[0] : d.problems)->raise();

    int side = std::min(codeWidth(hasListingColumn ? inspectorCharacters : listingCharacters), width * 44 / 100);
    if (layout == Layout::Watching) {
        side = width * 36 / 100;
        window.resizeDocks({d.panel, d.tree}, {side, width * 28 / 100}, Qt::Horizontal);
        window.resizeDocks({d.timeline}, {share(38)}, Qt::Vertical);
    } else {
        (layout == Layout::Writing ? d.listing : d.inspector)->raise();
        if (hasListingColumn)
            window.resizeDocks({d.listing, d.panel}, {codeWidth(listingCharacters), side}, Qt::Horizontal);
        else
            window.resizeDocks({d.panel}, {side}, Qt::Horizontal);
        window.resizeDocks({d.timeline}, {share(22)}, Qt::Vertical);
        const int panel = layout == Layout::Writing ? 27 : 31;
        window.resizeDocks({d.panel, d.inspector}, {share(panel), share(65 - panel)}, Qt::Vertical);
    }
    window.resizeDocks({d.timeline, d.consoles[0]}, {width - side, side}, Qt::Horizontal);
}

} // namespace vt
