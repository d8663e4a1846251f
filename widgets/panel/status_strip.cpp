#include "widgets/panel/status_strip.h"

#include "widgets/controls/show_time.h"
#include "widgets/theme/theme.h"

#include <QPainter>

namespace vt {

StatusStrip::StatusStrip(QWidget* parent) : QWidget(parent) {
    setObjectName("statusStrip");
    setAccessibleName(tr("Show clock and activity lights"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    fader_.setInterval(60);
    connect(&fader_, &QTimer::timeout, this, &StatusStrip::fade);
}

void StatusStrip::setStatus(const std::vector<Activity>& activity, Micros time) {
    if (activity != activity_)
        setActivity(activity);
    if (std::exchange(time_, time) != time)
        update();
}

void StatusStrip::setActivity(const std::vector<Activity>& activity) {
    const std::vector<Activity> before = std::exchange(activity_, activity);
    if (!std::ranges::equal(activity, before, {}, &Activity::name, &Activity::name)) {
        placeLights();
        afterglow_.assign(activity.size(), 0);
        backdrop_.invalidate();
    } else if (isVisible()) {
        for (std::size_t light = 0; light < activity.size(); ++light)
            if (activity[light].count != before[light].count)
                afterglow_[light] = 2;
        if (!fader_.isActive())
            fader_.start();
    }
    update();
}

void StatusStrip::fade() {
    for (int& ticks : afterglow_)
        ticks = std::max(0, ticks - 1);
    if (std::ranges::all_of(afterglow_, [](int ticks) { return ticks == 0; }))
        fader_.stop();
    update();
}

double StatusStrip::unit() const {
    return std::min(width() / 264.0, height() / 26.0);
}

QFont StatusStrip::labelFont() const {
    return withPixelSize(font(), 9 * unit(), true);
}

QString StatusStrip::labelOf(std::size_t light) const {
    return QString::fromStdString(activity_[light].name).toUpper();
}

QPointF StatusStrip::lightCenter(std::size_t light) const {
    return {lightPlaces_[light], height() / 2.0};
}

void StatusStrip::placeLights() {
    const QFontMetricsF metrics(labelFont());
    lightPlaces_.resize(activity_.size());
    double right = width() - 10 * unit();
    for (std::size_t light = activity_.size(); light-- > 0;) {
        lightPlaces_[light] = right - metrics.horizontalAdvance(labelOf(light)) - 8 * unit();
        right = lightPlaces_[light] - 13 * unit();
    }
}

void StatusStrip::resizeEvent(QResizeEvent*) {
    placeLights();
}

void StatusStrip::prepare() {
    placeLights();
    backdrop_.redraw(*this, [this](QPainter& painter) {
        drawGlass(painter, rect(), 7 * unit());
        painter.setFont(labelFont());
        painter.setPen(glass::dimText);
        for (std::size_t light = 0; light < activity_.size(); ++light)
            painter.drawText(QRectF(lightPlaces_[light] + 8 * unit(), 0, width(), height()), Qt::AlignVCenter,
                             labelOf(light));
    });
    clockFont_ = withPixelSize(codeFont(), 14 * unit(), true);
}

void StatusStrip::paintClock(QPainter& painter) const {
    const double left = 10 * unit();
    const double room = (lightPlaces_.empty() ? width() : lightPlaces_.front()) - 8 * unit() - left;
    const QFontMetricsF metrics(clockFont_);
    // Once the hours need the room, the fractions of a second make way.
    QString text = formatShowTime(time_);
    for (int decimals = 2; decimals >= 0 && metrics.horizontalAdvance(text) > room; --decimals)
        text = formatShowTime(time_, decimals);
    painter.setFont(clockFont_);
    painter.setPen(glass::text);
    painter.drawText(QRectF(left, 0, room, height()), Qt::AlignVCenter, text);
}

void StatusStrip::paintEvent(QPaintEvent*) {
    if (backdrop_.isStale(*this))
        prepare();
    QPainter painter(this);
    painter.drawPixmap(0, 0, backdrop_.pixmap());
    paintClock(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t light = 0; light < activity_.size(); ++light)
        drawLed(painter, lightCenter(light), 4 * unit(), QColor(0x45E065), afterglow_[light] > 0);
}

} // namespace vt
