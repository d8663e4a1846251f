#include "widgets/timeline/timeline_view.h"

#include "widgets/panel/nameplate.h"
#include "widgets/theme/theme.h"
#include "widgets/timeline/timeline_painter.h"

#include <QApplication>
#include <QKeyEvent>
#include <QTextDocument>
#include <QToolButton>
#include <QToolTip>

#include <cmath>

namespace vt {
namespace {

constexpr double defaultSpan = 10e6;

bool hasInstructions(const Timeline& timeline) {
    return std::ranges::any_of(timeline.marks, [](const auto& mark) { return mark.kind == MarkKind::Instruction; });
}

} // namespace

TimelineView::TimelineView(QWidget* parent) : QWidget(parent), nameplate_(new Nameplate(this)) {
    setObjectName("timeline");
    setAccessibleName(tr("Timeline"));
    setStatusTip(tr("Drag the ruler or use the arrow keys to travel in time; scroll to zoom; "
                    "click a lane or press 1 to 8 to see why a lamp is at its level"));
    setAccessibleDescription(statusTip());
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);

    connect(addButton("timelineZoomOut", "zoom-out", tr("Zoom out (-)")), &QToolButton::clicked, this,
            [this] { zoom(2); });
    connect(addButton("timelineZoomIn", "zoom-in", tr("Zoom in (+)")), &QToolButton::clicked, this,
            [this] { zoom(0.5); });
    connect(addButton("timelineFit", "zoom-fit", tr("Show the whole run (0)")), &QToolButton::clicked, this,
            &TimelineView::fit);
    followButton_ = addButton("timelineFollow", "follow", tr("Follow the playhead (F)"));
    followButton_->setCheckable(true);
    followButton_->setChecked(true);
    connect(followButton_, &QToolButton::clicked, this, [this](bool on) {
        if (on)
            centerPlayhead();
    });

    requestPause_.setSingleShot(true);
    requestPause_.setInterval(100);
    connect(&requestPause_, &QTimer::timeout, this, &TimelineView::requestWindow);
    picture_.axis.scale = defaultSpan;
    arrange();
}

QToolButton* TimelineView::addButton(const char* name, const QString& icon, const QString& tip) {
    auto* button = new QToolButton(this);
    button->setObjectName(name);
    button->setIcon(themedIcon(icon));
    button->setToolTip(tip);
    button->setAccessibleName(tip);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::NoFocus);
    button->setCursor(Qt::ArrowCursor);
    buttons_.push_back(button);
    return button;
}

void TimelineView::setTimeline(std::shared_ptr<const Timeline> timeline) {
    if (timeline == picture_.timeline)
        return;
    picture_.timeline = timeline ? std::move(timeline) : std::make_shared<Timeline>();
    if (hasInstructions(*picture_.timeline) == rows().instructions.isEmpty())
        arrange();
    viewChanged();
}

void TimelineView::setPlayhead(Micros now, Micros recordedEnd, bool running) {
    // While it is dragged, the playhead stays under the pointer.
    if (drag_ == Drag::Seek)
        now = picture_.now;
    if (now == picture_.now && recordedEnd == picture_.recordedEnd && running == running_)
        return;
    const Micros before = std::exchange(picture_.now, now);
    picture_.recordedEnd = picture_.axis.runLength = recordedEnd;
    if (std::exchange(running_, running) != running) {
        follower_.settle(picture_.axis, now);
        if (running)
            followButton_->setChecked(true);
    }
    if (now != before && drag_ == Drag::None) {
        if (isFollowing() && racing_)
            follower_.overlook(picture_.axis, now);
        else if (isFollowing())
            follower_.follow(picture_.axis, now, now - std::min(now, before));
        else if (!axis().shows(now) && (!running || now < before))
            centerPlayhead();
    }
    viewChanged();
}

void TimelineView::setRacing(bool racing) {
    if (std::exchange(racing_, racing) && !racing && isFollowing()) {
        follower_.settle(picture_.axis, picture_.now);
        viewChanged();
    }
}

void TimelineView::setNotice(const QString& notice) {
    if (std::exchange(picture_.notice, notice) != notice)
        update();
}

