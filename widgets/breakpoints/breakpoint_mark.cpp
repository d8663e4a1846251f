#include "widgets/breakpoints/breakpoint_mark.h"

#include "core/debug/breakpoint.h"
#include "widgets/theme/theme.h"

#include <QPainter>

namespace vt {

void drawBreakpointMark(QPainter& painter, const Breakpoint& breakpoint, bool isLive, const Theme& theme) {
    const bool cannotFire = breakpoint.enabled && !isLive;
    const QColor color = cannotFire ? theme.warning : theme.breakpoint;
    painter.setPen(QPen(color, 0.18, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(isLive ? QBrush(color) : QBrush());
    if (breakpoint.logMessage.empty())
        painter.drawEllipse(QPointF(), 0.56, 0.56);
    else
        painter.drawPolygon(QPolygonF({{0, -0.66}, {0.66, 0}, {0, 0.66}, {-0.66, 0}}));

    if (cannotFire) {
        painter.setPen(QPen(color, 0.24, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(QPointF(-0.64, 0.64), QPointF(0.64, -0.64));
    } else if (!breakpoint.condition.empty() || breakpoint.fromHit > 1) {
        painter.setPen(QPen(isLive ? theme.raised : color, 0.15));
        for (const double y : {-0.16, 0.16})
            painter.drawLine(QPointF(-0.24, y), QPointF(0.24, y));
    }
}

} // namespace vt
