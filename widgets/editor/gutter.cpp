#include "widgets/editor/gutter.h"

#include "widgets/breakpoints/breakpoint_mark.h"
#include "widgets/breakpoints/breakpoint_text.h"
#include "widgets/editor/editor_style.h"
#include "widgets/editor/source_text.h"
#include "widgets/theme/theme.h"

#include <QMenu>
#include <QPainter>

namespace vt {
namespace {

void drawInstructionArrow(QPainter& painter, const Theme& theme) {
    painter.setPen(QPen(theme.raised, 0.1, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(theme.currentArrow);
    painter.drawPolygon(
        QPolygonF({{-0.5, -0.26}, {0.2, -0.26}, {0.2, -0.66}, {0.98, 0}, {0.2, 0.66}, {0.2, 0.26}, {-0.5, 0.26}}));
}

} // namespace

Gutter::Gutter(SourceText& text) : QObject(&text), text_(text) {
    reportTimer_.setSingleShot(true);
    connect(&reportTimer_, &QTimer::timeout, this, &Gutter::reportMoves);
    connect(&text, &SourceText::changed, this, [this] { reportTimer_.start(0); });
    connect(&text, &SourceText::marginClicked, this, [this](int, int index) { emit toggleRequested(index + 1); });
}

void Gutter::setBreakpoints(const std::vector<Breakpoint>& breakpoints) {
    std::map<int, Mark> old = std::exchange(marks_, {});
    for (const Breakpoint& breakpoint : breakpoints) {
        const auto known = old.find(breakpoint.id);
        if (known != old.end() &&
            (breakpoint.line == known->second.breakpoint.line || breakpoint.line == known->second.reportedLine)) {
            marks_[breakpoint.id] = {breakpoint, known->second.anchor, known->second.reportedLine};
            old.erase(known);
        } else {
            // On the first word, so that Enter anywhere before it takes the breakpoint down with the code.
            const long position = text_.indentEnd(std::clamp(breakpoint.line, 1, text_.lines()));
            marks_[breakpoint.id] = {breakpoint, text_.anchors().add(position), breakpoint.line};
        }
    }
    for (const auto& entry : old)
        text_.anchors().remove(entry.second.anchor);
    text_.viewport()->update();
}

std::vector<Breakpoint> Gutter::breakpoints() const {
    std::vector<Breakpoint> result;
    for (const auto& [id, mark] : marks_) {
        result.push_back(mark.breakpoint);
        result.back().line = lineOf(mark);
    }
    return result;
}

void Gutter::setStatuses(const std::vector<BreakpointStatus>& statuses) {
    if (problems_.update(statuses))
        text_.viewport()->update(0, 0, gutterWidth(text_), text_.height());
}

bool Gutter::isLive(int id) const {
    const auto mark = marks_.find(id);
    return mark != marks_.end() && problems_.isLive(mark->second.breakpoint);
}

void Gutter::reportMoves() {
    // Collected first, because whoever listens may call setBreakpoints().
    std::vector<std::pair<int, int>> moves;
    for (auto& [id, mark] : marks_) {
        if (const int line = lineOf(mark); std::exchange(mark.reportedLine, line) != line)
            moves.emplace_back(id, line);
    }
    for (const auto& [id, line] : moves)
        emit moved(id, line);
}

int Gutter::lineOf(const Mark& mark) const {
    return text_.lineOf(text_.anchors().position(mark.anchor));
}

bool Gutter::hasMarkOn(int line) const {
    return std::any_of(marks_.begin(), marks_.end(), [&](const auto& entry) { return lineOf(entry.second) == line; });
}

QRectF Gutter::cellOf(int line) const {
    const long row = text_.send(SourceText::SCI_VISIBLEFROMDOCLINE, line - 1) - text_.firstVisibleLine();
    const double height = text_.textHeight(0);
    return {0, static_cast<double>(row) * height, static_cast<double>(text_.marginWidth(BreakpointMargin)), height};
}

void Gutter::setHoveredLine(int line) {
    if (std::exchange(hoveredLine_, line) != line)
        text_.viewport()->update(0, 0, gutterWidth(text_), text_.height());
}

void Gutter::paint(QPainter& painter, int currentInstructionLine) const {
    const Theme& theme = themeOf(text_.palette());
    const auto drawOn = [&](int line, double opacity, const auto& draw) {
        const QRectF cell = line > 0 && line <= text_.lines() ? cellOf(line) : QRectF();
        if (!cell.intersects(text_.viewport()->rect()))
            return;
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setOpacity(opacity);
        painter.translate(cell.center());
        painter.scale(cell.height() / 2, cell.height() / 2);
        draw();
        painter.restore();
    };
    if (!hasMarkOn(hoveredLine_))
        drawOn(hoveredLine_, 0.3, [&] { drawBreakpointMark(painter, {}, true, theme); });
    for (const auto& entry : marks_)
        drawOn(lineOf(entry.second), 1,
               [&] { drawBreakpointMark(painter, entry.second.breakpoint, isLive(entry.first), theme); });
    drawOn(currentInstructionLine, 1, [&] { drawInstructionArrow(painter, theme); });
}

QString Gutter::describe(int line) const {
    QStringList parts;
    for (const Breakpoint& breakpoint : breakpoints()) {
        if (breakpoint.line != line)
            continue;
        const QString kind = breakpoint.enabled ? tr("Breakpoint") : tr("Disabled breakpoint");
        parts << (kind + ' ' + describeOptions(breakpoint)).trimmed().toHtmlEscaped();
        if (const QString problem = problems_.explain(breakpoint); !problem.isEmpty())
            parts << problem.toHtmlEscaped();
    }
    return parts.join("<br>");
}

void Gutter::showMenu(int line, const QPoint& globalPosition) {
    auto* menu = new QMenu(&text_);
    menu->setObjectName("gutterMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const bool marked = hasMarkOn(line);
    menu->addAction(marked ? tr("&Remove Breakpoint") : tr("&Add Breakpoint"), this,
                    [this, line] { emit toggleRequested(line); });
    menu->addAction(marked ? tr("&Edit Breakpoint…") : tr("Add &Condition or Log Point…"), this,
                    [this, line] { emit editRequested(line); });
    menu->popup(globalPosition);
}

} // namespace vt
