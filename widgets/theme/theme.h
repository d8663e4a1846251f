// Widgets take their colours from themeOf(palette()) as they paint, or again on QEvent::PaletteChange.
#pragma once

#include "core/target/target.h"

#include <QColor>
#include <QFont>
#include <QIcon>
#include <QPalette>

namespace vt {

struct Theme {
    bool isDark = false;
    QColor window;
    /// Behind text, tables and lanes.
    QColor base;
    /// Margins, headers and every other row.
    QColor raised;
    QColor border;
    QColor text;
    QColor dimText;
    QColor accent;
    QColor selection;
    QColor caretLine;
    /// The line at the program counter, and its arrow.
    QColor currentLine;
    QColor currentArrow;
    /// Behind a value that has just changed.
    QColor changed;
    QColor error;
    QColor warning;
    QColor success;
    QColor breakpoint;
    std::array<QColor, static_cast<std::size_t>(TokenKind::Invalid) + 1> tokens;

    QColor colorOf(TokenKind kind) const { return tokens[static_cast<std::size_t>(kind)]; }
};

const Theme& lightTheme();
const Theme& darkTheme();
const Theme& themeOf(const QPalette& palette);
/// Restyles the whole application.
void applyTheme(const Theme& theme);

/// The colour that lies `share` (0 to 1) of the way from one to the other.
QColor mixed(const QColor& from, const QColor& to, double share);
QColor faded(QColor color, double opacity);

/// Fixed-pitch: the user's choice, or else the usual one at the size of the application's font.
QFont codeFont();
/// Empty and 0 for the usual ones. Every widget that shows code is told by a QEvent::FontChange.
void chooseCodeFont(const QString& family, int points);
/// Gives the widget the code font, now and whenever another is chosen.
void useCodeFont(QWidget& widget);
/// resources/icons/<name>.svg, drawn in the colours of the theme in force.
QIcon themedIcon(const QString& name);

} // namespace vt
