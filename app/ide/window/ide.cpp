#include "app/ide/window/ide.h"

#include "app/ide/documents/opener.h"
#include "app/ide/documents/recovery.h"
#include "app/ide/documents/saver.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/images/live_writes.h"
#include "app/ide/run/staleness.h"
#include "app/ide/window/examples.h"
#include "core/source/error.h"
#include "widgets/controls/prompt.h"
#include "widgets/theme/theme.h"

#include <QFileInfo>

namespace vt {
namespace {

ShowExport::Show showIn(const RunModel& model) {
    const Frame& frame = *model.frame();
    return {QString::fromStdString(model.loaded().program.path), describeStaleness(model), frame.recording,
            frame.machine() != nullptr ? frame.machine()->time() : 0};
}

/// In the past, anything from outside would throw away the future that the user is looking at.
bool isInThePresent(const Frame& frame) {
    return frame.state == RunState::Running ||
           (frame.state != RunState::Ready && frame.playback->moment() >= frame.end);
}

bool acceptsOutsideInput(const Frame& frame) {
    if (!isInThePresent(frame))
        return false;
    // A machine queues whatever it is given, so only its growth shows that the program is not reading.
    constexpr std::size_t mostQueued = std::size_t{4} << 20;
    return frame.machine()->awaitsInput() || frame.machine()->footprint() < mostQueued;
}

} // namespace

Ide::Ide(QWidget* window)
    : workspace(new Workspace(window)), images(*workspace), imageMenu(*workspace, images), session(*workspace, images),
      controller(*workspace, images), panelPresenter(controller, views), consolePresenter(controller, views),
      inputFocus(controller, consolePresenter, *workspace),
      inspectorPresenter(controller, *views.inspector, *workspace, breakpoints),
      sourcePresenter(controller, analysis, *workspace, views),
      breakpointPresenter(controller, breakpoints, *workspace, views),
      timelinePresenter(controller, analysis, *workspace, views), liveOutput(controller.levels(), window),
      serialBridge(window), showExport([this] { return showIn(controller.model()); }, window) {
    connect(workspace, &Workspace::message, this, &Ide::message);
    connect(&breakpoints, &BreakpointStore::saveFailed, this, &Ide::message);
    connect(&session, &Session::message, this, &Ide::message);
    connect(&controller, &RunController::message, this, &Ide::message);
    connect(&timelinePresenter, &TimelinePresenter::message, this, &Ide::message);
    connect(&showExport, &ShowExport::exported, this, &Ide::message);
    connectImages();
    connectOutputs();
}

void Ide::connectImages() {
    connect(&controller, &RunController::poweredOn, this, [this](const Machine& machine) {
        const auto storage = machine.storage();
        for (const ImageDocument* image : images.all()) {
            const bool isInRun = storage && image->path() == controller.model().loaded().imagePath;
            image->writes().beginRun(isInRun ? machine.peek(storage->range) : Bytes());
        }
    });
    connect(&controller, &RunController::frameChanged, this, &Ide::showStorage);
    connect(&controller, &RunController::poweredOn, this, &Ide::markTabs);
    connect(&controller, &RunController::modelChanged, this, &Ide::markTabs);
    connect(&images, &ImageShelf::changed, this, &Ide::markTabs);
}

void Ide::markTabs() {
    const RunModel& model = controller.model();
    for (Document* document : workspace->documents()) {
        const bool isRunning = model.isStarted() && document->path() == model.loaded().program.path;
        workspace->tabs().setMark(document, isRunning ? "run" : document == images.attached() ? "image" : "");
    }
}

void Ide::showStorage(const Frame& frame) {
    const ImageDocument* image = images.find(controller.model().loaded().imagePath);
    if (frame.state == RunState::Ready || image == nullptr)
        return;
    const Machine& machine = *frame.machine();
    if (const auto storage = machine.storage())
        image->writes().show(machine.peek(storage->range), *storage, machine.time());
}

void Ide::followBaudRate() {
    const Frame& frame = *controller.frame();
    if (frame.state != RunState::Ready && frame.machine()->baudRate() > 0)
        serialBridge.setBaudRate(frame.machine()->baudRate());
}

void Ide::connectOutputs() {
    connect(&controller, &RunController::frameChanged, this, [this] {
        followBaudRate();
        showExport.action()->setEnabled(controller.target().info().isController);
    });
    connect(&consolePresenter, &ConsolePresenter::sent, this, [this](std::size_t console, const Bytes& bytes) {
        // A line-mode console holds the echo of its input too, which a peer must not get back.
        if (console != 0 || !controller.target().info().rawConsoles)
            return;
        // The presenter hears of a frame first, and its bytes must leave at that frame's speed.
        followBaudRate();
        serialBridge.send(bytes);
    });
    connect(&serialBridge, &SerialBridge::received, this, [this](const QByteArray& bytes) {
        if (controller.target().info().rawConsoles && acceptsOutsideInput(*controller.frame()))
            controller.enter(ConsoleInput{0, Bytes(bytes.begin(), bytes.end())});
    });
    connect(&serialBridge, &SerialBridge::breakReceived, this, [this] {
        if (controller.target().info().rawConsoles && isInThePresent(*controller.frame()))
            controller.enter(Interrupt{});
    });
}

void Ide::play(const Example& example) {
    Opener& opener = workspace->opener();
    if (example.isImage) {
        try {
            const auto* image = qobject_cast<ImageDocument*>(opener.open(unpackExample(example).toStdString()));
            if (image == nullptr)
                return;
            for (const auto& [name, link] : SourceLinks(image->content().links))
                opener.reveal(link.recipe.path);
            opener.open(image->path());
            controller.play({image->path(), true});
        } catch (const Error& error) {
            prompt(workspace, QMessageBox::Warning, tr("Examples"), asSentence(error.what()));
        }
        return;
    }
    const QString name = QFileInfo(example.path).fileName();
    const std::string text = exampleText(example);
    const std::vector<SourceDocument*> sources = workspace->sources();
    const auto same = std::ranges::find_if(sources, [&](const SourceDocument* source) {
        return source->kind() == Document::Kind::Untitled && source->text() == text;
    });
    SourceDocument* source = same != sources.end() ? *same : opener.openUntitled(name, text, *example.target);
    workspace->setCurrentDocument(source);
    controller.play({source->path()});
}

bool Ide::confirmClose() {
    if (!workspace->saver().confirmClose(workspace->documents()))
        return false;
    // Before discarding, which would make an untitled document look like an example that was never touched.
    session.end();
    for (Document* document : workspace->documents()) {
        if (document->isModified())
            document->discardChanges();
    }
    workspace->recovery().flush();
    return true;
}

void Ide::keepEverything() {
    workspace->recovery().flush();
    session.keep();
    breakpoints.save();
}

} // namespace vt
