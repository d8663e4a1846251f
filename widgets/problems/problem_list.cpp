#include "widgets/problems/problem_list.h"

#include "widgets/lists/text_model.h"

namespace vt {

ProblemList::ProblemList(QWidget* parent) : LocationList({tr("Problem"), tr("Place")}, parent) {
    setObjectName("problemList");
    setAccessibleName(tr("Problems"));
    setPlaceholder(tr("No problems"));
    stretchColumn(0);
}

void ProblemList::setProgram(const Program& program) {
    std::vector<TextRow> rows;
    std::vector<Location> locations;
    const auto add = [&](Span span, TextCell message) {
        const Location& place = locations.emplace_back(program.locate(span));
        rows.push_back({std::move(message),
                        {.text = shortPlace(place) + ':' + QString::number(place.column),
                         .color = &Theme::dimText,
                         .toolTip = QString::fromStdString(place.path)}});
    };
    int errors = 0;
    for (const Diagnostic& diagnostic : program.diagnostics) {
        const bool isError = diagnostic.severity == Severity::Error;
        errors += isError ? 1 : 0;
        add(diagnostic.span,
            {.text = QString::fromStdString(diagnostic.namedMessage()), .icon = isError ? "error" : "warning"});
        for (const Diagnostic::Note& note : diagnostic.notes)
            add(note.span, {tr("        note: %1").arg(QString::fromStdString(note.message)), &Theme::dimText});
    }
    setRows(std::move(rows), std::move(locations));

    const int warnings = static_cast<int>(program.diagnostics.size()) - errors;
    if (errors != errors_ || warnings != warnings_) {
        errors_ = errors;
        warnings_ = warnings;
        emit countsChanged(errors, warnings);
    }
}

} // namespace vt