void TimelineView::setLampColors(const LampColors& colors) {
    picture_.colors = colors;
    update();
}

void TimelineView::setProgramName(const QString& name) {
    if (name == programName())
        return;
    nameplate_->setName(name);
    setAccessibleDescription(name.isEmpty() ? statusTip() : tr("Shows %1. %2").arg(name, statusTip()));
}

QString TimelineView::programName() const {
    return nameplate_->name();
}

QPoint TimelineView::pointAt(std::size_t light, Micros time) const {
    return {rows().lanes.left() + qRound(std::clamp(axis().xOf(time), -1e6, 1e6)), rows().lane(light).center().y()};
}

QSize TimelineView::sizeHint() const {
    return QSize(60, 11) * fontMetrics().height();
}

QSize TimelineView::minimumSizeHint() const {
    return QSize(16, 6) * fontMetrics().height();
}

void TimelineView::arrange() {
    picture_.rows = TimelineRows(size(), fontMetrics().height(), hasInstructions(*picture_.timeline));
    const double span = axis().span();
    picture_.axis.width = rows().lanes.width();
    if (hasDefaultSpan_)
        picture_.axis.scale = span / axis().width;
    constexpr int margin = 4;
    nameplate_->setGeometry(margin, 1, rows().ruler.left() - 2 * margin, rows().ruler.height() - 2);
    const int side = rows().ruler.height();
    int left = margin;
    for (QToolButton* button : buttons_) {
        button->setGeometry(left, rows().lanes.top() + margin, side, side);
        button->setIconSize({side - 5, side - 5});
        left += side;
    }
    update();
}

void TimelineView::viewChanged() {
    update(QRect(rows().ruler.topLeft(), rect().bottomRight()));
    if (!requestPause_.isActive())
        requestWindow();
}

void TimelineView::requestWindow() {
    if (isVisible() ? axis().isServedBy(requested_) : requested_.columns == 0)
        return;
    requested_ = isVisible() ? axis().wantedWindow() : TimeWindow{};
    requestPause_.start();
    emit windowWanted(requested_);
}

bool TimelineView::isFollowing() const {
    return running_ && followButton_->isChecked();
}

void TimelineView::centerPlayhead() {
    picture_.axis.place(static_cast<double>(picture_.now), PlayheadFollower::restingX(axis()));
    viewChanged();
}

void TimelineView::zoom(double factor, std::optional<double> x) {
    // Following a race sets the scale, so it would undo this at once.
    if (racing_)
        followButton_->setChecked(false);
    // The playhead is the fixed point unless the pointer can be, which it cannot while the view slides.
    const double fallback = axis().shows(picture_.now) ? axis().xOf(picture_.now) : axis().width / 2;
    picture_.axis.setScale(axis().scale * factor, isFollowing() ? fallback : x.value_or(fallback));
    hasDefaultSpan_ = false;
    follower_.reset();
    viewChanged();
}

void TimelineView::fit() {
    Micros end = std::max(picture_.now, picture_.recordedEnd);
    for (const TimelineMark& mark : picture_.timeline->marks)
        if (mark.kind == MarkKind::End || mark.kind == MarkKind::Fault)
            end = std::max(end, mark.time);
    followButton_->setChecked(false);
    picture_.axis.start = 0;
    zoom((end > 0 ? static_cast<double>(end) * 1.1 : defaultSpan) / axis().span(), 0);
}

void TimelineView::pan(double pixels) {
    followButton_->setChecked(false);
    follower_.reset();
    picture_.axis.pan(pixels);
    viewChanged();
}

bool TimelineView::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Resize:
    case QEvent::FontChange:
        arrange();
        viewChanged();
        break;
    case QEvent::Hide: drag_ = Drag::None; [[fallthrough]];
    case QEvent::Show: requestWindow(); break;
    case QEvent::ToolTip: {
        const auto* help = static_cast<QHelpEvent*>(event);
        const QString text = picture_.describe(help->pos());
        QToolTip::showText(help->globalPos(), text.isEmpty() ? text : Qt::convertFromPlainText(text), this);
        return true;
    }
    default: break;
    }
    return QWidget::event(event);
}

