#include "widgets/editor/repairs.h"

#include "widgets/editor/source_text.h"

#include <QFileInfo>

#include <tuple>

namespace vt {
namespace {

/// Of those on the cursor's line. One that can be repaired beats any that cannot, and an operand its instruction.
const Diagnostic* nearestProblem(const Location& cursor, const ProgramIndex& program) {
    const auto rank = [&](const Diagnostic& problem) {
        const Location place = program.locate(problem.span);
        return std::tuple(repairWithin(program, problem, cursor.path) == nullptr,
                          std::max({place.column - cursor.column, cursor.column - place.column - place.length, 0}),
                          place.length);
    };
    const Diagnostic* nearest = nullptr;
    for (const Diagnostic& problem : program.program()->diagnostics) {
        if (program.isOnLine(problem.span, cursor) && (nearest == nullptr || rank(problem) < rank(*nearest)))
            nearest = &problem;
    }
    return nearest;
}

} // namespace

const Repair* repairWithin(const ProgramIndex& program, const Diagnostic& problem, const std::string& path) {
    const bool isHere = problem.repair && program.isIn(problem.span, path) && program.isIn(problem.repair->span, path);
    return isHere ? &*problem.repair : nullptr;
}

QString repairProblemAt(const Location& cursor, const ProgramIndex& program, SourceText& text) {
    const Diagnostic* problem = nearestProblem(cursor, program);
    if (problem == nullptr)
        return SourceText::tr("There is nothing to repair on this line");
    if (!problem->repair)
        return SourceText::tr("This problem has to be mended by hand");
    const Location place = program.locate(problem->repair->span);
    const QString title = QString::fromStdString(problem->repair->title);
    if (repairWithin(program, *problem, cursor.path) == nullptr)
        return SourceText::tr("Nothing was changed, as the repair belongs on line %1 of %2: %3")
            .arg(QString::number(place.line), QFileInfo(QString::fromStdString(place.path)).fileName(), title);
    text.applyEdits({{text.rangeOf(place), withLineEnding(problem->repair->text, text.lineEnding())}});
    return SourceText::tr("Repaired line %1: %2").arg(QString::number(place.line), title);
}

} // namespace vt
