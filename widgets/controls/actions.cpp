#include "widgets/controls/actions.h"

#include "widgets/theme/theme.h"

namespace vt {

QAction* makeAction(QObject* owner, const ActionSpec& spec) {
    auto* action = new QAction(spec.text, owner);
    action->setObjectName(spec.name);
    action->setStatusTip(spec.tip);
    // Given no tip, Qt makes one of the text.
    action->setToolTip(spec.tip);
    if (!spec.keys.isEmpty()) {
        action->setShortcuts(QKeySequence::listFromString(spec.keys));
        action->setToolTip(
            QStringLiteral("%1 (%2)").arg(action->toolTip(), action->shortcut().toString(QKeySequence::NativeText)));
    }
    if (!spec.icon.isEmpty())
        action->setIcon(themedIcon(spec.icon));
    return action;
}

QAction* makeSeparator(QObject* owner) {
    auto* separator = new QAction(owner);
    separator->setSeparator(true);
    return separator;
}

} // namespace vt