void TimelineView::paintEvent(QPaintEvent* event) {
    TimelinePainter painter(*this, picture_);
    if (event->rect().right() >= rows().lanes.left())
        painter.paint(laneImage_);
    if (event->rect().left() < rows().lanes.left())
        painter.paintGutter();
}

void TimelineView::wheelEvent(QWheelEvent* event) {
    const QPoint turn = event->angleDelta();
    if (std::abs(turn.x()) > std::abs(turn.y()) || event->modifiers().testFlag(Qt::ShiftModifier))
        pan(-(turn.x() + turn.y()));
    else
        zoom(std::exp2(-turn.y() / 240.0), std::max(0.0, event->position().x() - rows().lanes.left()));
}

bool TimelineView::grabsPlayhead(QPoint position) const {
    const bool isNear = std::abs(position.x() - pointAt(0, picture_.now).x()) <= 4;
    return position.x() >= rows().lanes.left() && (isNear || rows().ruler.contains(position));
}

void TimelineView::dragPlayhead(double x) {
    // Beyond an edge, the view comes along.
    const double inside = std::clamp(x, 0.0, axis().width - 1);
    picture_.axis.pan(std::clamp((x - inside) / 2, -40.0, 40.0));
    picture_.now = axis().timeAt(inside);
    viewChanged();
    emit seekRequested(picture_.now);
}

void TimelineView::explainAt(QPoint position) {
    if (const auto light = rows().laneAt(position))
        emit explainRequested(*light, axis().timeAt(position.x() - rows().lanes.left()));
}

void TimelineView::mousePressEvent(QMouseEvent* event) {
    dragPoint_ = event->pos();
    if (event->button() == Qt::MiddleButton) {
        drag_ = Drag::Pan;
    } else if (event->button() == Qt::LeftButton) {
        // A press on the playhead's line may yet be a click in a lane.
        drag_ = rows().ruler.contains(dragPoint_) ? Drag::Seek : Drag::Click;
        if (drag_ == Drag::Seek)
            dragPlayhead(dragPoint_.x() - rows().lanes.left());
    }
}

void TimelineView::mouseMoveEvent(QMouseEvent* event) {
    const QPoint position = event->pos();
    if (drag_ == Drag::Click && (position - dragPoint_).manhattanLength() >= QApplication::startDragDistance() / 2)
        drag_ = grabsPlayhead(dragPoint_) ? Drag::Seek : Drag::Pan;
    if (drag_ == Drag::Seek) {
        dragPlayhead(position.x() - rows().lanes.left());
    } else if (drag_ == Drag::Pan) {
        setCursor(Qt::ClosedHandCursor);
        pan(std::exchange(dragPoint_, position).x() - position.x());
    } else if (drag_ == Drag::None) {
        setCursor(grabsPlayhead(position) ? Qt::SplitHCursor : Qt::ArrowCursor);
    }
}

void TimelineView::mouseReleaseEvent(QMouseEvent*) {
    unsetCursor();
    if (std::exchange(drag_, Drag::None) == Drag::Click)
        explainAt(dragPoint_);
}

void TimelineView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key >= Qt::Key_1 && key <= Qt::Key_8) {
        emit explainRequested(static_cast<std::size_t>(key - Qt::Key_1), picture_.now);
        return;
    }
    const double stride = (key == Qt::Key_Left ? -1 : 1) * (event->modifiers().testFlag(Qt::ShiftModifier) ? 100 : 10);
    switch (key) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        if (event->modifiers().testFlag(Qt::ControlModifier))
            pan(stride * 5);
        else
            emit seekRequested(axis().timeAt(axis().xOf(picture_.now) + stride));
        break;
    case Qt::Key_Home: emit seekRequested(0); break;
    case Qt::Key_End: emit seekRequested(picture_.recordedEnd); break;
    case Qt::Key_Plus:
    case Qt::Key_Equal: zoom(0.5); break;
    case Qt::Key_Minus: zoom(2); break;
    case Qt::Key_0: fit(); break;
    case Qt::Key_F: followButton_->click(); break;
    default: QWidget::keyPressEvent(event);
    }
}

} // namespace vt
