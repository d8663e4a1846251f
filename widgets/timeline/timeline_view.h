#pragma once

#include "widgets/timeline/lane_image.h"
#include "widgets/timeline/playhead_follower.h"

#include <QTimer>
#include <QWidget>

class QToolButton;

namespace vt {

class Nameplate;

/// Eight lanes of light level over show time, with a playhead.
///
/// The wheel zooms and dragging the lanes pans; dragging the ruler or the playhead seeks. By keyboard: Left and Right
/// seek (further with Shift, and with Ctrl they pan), Home and End go to the ends of the run, + and - zoom, 0 fits,
/// F follows, and 1 to 8 ask about that light at the playhead.
class TimelineView : public QWidget {
    Q_OBJECT

public:
    explicit TimelineView(QWidget* parent = nullptr);

    /// It is drawn at its own times, whatever window it is for. Null clears the view.
    void setTimeline(std::shared_ptr<const Timeline> timeline);
    void setPlayhead(Micros now, Micros recordedEnd, bool running);
    /// A run at unlimited speed is followed by keeping all of it in view.
    void setRacing(bool racing);
    /// Plain text, shown until an empty one replaces it.
    void setNotice(const QString& notice);
    void setLampColors(const LampColors& colors);
    /// For the nameplate, such as "chase.q". Plain text; empty for none.
    void setProgramName(const QString& name);
    QString programName() const;

    const TimeAxis& axis() const { return picture_.axis; }
    const TimelineRows& rows() const { return picture_.rows; }
    /// The middle of a lane at a time, in the widget's coordinates.
    QPoint pointAt(std::size_t light, Micros time) const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

signals:
    /// At most ten times a second. It has no columns while the view is hidden.
    void windowWanted(const vt::TimeWindow& window);
    /// The time may lie beyond the recorded end.
    void seekRequested(vt::Micros time);
    void explainRequested(std::size_t light, vt::Micros time);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Drag : std::uint8_t { None, Click, Pan, Seek };

    QToolButton* addButton(const char* name, const QString& icon, const QString& tip);
    void arrange();
    void viewChanged();
    void requestWindow();
    bool isFollowing() const;
    void centerPlayhead();
    void zoom(double factor, std::optional<double> x = std::nullopt);
    void fit();
    void pan(double pixels);
    bool grabsPlayhead(QPoint position) const;
    void dragPlayhead(double x);
    void explainAt(QPoint position);

    TimelinePicture picture_;
    LaneImage laneImage_;
    PlayheadFollower follower_;
    Nameplate* nameplate_;
    std::vector<QToolButton*> buttons_;
    QToolButton* followButton_ = nullptr;
    TimeWindow requested_;
    QTimer requestPause_;
    bool running_ = false;
    bool racing_ = false;
    /// Until the user zooms, the span stays the same whatever the width.
    bool hasDefaultSpan_ = true;
    Drag drag_ = Drag::None;
    QPoint dragPoint_;
};

} // namespace vt
