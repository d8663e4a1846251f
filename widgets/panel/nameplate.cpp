#include "widgets/panel/nameplate.h"

#include "widgets/lists/list_model.h"
#include "widgets/panel/artwork.h"
#include "widgets/theme/theme.h"

#include <QPainter>

namespace vt {
namespace {

/// Sizes in pixels at a scale of 1.
namespace plate {
constexpr double height = 26;
constexpr double narrowest = 100;
constexpr double cornerRadius = 2.5;
constexpr double rivetInset = 8;
constexpr double rivetRadius = 1.8;
constexpr double textInset = 16;
constexpr double largestText = 13;
constexpr double smallestText = 10.5;
constexpr QColor brass{0xC9, 0xA4, 0x5C};
} // namespace plate

} // namespace

Nameplate::Nameplate(QWidget* parent) : QWidget(parent) {
    setObjectName("nameplate");
    setAccessibleName(tr("Program"));
}

void Nameplate::setName(const QString& name) {
    if (std::exchange(name_, name) == name)
        return;
    setAccessibleDescription(name);
    setToolTip(plainToolTip(name));
    update();
}

QString Nameplate::shownName() const {
    // The ends tell most: the start of the name, and its kind.
    return QFontMetricsF(fittingFont()).elidedText(name_.simplified(), Qt::ElideMiddle, textArea().width());
}

double Nameplate::unit() const {
    return std::min(height() / plate::height, width() / plate::narrowest);
}

QRectF Nameplate::textArea() const {
    return QRectF(rect()).adjusted(plate::textInset * unit(), 0, -plate::textInset * unit(), 0);
}

QFont Nameplate::fittingFont() const {
    // A low plate gives more of its height to the letters, up to the size of ordinary text.
    const double ordinary = std::min<double>(QFontInfo(font()).pixelSize(), height() * 0.62);
    const double largest = std::max(plate::largestText * unit(), ordinary);
    const int smallest = qRound(largest * plate::smallestText / plate::largestText);
    QFont fitting = withPixelSize(font(), largest, true);
    while (fitting.pixelSize() > std::max(1, smallest) &&
           QFontMetricsF(fitting).horizontalAdvance(name_) > textArea().width())
        fitting.setPixelSize(fitting.pixelSize() - 1);
    return fitting;
}

void Nameplate::paintEvent(QPaintEvent*) {
    const Theme& theme = themeOf(palette());
    // Flat, square and of brass, so that nobody takes it for a button.
    const QColor metal = mixed(theme.base, plate::brass, theme.isDark ? 0.17 : 0.34);
    const QColor edge = mixed(metal, plate::brass, theme.isDark ? 0.4 : 0.85);

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(metal);
    const double radius = plate::cornerRadius * unit();
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);

    painter.setPen(Qt::NoPen);
    painter.setBrush(plate::brass.darker(125));
    for (const double x : {plate::rivetInset * unit(), width() - plate::rivetInset * unit()})
        painter.drawEllipse(QPointF(x, height() / 2.0), plate::rivetRadius * unit(), plate::rivetRadius * unit());

    painter.setFont(fittingFont());
    painter.setPen(mixed(theme.text, plate::brass, theme.isDark ? 0.4 : 0.12));
    painter.drawText(textArea(), Qt::AlignCenter | Qt::TextSingleLine, shownName());
}

} // namespace vt
