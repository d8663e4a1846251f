#include "widgets/theme/theme.h"

#include "widgets/theme/flat_style.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPointer>
#include <QToolTip>
#include <QWidget>

namespace vt {
namespace {

constexpr auto usesCodeFont = "usesCodeFont";

struct CodeFontChoice {
    QString family;
    int points = 0;
    bool operator==(const CodeFontChoice&) const = default;
};

CodeFontChoice& codeFontChoice() {
    static CodeFontChoice choice;
    return choice;
}

QPalette paletteOf(const Theme& theme) {
    QPalette palette(theme.window, theme.window);
    palette.setColor(QPalette::Base, theme.base);
    palette.setColor(QPalette::AlternateBase, theme.raised);
    palette.setColor(QPalette::Button, theme.isDark ? mixed(theme.window, theme.text, 0.07) : theme.base);
    palette.setColor(QPalette::Light, theme.isDark ? theme.border : theme.base);
    palette.setColor(QPalette::Midlight, mixed(theme.window, theme.border, 0.5));
    palette.setColor(QPalette::Mid, theme.border);
    palette.setColor(QPalette::Dark, theme.border);
    palette.setColor(QPalette::Highlight, theme.selection);
    palette.setColor(QPalette::Link, theme.accent);
    palette.setColor(QPalette::LinkVisited, theme.accent);
    palette.setColor(QPalette::PlaceholderText, theme.dimText);
    palette.setColor(QPalette::ToolTipBase, theme.raised);
    palette.setColor(QPalette::ToolTipText, theme.text);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, mixed(theme.dimText, theme.window, 0.25));
    }
    return palette;
}

} // namespace

const Theme& lightTheme() {
    static const Theme theme{.isDark = false,
                             .window = 0xEEF0F3,
                             .base = 0xFFFFFF,
                             .raised = 0xF5F6F8,
                             .border = 0xD0D5DC,
                             .text = 0x1F242C,
                             .dimText = 0x626B78,
                             .accent = 0x1A66CC,
                             .selection = 0xC9DFFB,
                             .caretLine = 0xF2F6FC,
                             .currentLine = 0xFFF1B8,
                             .currentArrow = 0xC98500,
                             .changed = 0xFFE2A8,
                             .error = 0xC9262E,
                             .warning = 0x8F5C00,
                             .success = 0x16783D,
                             .breakpoint = 0xDC3B41,
                             .tokens = {0x1F242C, 0x667080, 0x1459B8, 0x8A3FC4, 0x9A5200, 0x1F242C, 0x09747C, 0xB3395B,
                                        0x22772E, 0x555E6B, 0xC9262E}};
    return theme;
}

const Theme& darkTheme() {
    static const Theme theme{.isDark = true,
                             .window = 0x20242C,
                             .base = 0x16191F,
                             .raised = 0x1B1F26,
                             .border = 0x333944,
                             .text = 0xDDE2EA,
                             .dimText = 0x8E98A8,
                             .accent = 0x5AA2FF,
                             .selection = 0x27456E,
                             .caretLine = 0x1E232C,
                             .currentLine = 0x423A17,
                             .currentArrow = 0xFFC845,
                             .changed = 0x57431A,
                             .error = 0xFF6B70,
                             .warning = 0xF0B84A,
                             .success = 0x58CF8A,
                             .breakpoint = 0xF2555A,
                             .tokens = {0xDDE2EA, 0x8590A2, 0x74B3FF, 0xC99BF5, 0xF5C56B, 0xDDE2EA, 0x5ED3D0, 0xF7A07A,
                                        0x9BD683, 0xA3ADBD, 0xFF6B70}};
    return theme;
}

const Theme& themeOf(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() < 128 ? darkTheme() : lightTheme();
}

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto mix = [share](int a, int b) { return qRound(a + (b - a) * share); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue()),
            mix(from.alpha(), to.alpha())};
}

QColor faded(QColor color, double opacity) {
    color.setAlphaF(static_cast<float>(std::clamp(opacity, 0.0, 1.0)));
    return color;
}

void applyTheme(const Theme& theme) {
    if (!dynamic_cast<FlatStyle*>(QApplication::style()))
        QApplication::setStyle(new FlatStyle);
    const QPalette palette = paletteOf(theme);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

QFont codeFont() {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    const CodeFontChoice& choice = codeFontChoice();
    QStringList families = {choice.family, QStringLiteral("DejaVu Sans Mono"), font.family()};
    families.removeAll(QString());
    font.setFamilies(families);
    font.setStyleHint(QFont::Monospace);
    font.setFixedPitch(true);
    if (const double size = choice.points > 0 ? choice.points : QApplication::font().pointSizeF(); size > 0)
        font.setPointSizeF(size);
    return font;
}

void chooseCodeFont(const QString& family, int points) {
    if (const CodeFontChoice choice{family, points}; std::exchange(codeFontChoice(), choice) == choice)
        return;
    // Guarded, because a widget may rebuild its children when it is told.
    const QWidgetList all = QApplication::allWidgets();
    for (const QPointer<QWidget>& widget : QList<QPointer<QWidget>>(all.begin(), all.end())) {
        QEvent change(QEvent::FontChange);
        if (widget != nullptr && widget->property(usesCodeFont).toBool())
            widget->setFont(codeFont());
        else if (widget != nullptr)
            QCoreApplication::sendEvent(widget, &change);
    }
}

void useCodeFont(QWidget& widget) {
    widget.setProperty(usesCodeFont, true);
    widget.setFont(codeFont());
}

} // namespace vt
