#include "app/ide/run/staleness.h"

#include "app/ide/documents/document.h"
#include "app/ide/run/run_model.h"
#include "app/ide/run/source_sync.h"

namespace vt {
namespace {

/// For the reasons that the debugger cannot know. Empty if there is none.
QString whyUnbound(const Breakpoint& breakpoint, const RunModel& model, const SourceSync& sources) {
    const Load& loaded = model.loaded();
    if (loaded.isEmpty())
        return QObject::tr("no program is loaded");
    if (sources.isNewLine({breakpoint.path, breakpoint.line}))
        return QObject::tr("this line is newer than the code in the machine");
    if (sources.isInRun(breakpoint.path))
        return {};
    for (const auto& [name, path] : loaded.launch.linkedPaths) {
        if (path != breakpoint.path)
            continue;
        const bool isProgram =
            std::ranges::any_of(model.frame()->code->modules(),
                                [&name = name](const Module& module) { return module.region.name == name; });
        return (isProgram ? QObject::tr("the machine has no code from this text; update %1 and power on again")
                          : QObject::tr("this is a data file of %1"))
            .arg(fileNameOf(loaded.imagePath));
    }
    return QObject::tr("its file is not part of %1, which is loaded").arg(fileNameOf(loaded.program.path));
}

} // namespace

QString describeStaleness(const RunModel& model) {
    QStringList notes;
    if (model.isStale())
        notes << (model.isStarted() ? QObject::tr("edited since it started") : QObject::tr("as it last assembled"));
    const Load& load = model.present().load.isEmpty() ? model.loaded() : model.present().load;
    if (const std::size_t count = load.changedSources.size(); count > 0)
        notes << (count == 1 ? QObject::tr("the image is behind %1").arg(fileNameOf(load.changedSources.front()))
                             : QObject::tr("the image is behind %1 of its sources").arg(count));
    return notes.join("; ");
}

std::vector<BreakpointStatus> explainBreakpoints(const std::vector<Breakpoint>& breakpoints, const RunModel& model,
                                                 const SourceSync& sources) {
    const std::vector<BreakpointStatus>& reported = model.frame()->breakpoints;
    std::vector<BreakpointStatus> statuses;
    for (const Breakpoint& breakpoint : breakpoints) {
        const auto known = std::ranges::find(reported, breakpoint.id, &BreakpointStatus::id);
        BreakpointStatus& status =
            statuses.emplace_back(known != reported.end() ? *known : BreakpointStatus{breakpoint.id, 0, {}});
        if (const QString why = breakpoint.enabled ? whyUnbound(breakpoint, model, sources) : QString(); !why.isEmpty())
            status.problem = why.toStdString();
    }
    return statuses;
}

} // namespace vt
