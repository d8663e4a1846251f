#include "widgets/timeline/timeline_picture.h"

#include "widgets/controls/show_time.h"

#include <QCoreApplication>

namespace vt {
namespace {

QString timelineText(const char* text) {
    return QCoreApplication::translate("Timeline", text);
}

} // namespace

TimelineRows::TimelineRows(QSize size, int lineHeight, bool withInstructions) {
    const int gutter = lineHeight * 10;
    const int rowHeight = std::min(lineHeight - 3 + size.height() / 120, size.height() / 11);
    int top = 0;
    const auto next = [&](int height) {
        top += height;
        return QRect(gutter, top - height, std::max(1, size.width() - gutter), height);
    };
    ruler = next(lineHeight + 7);
    lanes = next(std::max<int>(lightCount, size.height() - top - rowHeight * (withInstructions ? 4 : 3)));
    display = next(rowHeight);
    traffic = next(rowHeight);
    events = next(rowHeight);
    instructions = next(withInstructions ? rowHeight : 0);
}

QRect TimelineRows::lane(std::size_t light) const {
    const auto edge = [this](std::size_t index) {
        return lanes.top() + lanes.height() * static_cast<int>(index) / static_cast<int>(lightCount);
    };
    return {lanes.left(), edge(light), lanes.width(), edge(light + 1) - edge(light)};
}

std::optional<std::size_t> TimelineRows::laneAt(QPoint position) const {
    for (std::size_t light = 0; light < lightCount; ++light)
        if (lane(light).contains(position))
            return light;
    return std::nullopt;
}

QRect TimelineRows::rowOf(MarkKind kind) const {
    return kind == MarkKind::Display ? display : kind == MarkKind::Instruction ? instructions : events;
}

const TimelineColumn* TimelinePicture::columnAt(double x) const {
    const Micros time = axis.timeAt(x);
    const TimeWindow& window = timeline->window;
    const Micros index = (time - window.start) / window.columnTime;
    return time >= window.start && index < timeline->columns.size() ? &timeline->columns[index] : nullptr;
}

QString TimelinePicture::describe(QPoint position) const {
    const int x = position.x() - rows.lanes.left();
    if (rows.ruler.contains(position))
        return notice;
    if (const auto light = rows.laneAt(position); light && columnAt(x)) {
        const int low = columnAt(x)->lights.low[*light];
        const int high = columnAt(x)->lights.high[*light];
        return timelineText("%1  Lamp %2: %3\nClick to see why")
            .arg(formatShowTime(axis.timeAt(x), axis.scale < 1000 ? 6 : 3), QString::number(*light + 1),
                 low == high ? QString::number(low) : timelineText("%1 to %2").arg(low).arg(high));
    }
    // A display text or an instruction lasts until the next; the other marks are moments.
    const TimelineMark* found = nullptr;
    const bool lasts = !rows.events.contains(position);
    for (const TimelineMark& mark : timeline->marks) {
        const double distance = x - axis.xOf(mark.time);
        if (rows.rowOf(mark.kind).contains(position) && (lasts ? distance >= 0 : std::abs(distance) <= 6))
            found = &mark;
    }
    return found ? formatShowTime(found->time, 6) + QStringLiteral("  ") + captionOf(*found) : QString();
}

QString captionOf(const TimelineMark& mark) {
    QString text = QString::fromStdString(mark.text);
    const auto named = [&text](const char* kind) {
        const QString name = timelineText(kind);
        return text.isEmpty() ? name : text.startsWith(name, Qt::CaseInsensitive) ? text : name + ": " + text;
    };
    switch (mark.kind) {
    case MarkKind::Break: return named("BREAK");
    case MarkKind::Fault: return named("Fault");
    case MarkKind::End: return named("End");
    case MarkKind::Instruction: return text.simplified();
    default: return text;
    }
}

} // namespace vt
