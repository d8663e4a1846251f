#include "app/ide/images/image_builder.h"

#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "widgets/controls/prompt.h"
#include "widgets/eeprom/eeprom_view.h"

#include <QAction>
#include <QFileInfo>
#include <QInputDialog>

namespace vt {
namespace {

/// Those on a source show in its editor.
QString warningsOnCopies(const std::vector<Build>& builds) {
    std::string warnings;
    for (const Build& build : builds)
        warnings += build.link.recipe.isCopy ? build.content.warnings : "";
    return QString::fromStdString(warnings).trimmed();
}

} // namespace

ImageBuilder::ImageBuilder(ImageDocument& document, Workspace& workspace)
    : QObject(&document), document_(document), workspace_(workspace) {
    const ImageActions& actions = document.imageActions();
    const auto on = [this](QAction* action, auto act) { connect(action, &QAction::triggered, this, act); };
    on(actions.addFiles, [this] { addFiles(askFilesToOpen(&document_, tr("Add Files"), document_.folder())); });
    on(actions.addRenamed, &ImageBuilder::addUnderAnotherName);
    on(actions.update, [this] { document_.links().buildAllLinked([this](const auto& builds) { update(builds); }); });
    on(actions.exportHex, [this] {
        offerUpdate(tr("&Export as It Is"), [this](bool goOn) {
            if (goOn)
                exportHex();
        });
    });
    // Later, because opening may ask questions, and the program that is dragging waits for the drop to return.
    connect(&document.view(), &EepromView::filesDropped, this, &ImageBuilder::takeDropped, Qt::QueuedConnection);
}

void ImageBuilder::takeDropped(const QStringList& paths) {
    std::vector<std::string> files;
    for (const QString& path : paths) {
        if (Opener::opensAsImage(path.toStdString()))
            workspace_.opener().open(path.toStdString());
        else
            files.push_back(path.toStdString());
    }
    addFiles(files);
}

void ImageBuilder::addFiles(const std::vector<std::string>& paths) {
    std::vector<Addition> additions;
    std::ranges::transform(paths, std::back_inserter(additions), [](const std::string& path) {
        return Addition{Build::usualRecipe(path), eeprom::defaultName(path)};
    });
    if (!additions.empty())
        add(additions);
}

void ImageBuilder::assembleIntoImage(const std::string& source) {
    const auto file = document_.content().fileFrom(source);
    add({{file ? document_.content().linkOf(*file)->recipe : Recipe{source}, eeprom::defaultName(source), true}});
}

void ImageBuilder::add(const std::vector<Addition>& additions) {
    workspace_.checkDisk();
    std::vector<Recipe> recipes;
    std::ranges::transform(additions, std::back_inserter(recipes), &Addition::recipe);
    document_.links().build(std::move(recipes), [this, additions](const std::vector<Build>& builds) {
        const Addition& first = additions.front();
        std::uint32_t slot = 0;
        const auto addAll = [&](LinkedImage& content) {
            for (std::size_t i = 0; i < builds.size(); ++i)
                slot = first.mayReplace ? content.assembleInto(builds[i], additions[i].name, workspace_.loader())
                                        : content.addFile(builds[i], additions[i].name);
        };
        if (document_.edit(first.mayReplace ? tr("Assemble into Image") : tr("Add Files"), addAll)) {
            document_.view().setAlert(warningsOnCopies(builds));
            const eeprom::Entry file = document_.image().file(slot);
            document_.view().table()->selectFile(slot);
            emit message(additions.size() > 1
                             ? tr("Put %1 files into %2").arg(additions.size()).arg(document_.name())
                             : tr("Put %L1 bytes into %2 as %3")
                                   .arg(file.size())
                                   .arg(document_.name(), QString::fromStdString(file.printableName())));
        } else if (additions.size() == 1 && builds.front().problem.empty() &&
                   !(first.mayReplace && document_.content().fileFrom(first.recipe.path))) {
            refused_ = first;
            document_.imageActions().addRenamed->setEnabled(
                eeprom::nearestFreeName(first.name, document_.image().files()) != first.name);
        }
    });
}

void ImageBuilder::addUnderAnotherName() {
    Addition addition = refused_;
    const std::string nearest = eeprom::nearestFreeName(addition.name, document_.image().files());
    addition.name = QInputDialog::getText(&document_, tr("Add Under Another Name"),
                                          tr("A name of up to %1 ASCII characters:").arg(eeprom::maxNameLength),
                                          QLineEdit::Normal, QString::fromStdString(nearest))
                        .toStdString();
    if (!addition.name.empty())
        add({addition});
}

bool ImageBuilder::update(const std::vector<Build>& builds) {
    QStringList rebuilt;
    const bool done = document_.edit(tr("Update Image"), [&](LinkedImage& content) {
        for (const std::string& name : content.update(builds))
            rebuilt << QString::fromStdString(name);
    });
    QString report = rebuilt.isEmpty() ? tr("The image is up to date") : tr("Rebuilt ") + rebuilt.join(", ");
    for (const Build& build : builds) {
        if (const Document* open = workspace_.findDocument(build.link.recipe.path);
            open && open->isModified() && build.link.recipe.isCopy)
            report += tr("; changes to %1 count once it is saved").arg(open->name());
    }
    if (done)
        emit message(report);
    return done;
}

void ImageBuilder::offerUpdate(const QString& proceedText, std::function<void(bool)> then) {
    document_.links().buildAllLinked([this, proceedText, then = std::move(then)](const std::vector<Build>& builds) {
        then(settleChangedSources(proceedText, builds));
    });
}

bool ImageBuilder::settleChangedSources(const QString& proceedText, std::vector<Build> builds) {
    const std::vector<std::string> changed = document_.links().changedSources();
    if (changed.empty())
        return true;
    std::erase_if(builds, [](const Build& build) { return !build.problem.empty(); });
    QStringList names;
    bool canUpdate = false;
    for (const std::string& path : changed) {
        const bool isBuilt = std::ranges::any_of(builds, [&](const Build& b) { return b.link.recipe.path == path; });
        canUpdate = canUpdate || isBuilt;
        names << (isBuilt ? fileNameOf(path) : tr("%1 (has errors, so its old bytes stay)").arg(fileNameOf(path)));
    }
    std::vector<PromptButton> buttons = {{QMessageBox::No, proceedText}, {QMessageBox::Cancel, {}, !canUpdate}};
    if (canUpdate)
        buttons.insert(buttons.begin(), {QMessageBox::Yes, tr("&Update First")});
    const auto answer =
        prompt(&workspace_, QMessageBox::Question, tr("Image Out of Date"),
               tr("%1 no longer matches these sources:\n\n%2").arg(document_.name(), listOfNames(names)), buttons);
    return answer == QMessageBox::No || (answer == QMessageBox::Yes && update(builds));
}

void ImageBuilder::exportHex() {
    const std::string chosen = askPathToSave(
        &workspace_, tr("Export Intel HEX"),
        document_.folder() + QFileInfo(document_.name()).completeBaseName() + ".hex", intelHexFilter(), ".hex");
    if (!chosen.empty() &&
        document_.attempt([&] { writeFile(chosen, asBytes(eeprom::toIntelHex(document_.image()))); }))
        emit message(tr("Exported %1").arg(fileNameOf(chosen)));
}

} // namespace vt
