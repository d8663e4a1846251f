#include "app/ide/presenters/source_presenter.h"

#include "app/ide/documents/navigator.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/source_marks.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/presenters/views.h"
#include "app/ide/run/run_controller.h"
#include "widgets/editor/code_editor.h"
#include "widgets/listing/listing_view.h"
#include "widgets/problems/problem_list.h"
#include "widgets/problems/use_list.h"

#include <QAction>
#include <QApplication>
#include <QFileInfo>

#include <utility>

namespace vt {

SourcePresenter::SourcePresenter(RunController& controller, AnalysisWorker& analysis, Workspace& workspace,
                                 const Views& views)
    : controller_(controller), analysis_(analysis), workspace_(workspace), views_(views) {
    connect(&controller, &RunController::frameChanged, this, &SourcePresenter::present);
    connect(&workspace.programs(), &ProgramTracker::mainAssembled, this,
            [this](SourceDocument*, std::shared_ptr<const Program> program) {
                assembled_ = std::move(program);
                views_.problems->setProgram(*assembled_);
                updateListing();
            });
    connect(&workspace.programs(), &ProgramTracker::mainChanged, this, [this] {
        assembled_.reset();
        views_.problems->setProgram({});
        updateListing();
    });
    connect(&workspace, &Workspace::currentDocumentChanged, this, &SourcePresenter::updateListing);
    connect(&workspace, &Workspace::cursorMoved, this,
            [this](const Location& place) { views_.listing->showLine(place.path, place.line); });
    connect(&workspace.navigator(), &Navigator::usesFound, this,
            [this](const QString&, const std::vector<SymbolUse>& uses) {
                std::vector<Location> places;
                std::ranges::transform(uses, std::back_inserter(places), &SymbolUse::location);
                views_.uses->setUses(listed_ ? *listed_ : Program(), std::move(places));
            });
    for (const LocationList* list : std::initializer_list<LocationList*>{views.problems, views.uses})
        connect(list, &LocationList::locationActivated, &workspace, &Workspace::showLocation);
    connect(views.listing, &ListingView::locationActivated, &workspace, &Workspace::showLocation);
    connect(views.listing, &ListingView::countsWanted, this, &SourcePresenter::updateCounts);
    connect(&analysis, &AnalysisWorker::counted, this,
            [this](std::uint64_t run, const std::vector<std::uint64_t>& counts) {
                if (counted_ && std::get<0>(*counted_) == run && counts.size() == listed_->bytes.size())
                    views_.listing->setCounts(counts);
            });
}

std::optional<Location> SourcePresenter::cursor() const {
    if (views_.listing->isAncestorOf(QApplication::focusWidget()))
        return views_.listing->currentLocation();
    const SourceDocument* document = workspace_.currentSource();
    return document != nullptr ? std::optional(document->cursor()) : std::nullopt;
}

void SourcePresenter::present(const Frame& frame) {
    markCurrentLine(frame);
    updateListing();
}

void SourcePresenter::markCurrentLine(const Frame& frame) {
    const bool isSlow = controller_.speed().kind == Speed::Kind::Instructions;
    const bool isStill = frame.state == RunState::Paused || frame.state == RunState::Finished;
    const Location inRun = isStill || (isSlow && frame.state == RunState::Running)
                               ? frame.code->currentLocation(*frame.machine())
                               : Location();
    if (inRun.line == 0) {
        if (std::exchange(marked_, std::nullopt)) {
            workspace_.marks().clearCurrentInstruction();
            workspace_.marks().clearFault();
        }
        return;
    }
    const Machine& machine = *frame.machine();
    const auto before = std::exchange(marked_, std::tuple{frame.run, frame.arrivals, machine.pc(), frame.code});
    if (before == marked_)
        return;
    workspace_.marks().clearFault();
    // After a live edit the user is typing, and the view must stay where it is.
    if (frame.hasJustCaughtUp && isStill) {
        workspace_.marks().clearCurrentInstruction();
        const Location place = controller_.sources().toEditor(inRun);
        if (const SourceDocument* document = workspace_.findSource(place.path))
            document->editor()->setCurrentInstructionLine(place.line);
        return;
    }
    const Location place = controller_.sources().reveal(*frame.code, inRun);
    workspace_.marks().setCurrentInstruction(place.path, place.line);
    if (machine.halt() == Halt::Fault) {
        const HaltReport fault = machine.haltReport();
        workspace_.marks().showFault(place.path, place.line,
                                     QString::fromStdString(fault.explanation + '\n' + fault.report).trimmed());
    }
}

/// The running program that the listing shows, if it shows one.
const Module* SourcePresenter::listedModule(const Frame& frame) const {
    if (!listed_ || frame.state == RunState::Ready)
        return nullptr;
    const auto isListed = [this](const Module& module) {
        return module.program == listed_ ||
               (module.program->bytes == listed_->bytes &&
                controller_.sources().toEditor({module.paths.front()}).path == listed_->files.front()->path());
    };
    const Module* current = frame.code->currentModule(*frame.machine());
    if (current != nullptr && isListed(*current))
        return current;
    const auto other = std::ranges::find_if(frame.code->modules(), isListed);
    return other != frame.code->modules().end() ? &*other : nullptr;
}

void SourcePresenter::updateListing() {
    const Frame& frame = *controller_.frame();
    const SourceDocument* current = workspace_.currentSource();
    const SourceDocument* main = workspace_.mainDocument();
    const Target* target = main != nullptr ? &main->target() : &controller_.target();
    // A disassembly that is not in the machine has no listing, and another program's would mislead.
    const bool isDisassembly = current != nullptr && current->path().starts_with("/disassembly/");
    std::shared_ptr<const Program> program = isDisassembly ? nullptr : assembled_;
    const Module* disassembled = nullptr;
    if (frame.code) {
        // With no source in front, it shows what is in the machine.
        const Module* inMachine = current == nullptr ? frame.code->currentModule(*frame.machine()) : nullptr;
        for (const Module& module : frame.code->modules()) {
            if (&module == inMachine ||
                (current && module.isDisassembly &&
                 controller_.sources().toEditor({module.paths.front()}).path == current->path())) {
                program = module.program;
                disassembled = module.isDisassembly ? &module : nullptr;
                target = &frame.code->languageOf(module);
            }
        }
    }
    if (program != listed_) {
        views_.listing->setProgram(*target, listed_ = std::move(program));
        if (disassembled != nullptr)
            emit listingChanged(tr("%1 in %2, disassembled")
                                    .arg(QFileInfo(fileNameOf(disassembled->paths.front())).completeBaseName(),
                                         controller_.programName()));
        else
            emit listingChanged(listed_ ? workspace_.tabs().nameOf(listed_->files.front()->path()) : QString());
    }

    const Module* module = listedModule(frame);
    const bool showsPc = marked_ && module != nullptr && module->region.contains(frame.machine()->pc());
    views_.listing->setCurrentOffset(showsPc ? std::optional(frame.machine()->pc() - module->region.start)
                                             : std::nullopt);
    updateCounts();
}

void SourcePresenter::updateCounts() {
    const Frame& frame = *controller_.frame();
    const Module* module = views_.listing->countsAction()->isChecked() ? listedModule(frame) : nullptr;
    if (module == nullptr) {
        if (std::exchange(counted_, std::nullopt))
            views_.listing->setCounts({});
        return;
    }
    const bool halted = frame.playback->halted();
    const std::tuple wanted{frame.run, frame.recording->branch, frame.machine()->steps(), halted, listed_.get()};
    if (std::exchange(counted_, wanted) != wanted)
        analysis_.count(controller_.record(), module->region, halted);
}

} // namespace vt
