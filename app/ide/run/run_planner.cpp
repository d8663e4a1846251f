#include "app/ide/run/run_planner.h"

#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_builder.h"
#include "app/ide/images/image_document.h"
#include "app/ide/images/image_shelf.h"
#include "app/ide/images/live_writes.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/target/listing.h"
#include "core/targets.h"

#include <QFileInfo>

namespace vt {

namespace {

/// A file that is gone, or never was, holds nothing else.
bool differsFromDisk(const Load& load) {
    try {
        if (load.program.isImage)
            return eeprom::readImage(load.program.path).bytes() != load.launch.setup.eeprom;
        const Program& program = *load.launch.sources.at("");
        return std::ranges::any_of(program.files, [&](const auto& file) {
            const std::string& path = file == program.files.front() ? load.program.path : file->path();
            return !isBuiltInPath(path) &&
                   SourceFile(path, decodeText(readFile(path, maxSourceBytes)).text).text() != file->text();
        });
    } catch (const Error&) {
        return false;
    }
}

} // namespace

RunPlanner::RunPlanner(Workspace& workspace, ImageShelf& images) : workspace_(workspace), images_(images) {}

/// The source of a data file is no program; the image that holds it is.
ProgramId RunPlanner::programOf(SourceDocument& source) const {
    for (const ImageDocument* image : images_.all()) {
        if (const auto file = image->content().fileFrom(source.path()); file && !file->isRunnable() && image->canBoot())
            return {image->path(), true};
    }
    return {source.path()};
}

Front RunPlanner::front() const {
    Front front;
    if (Document* current = workspace_.currentDocument()) {
        front.tabPath = current->path();
        if (const auto* image = qobject_cast<ImageDocument*>(current); image != nullptr && image->canBoot())
            return {{image->path(), true}, front.tabPath, false};
        auto* source = qobject_cast<SourceDocument*>(current);
        if (auto* owner = source ? workspace_.programs().ownerOf(source) : nullptr; ProgramTracker::canBeMain(owner))
            return {programOf(*owner), front.tabPath, false};
    }
    if (SourceDocument* main = workspace_.mainDocument())
        front.program = programOf(*main);
    else if (const ImageDocument* image = images_.attached(); image != nullptr && image->canBoot())
        front.program = {image->path(), true};
    return front;
}

Present RunPlanner::plan(const ProgramId& program, ImageDocument* eeprom) const {
    Present present;
    Launch launch{&defaultTarget(), {}, {}};
    if (program.isImage) {
        eeprom = images_.find(program.path);
        if (eeprom == nullptr)
            return {};
    } else {
        SourceDocument* source = workspace_.findSource(program.path);
        const ProgramIndex* last = workspace_.programs().lastProgram(source);
        present.hasErrors = last != nullptr && !last->program()->ok();
        const std::shared_ptr<const Program> good = workspace_.programs().lastGoodProgram(source);
        if (!good)
            return present;
        launch.target = &source->target();
        launch.setup.program = good->bytes;
        launch.setup.programName = QFileInfo(source->name()).completeBaseName().toStdString();
        launch.sources.emplace("", good);
    }
    if (eeprom != nullptr && launch.target->info().isController) {
        launch.setup.eeprom = eeprom->image().bytes();
        launch.loader = workspace_.loader();
        for (const auto& [name, link] : eeprom->content().links) {
            if (!link.recipe.isCopy)
                launch.linkedPaths[name] = link.recipe.path;
        }
        present.load.imagePath = eeprom->path();
        present.load.changedSources = eeprom->links().changedSources();
        // The source that runs on its own does not run from its file in the image.
        std::erase(present.load.changedSources, program.path);
    }
    present.load.program = program;
    present.load.launch = std::move(launch);
    return present;
}

Present RunPlanner::preview(const ProgramId& program) const {
    const Document* document = workspace_.findDocument(program.path);
    return document != nullptr && !document->isRecovered() ? plan(program, images_.attached()) : Present();
}

Present RunPlanner::presentOf(const Load& run) const {
    if (!run.isEmpty() && workspace_.findDocument(run.program.path) == nullptr)
        return {.filesDiffer = differsFromDisk(run)};
    ImageDocument* image = images_.find(run.imagePath);
    Present present = plan(run.program, image);
    Load& load = present.load;
    if (!load.isEmpty() && load.imagePath != run.imagePath) {
        // The image's tab is closed, and the run still has its copy.
        load.imagePath = run.imagePath;
        load.launch.setup.eeprom = run.launch.setup.eeprom;
        load.launch.linkedPaths = run.launch.linkedPaths;
        load.launch.loader = workspace_.loader();
    }
    // What the run wrote itself is no edit.
    if (image != nullptr && image->writes().onlyKeptSince(run.launch.setup.eeprom))
        load.launch.setup.eeprom = run.launch.setup.eeprom;
    // The run's knob turns are replayed, so the knobs start where they did.
    load.launch.setup.settings = run.launch.setup.settings;
    return present;
}

void RunPlanner::prepare(const ProgramId& program, const std::function<void(Load)>& done) {
    if (ImageDocument* image = program.isImage ? images_.find(program.path) : nullptr) {
        image->builder().offerUpdate(tr("&Run as It Is"), [this, image, done](bool goOn) {
            if (goOn)
                images_.attach(image);
            done(goOn ? plan({image->path(), true}, image).load : Load());
        });
    } else if (SourceDocument* source = workspace_.findSource(program.path)) {
        workspace_.checkDisk();
        workspace_.programs().assemble(source, [this, source, done](const ProgramIndex& index) {
            if (!index.program()->ok())
                emit errorsFound();
            done(index.program()->ok() ? plan({source->path()}, images_.attached()).load : Load());
        });
    } else {
        done({});
    }
}

} // namespace vt
