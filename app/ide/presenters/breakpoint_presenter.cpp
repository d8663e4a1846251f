#include "app/ide/presenters/breakpoint_presenter.h"

#include "app/ide/breakpoints/breakpoint_store.h"
#include "app/ide/documents/navigator.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/source_marks.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/presenters/views.h"
#include "app/ide/run/run_controller.h"
#include "app/ide/run/staleness.h"
#include "widgets/breakpoints/breakpoint_list.h"
#include "widgets/inspectors/inspector.h"
#include "widgets/listing/listing_view.h"

namespace vt {

BreakpointPresenter::BreakpointPresenter(RunController& controller, BreakpointStore& store, Workspace& workspace,
                                         const Views& views)
    : controller_(controller), store_(store), workspace_(workspace), views_(views) {
    connect(&store, &BreakpointStore::changed, this, &BreakpointPresenter::distribute);
    connect(&workspace.marks(), &SourceMarks::breakpointToggleRequested, this, &BreakpointPresenter::toggle);
    connect(&workspace.marks(), &SourceMarks::breakpointEditRequested, this, &BreakpointPresenter::edit);
    connect(&workspace, &Workspace::pathChanged, &store, &BreakpointStore::renamePath);
    connect(&workspace.marks(), &SourceMarks::breakpointMoved, &store, &BreakpointStore::move);
    connect(&workspace, &Workspace::documentClosed, this, [this](const Document* document) {
        std::vector<int> orphans;
        for (const Breakpoint& breakpoint : store_.all()) {
            if (breakpoint.path == document->path() && document->kind() != Document::Kind::File)
                orphans.push_back(breakpoint.id);
        }
        store_.remove(orphans);
    });
    connect(&workspace.programs(), &ProgramTracker::mainAssembled, this, &BreakpointPresenter::updateContext);
    connect(&controller, &RunController::modelChanged, this, &BreakpointPresenter::updateContext);

    // So that the next assembly can put a label's mark back, if an edit has carried it off its label.
    connect(&workspace.marks(), &SourceMarks::breakpointMoved, this, [this](int id, int line) {
        if (const auto mark = std::ranges::find(marks_, id, &Breakpoint::id);
            mark != marks_.end() && mark->line != line) {
            mark->line = line;
            workspace_.marks().setBreakpoints(marks_);
            views_.listing->setBreakpoints(marks_);
        }
    });
    connect(&workspace.programs(), &ProgramTracker::anyAssembled, this, &BreakpointPresenter::showMarks);
    connect(&workspace.navigator(), &Navigator::renamed, this,
            [this](const std::vector<std::string>& paths, const Target*, const QString& oldName,
                   const QString& newName) { store_.renameSymbol(paths, oldName, newName); });
    connect(views.listing, &ListingView::breakpointToggled, this, &BreakpointPresenter::toggle);
    connect(views.inspector, &Inspector::breakOnWriteRequested, this, &BreakpointPresenter::breakOnWrite);
    connect(views.breakpoints, &BreakpointList::addRequested, &store, &BreakpointStore::add);
    connect(views.breakpoints, &BreakpointList::updateRequested, &store, &BreakpointStore::update);
    connect(views.breakpoints, &BreakpointList::removeRequested, &store, &BreakpointStore::remove);
    connect(views.breakpoints, &BreakpointList::locationActivated, &workspace, &Workspace::showLocation);
    connect(&controller, &RunController::frameChanged, this, &BreakpointPresenter::showStatuses);
    // Queued, so that the editor has first moved its breakpoints along with the edit.
    connect(&controller.sources(), &SourceSync::changed, this, &BreakpointPresenter::showStatuses,
            Qt::QueuedConnection);
    connect(&controller, &RunController::modelChanged, this, &BreakpointPresenter::showStatuses);
    distribute();
}

void BreakpointPresenter::distribute() {
    showMarks();
    views_.breakpoints->setBreakpoints(store_.all());
    controller_.setBreakpoints(store_.all());
    showStatuses();
}

void BreakpointPresenter::showMarks() {
    std::vector<Breakpoint> marks = store_.all();
    for (Breakpoint& mark : marks) {
        const ProgramIndex* program = mark.kind == BreakKind::Label
                                          ? workspace_.programs().lastProgram(workspace_.findSource(mark.path))
                                          : nullptr;
        const Symbol* label = program != nullptr ? program->symbolNamed(mark.subject) : nullptr;
        if (const std::optional<Location> place = label != nullptr ? program->definitionOf(*label) : std::nullopt) {
            mark.kind = BreakKind::Line;
            mark.path = place->path;
            mark.line = place->line;
        }
    }
    if (marks == marks_)
        return;
    marks_ = std::move(marks);
    workspace_.marks().setBreakpoints(marks_);
    views_.listing->setBreakpoints(marks_);
}

const Breakpoint* BreakpointPresenter::markedAt(const std::string& path, int line) const {
    if (const Breakpoint* own = store_.at(path, line))
        return own;
    const auto mark = std::ranges::find_if(
        marks_, [&](const Breakpoint& b) { return b.kind == BreakKind::Line && b.path == path && b.line == line; });
    return mark != marks_.end() ? &*std::ranges::find(store_.all(), mark->id, &Breakpoint::id) : nullptr;
}

void BreakpointPresenter::showStatuses() {
    const auto statuses = explainBreakpoints(store_.all(), controller_.model(), controller_.sources());
    workspace_.marks().setBreakpointStatuses(statuses);
    views_.listing->setBreakpointStatuses(statuses);
    views_.breakpoints->setStatuses(statuses);
}

void BreakpointPresenter::toggle(const std::string& path, int line) {
    if (const Breakpoint* marked = markedAt(path, line); marked != nullptr && marked->kind == BreakKind::Label)
        store_.remove({marked->id});
    else
        store_.toggle(path, line);
}

void BreakpointPresenter::edit(const std::string& path, int line) {
    Breakpoint fresh;
    fresh.path = path;
    fresh.line = line;
    const Breakpoint* existing = markedAt(path, line);
    views_.breakpoints->edit(existing != nullptr ? *existing : fresh);
}

/// Which program a new breakpoint on a label, a write or a light belongs to.
void BreakpointPresenter::updateContext() {
    const Frame& frame = *controller_.frame();
    SourceDocument* main = workspace_.mainDocument();
    const Module* inMachine = frame.code ? frame.code->currentModule(*frame.machine()) : nullptr;
    const bool isOfMachine = inMachine != nullptr && (workspace_.currentSource() == nullptr || main == nullptr);
    if (!isOfMachine && main == nullptr) {
        views_.breakpoints->setContext({});
        return;
    }
    const ProgramIndex* last = workspace_.programs().lastProgram(main);
    const std::shared_ptr<const Program> program = isOfMachine ? inMachine->program : last ? last->program() : nullptr;
    const Target& target = isOfMachine ? frame.code->target() : main->target();
    BreakpointContext context{isOfMachine ? controller_.sources().toEditor({inMachine->paths.front()}).path
                                          : main->path(),
                              program, target.info().isController};
    if (program) {
        context.checkExpression = [&target, program](const QString& text) {
            return QString::fromStdString(Watch(target, *program, text.toStdString()).problem());
        };
    }
    views_.breakpoints->setContext(std::move(context));
}

void BreakpointPresenter::breakOnWrite(const QString& expression) {
    const Frame& frame = *controller_.frame();
    const Module* module = frame.code ? frame.code->currentModule(*frame.machine()) : nullptr;
    if (module == nullptr)
        return;
    Breakpoint breakpoint;
    breakpoint.kind = BreakKind::Write;
    breakpoint.path = controller_.sources().toEditor({module->paths.front()}).path;
    breakpoint.subject = expression.toStdString();
    store_.add(std::move(breakpoint));
}

} // namespace vt
