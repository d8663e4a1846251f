#pragma once

#include "app/ide/window/layouts.h"
#include "core/target/probes.h"

#include <QDockWidget>
#include <QSet>
#include <QTimer>

class QMainWindow;

namespace vt {

class Target;
struct Views;

/// The docks around the editor: how they are shown, and which of them a machine has a use for.
class Docks : public QObject {
    Q_OBJECT

public:
    Docks(QMainWindow& window, const Views& views);

    /// Each shows and focuses its dock, or closes it if it is on top already.
    const QList<QAction*>& actions() const { return actions_; }
    QList<QDockWidget*> all() const { return actionOf_.keys(); }
    void arrange(Layout layout);
    QByteArray saveLayout();
    void restoreLayout(const QByteArray& layout);
    /// Views that this machine lacks make way, and come back with a machine that has them.
    void adaptTo(const Target& target);
    /// In a narrow window the views beside the editor give way to a second group of tabs, until that goes.
    void makeRoomForTwo(bool isWanted);
    /// The user has opened, closed, moved or resized a view since the layout was restored.
    bool wasRearranged() const { return wasRearranged_; }
    void reveal(QDockWidget* dock);
    /// Reveals it, and gives it the keyboard.
    void focus(QDockWidget* dock);
    /// Raising it would cover the view that has the focus, or problems that the user should see.
    bool hidesSomethingInUse(QDockWidget* dock) const;
    /// A window manager keeps a view above the window only if the view appears second.
    void raiseFloating();
    /// Open, and not behind another's tab.
    bool isOnTop(const QDockWidget* dock) const;
    /// Gives every dock a title bar to be dragged by.
    void setRearranging(bool rearranging);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QDockWidget* add(const char* name, const QString& title, QWidget* view, int digit = -1);
    void refresh();
    void restoreSizes();
    QList<QDockWidget*> dockedOnTop() const;
    void setAvailable(QDockWidget* dock, bool available);

    QMainWindow& window_;
    QList<QAction*> actions_;
    QHash<QDockWidget*, QAction*> actionOf_;
    /// Hidden for the machine's sake, not the user's.
    QSet<QDockWidget*> madeWay_;
    const Target* target_ = nullptr;
    /// The sizes that the views had before any made way for a machine.
    QHash<QDockWidget*, QSize> fullSizes_;
    /// The widths that they had before they gave way to a second group of tabs.
    QHash<QDockWidget*, int> fullWidths_;
    bool isListingAside_ = false;
    bool hasProblems_ = false;
    bool wasRearranged_ = false;
    bool rearranging_ = false;
    QTimer refreshTimer_;

public:
    QDockWidget* const panel;
    QDockWidget* const tree;
    QDockWidget* const inspector;
    QDockWidget* const listing;
    QDockWidget* const timeline;
    const std::array<QDockWidget*, maxConsoles> consoles;
    QDockWidget* const problems;
    QDockWidget* const breakpoints;
    QDockWidget* const log;
    QDockWidget* const uses;
};

} // namespace vt
