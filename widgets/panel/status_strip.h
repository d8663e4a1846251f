#pragma once

#include "core/target/probes.h"
#include "widgets/panel/artwork.h"

#include <QTimer>
#include <QWidget>

namespace vt {

/// The show clock and the activity lights.
class StatusStrip : public QWidget {
    Q_OBJECT

public:
    explicit StatusStrip(QWidget* parent);

    void setStatus(const std::vector<Activity>& activity, Micros time);
    QPointF lightCenter(std::size_t light) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    double unit() const;
    QFont labelFont() const;
    QString labelOf(std::size_t light) const;
    void placeLights();
    void paintClock(QPainter& painter) const;
    void setActivity(const std::vector<Activity>& activity);
    void fade();
    void prepare();

    std::vector<Activity> activity_;
    /// For each light, the ticks of `fader_` that it stays lit for.
    std::vector<int> afterglow_;
    /// For each light, the x of its centre.
    std::vector<double> lightPlaces_;
    QTimer fader_;
    Micros time_ = 0;
    Backdrop backdrop_;
    QFont clockFont_;
};

} // namespace vt
