#pragma once

#include "core/target/probes.h"

#include <QDockWidget>
#include <QSet>
#include <QTimer>

class QMainWindow;

namespace vt {

class Target;
struct Views;

/// The docks around the editor: their first arrangement, and which of them a machine has a use for.
class Docks : public QObject {
    Q_OBJECT

public:
    Docks(QMainWindow& window, const Views& views);

    /// Each shows and focuses its dock, or closes it if it is on top already.
    const QList<QAction*>& actions() const { return actions_; }
    void resetLayout();
    QByteArray saveLayout();
    void restoreLayout(const QByteArray& layout);
    /// Views that this machine lacks make way, and come back with a machine that has them.
    void adaptTo(const Target& target);
    /// The listing makes way for a second group of tabs, and comes back when that goes.
    void setListingAside(bool aside);
    /// The user has opened, closed, moved or resized a view since the layout was restored.
    bool wasRearranged() const { return wasRearranged_; }
    void reveal(QDockWidget* dock);
    /// Open, and not behind another's tab.
    bool isOnTop(const QDockWidget* dock) const;
    /// Gives every dock a title bar to be dragged by.
    void setRearranging(bool rearranging);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QDockWidget* add(const char* name, const QString& title, QWidget* view, int digit = -1);
    void refresh();
    void setAvailable(QDockWidget* dock, bool available);

    QMainWindow& window_;
    QList<QAction*> actions_;
    QHash<QDockWidget*, QAction*> actionOf_;
    /// Hidden for the machine's sake, not the user's.
    QSet<QDockWidget*> madeWay_;
    const Target* target_ = nullptr;
    /// The width that the listing had, while it is aside.
    std::optional<int> listingWidth_;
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
