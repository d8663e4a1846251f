#pragma once

#include <QAction>

namespace vt {

struct ActionSpec {
    /// The object name.
    QString name;
    QString text;
    QString tip;
    /// Several are written "A; B".
    QString keys = {};
    /// A name for themedIcon().
    QString icon = {};
};

/// The tip is its status tip and, followed by the first key, its tool tip.
QAction* makeAction(QObject* owner, const ActionSpec& spec);
QAction* makeSeparator(QObject* owner);

} // namespace vt
