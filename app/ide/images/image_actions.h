// The actions on one image, with their texts, icons, keys and places. Each image has a set, and so has the Image menu.
#pragma once

#include <QList>

class QAction;
class QObject;

namespace vt {

class EepromView;
struct EepromViewActions;

struct ImageActions {
    explicit ImageActions(QObject* owner);

    /// With separators.
    QList<QAction*> forSelectedFile() const;
    EepromViewActions forView() const;
    /// Leaves this set only the keys that work inside the view; the menu's set has the others.
    void claimShortcuts(EepromView& view) const;

    /// In the same order in every set.
    QList<QAction*> all;
    QAction* exportHex;
    QAction* addFiles;
    QAction* addRenamed;
    QAction* addData;
    QAction* update;
    QAction* compact;
    QAction* format;
    QAction* attach;
    QAction* powerOn;
    QAction* keepWrites;
    QAction* discardWrites;
    QAction* openFile;
    QAction* extract;
    QAction* rename;
    QAction* retype;
    QAction* resize;
    QAction* readOnly;
    QAction* boot;
    QAction* link;
    QAction* unlink;
    QAction* remove;

private:
    QObject* owner_;
};

} // namespace vt
