#include "widgets/editor/problem_marks.h"

#include "widgets/editor/editor_style.h"
#include "widgets/editor/repairs.h"
#include "widgets/theme/theme.h"

#include <QPainter>

#include <set>

namespace vt {

void ProblemMarks::show(const ProgramIndex* program, const std::string& path) {
    marks_.clear();
    for (const EditorIndicator indicator : {ErrorIndicator, WarningIndicator}) {
        text_.send(SourceText::SCI_SETINDICATORCURRENT, indicator);
        text_.send(SourceText::SCI_INDICATORCLEARRANGE, 0, text_.length());
    }
    text_.viewport()->update();
    if (program == nullptr)
        return;
    for (const Diagnostic& diagnostic : program->program()->diagnostics) {
        // A problem in another file shows at the note that leads there, such as an #include.
        Span span = diagnostic.span;
        for (auto note = diagnostic.notes.begin(); !program->isIn(span, path) && note != diagnostic.notes.end(); ++note)
            span = note->span;
        if (!program->isIn(span, path))
            continue;
        const Repair* repair = repairWithin(*program, diagnostic, path);
        add({text_.rangeOf(program->locate(span)), diagnostic.severity,
             QString::fromStdString(diagnostic.namedMessage()),
             repair != nullptr ? QString::fromStdString(repair->title) : QString()});
    }
    std::stable_partition(marks_.begin(), marks_.end(), [](const Mark& m) { return m.severity == Severity::Error; });
}

void ProblemMarks::add(Mark mark) {
    TextRange& range = mark.range;
    // Something that is missing has no width, so its neighbour gets the squiggle.
    if (range.start == range.end) {
        const TextRange line = text_.lineRange(text_.lineOf(range.start));
        if (range.end < line.end)
            range.end = text_.send(SourceText::SCI_POSITIONAFTER, range.end);
        else if (range.start > line.start)
            range.start = text_.send(SourceText::SCI_POSITIONBEFORE, range.start);
    }
    text_.send(SourceText::SCI_SETINDICATORCURRENT,
               mark.severity == Severity::Error ? ErrorIndicator : WarningIndicator);
    text_.send(SourceText::SCI_INDICATORFILLRANGE, range.start, range.end - range.start);
    marks_.push_back(std::move(mark));
}

void ProblemMarks::follow(const TextChange& change) {
    for (Mark& mark : marks_)
        mark.range = {change.follow(mark.range.start), change.follow(mark.range.end)};
}

std::vector<ProblemMarks::Mark> ProblemMarks::marksAt(long position) const {
    const int line = text_.lineOf(position);
    const bool atLineEnd = position == text_.lineRange(line).end;
    std::vector<Mark> found;
    std::copy_if(marks_.begin(), marks_.end(), std::back_inserter(found), [&](const Mark& mark) {
        return atLineEnd ? text_.lineOf(mark.range.start) == line
                         : position >= mark.range.start && position < mark.range.end;
    });
    return found;
}

void ProblemMarks::paintMessages(QPainter& painter) const {
    if (marks_.empty())
        return;
    const Theme& theme = themeOf(text_.palette());
    const auto firstLine = text_.send(SourceText::SCI_DOCLINEFROMVISIBLE, text_.firstVisibleLine()) + 1;
    const auto lastLine = firstLine + text_.send(SourceText::SCI_LINESONSCREEN);
    QFont font = text_.font();
    font.setPointSizeF(zoomedCodeFont(text_).pointSizeF() * 0.95);
    painter.setFont(font);
    painter.setRenderHint(QPainter::Antialiasing);

    std::set<int> linesDone;
    for (const Mark& mark : marks_) {
        const int line = text_.lineOf(mark.range.start);
        if (line < firstLine || line > lastLine || !linesDone.insert(line).second)
            continue;
        const QRect end = text_.cellAt(text_.lineRange(line).end);
        const int padding = end.width();
        const int left = std::max(end.left(), gutterWidth(text_)) + 2 * padding;
        const QString shown = painter.fontMetrics().elidedText(mark.message, Qt::ElideRight,
                                                               text_.viewport()->width() - left - 3 * padding);
        if (shown.isEmpty())
            continue;
        const QRect box(left, end.top() + 1, painter.fontMetrics().horizontalAdvance(shown) + 2 * padding,
                        end.height() - 2);
        const QColor ink = mark.severity == Severity::Error ? theme.error : theme.warning;
        painter.setPen(Qt::NoPen);
        painter.setBrush(faded(ink, 0.12));
        painter.drawRoundedRect(box, padding / 2.0, padding / 2.0);
        painter.setPen(ink);
        painter.drawText(box, Qt::AlignCenter, shown);
    }
}

} // namespace vt
