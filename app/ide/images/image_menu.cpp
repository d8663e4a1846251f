#include "app/ide/images/image_menu.h"

#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_builder.h"
#include "app/ide/images/image_document.h"
#include "app/ide/images/image_shelf.h"
#include "widgets/controls/actions.h"

#include <QMenu>

namespace vt {

ImageMenu::ImageMenu(Workspace& workspace, ImageShelf& shelf)
    : workspace_(workspace), shelf_(shelf), proxies_(this), forSelectedFile_(proxies_.forSelectedFile()) {
    const auto add = [this](const ActionSpec& spec, std::function<void()> act) {
        QAction* action = menu_.emplace_back(makeAction(this, spec));
        connect(action, &QAction::triggered, this, std::move(act));
        return action;
    };
    Opener* opener = &workspace.opener();
    add({"imageNew", tr("&New Image"), tr("Start an empty EEPROM image of 64 KiB"), {}, "new"},
        [opener] { opener->newImage(eeprom::maxImageSize); });
    add({"imageNewSmall", tr("New &32 KiB Image"), tr("Start an empty image for a controller with one chip")},
        [opener] { opener->newImage(eeprom::chipSize); });
    add({"imageOpen", tr("&Open Image…"), tr("Open an EEPROM image, or a raw dump of any name"), {}, "open"}, [opener] {
        opener->chooseAndOpen(tr("Open Image"), imageFilter() + ";;" + intelHexFilter(), Opener::As::Image);
    });
    add({"imageImport", tr("&Import Intel HEX…"), tr("Make an image from an Intel HEX file")},
        [opener] { opener->chooseAndOpen(tr("Import Intel HEX"), intelHexFilter(), Opener::As::ImportedImage); });
    menu_ << proxies_.exportHex << makeSeparator(this);
    addSource_ = add({"imageAddSource", tr("Asse&mble into Image"),
                      tr("Put the current source's program into the image"), "Shift+F7", "assemble"},
                     [this] { assembleIntoImage(); });
    auto* selected = new QMenu(tr("Selected Fi&le"), &workspace);
    selected->addActions(forSelectedFile_);
    menu_ << proxies_.update << proxies_.addFiles << proxies_.addData << selected->menuAction() << proxies_.compact
          << makeSeparator(this) << proxies_.attach << proxies_.powerOn << proxies_.keepWrites
          << proxies_.discardWrites;

    for (qsizetype index = 0; index < proxies_.all.size(); ++index)
        connect(proxies_.all[index], &QAction::triggered, this, [this, index] { pass(index); });
    connect(&workspace, &Workspace::documentAdded, this, [this](Document* document) {
        if (const auto* image = qobject_cast<ImageDocument*>(document))
            connect(image, &ImageDocument::actionsChanged, this, &ImageMenu::mirror);
        mirror();
    });
    connect(&workspace, &Workspace::currentDocumentChanged, this, &ImageMenu::mirror);
    connect(&workspace, &Workspace::documentClosed, this, &ImageMenu::mirror);
    connect(&workspace.tabs(), &TabGroups::splitChanged, this, &ImageMenu::mirror);
    connect(&workspace.programs(), &ProgramTracker::mainChanged, this, &ImageMenu::mirror);
    connect(&workspace.programs(), &ProgramTracker::mainAssembled, this, &ImageMenu::mirror);
    connect(&shelf, &ImageShelf::changed, this, &ImageMenu::mirror);
    mirror();
}

void ImageMenu::pass(qsizetype index) {
    if (const ImageDocument* image = shelf_.front())
        image->imageActions().all[index]->trigger();
    else if (proxies_.all[index] == proxies_.addFiles)
        addFiles();
}

/// To a new image.
void ImageMenu::addFiles() {
    const auto paths = askFilesToOpen(&workspace_, tr("Add Files"), workspace_.settings().startFolder());
    if (!paths.empty())
        workspace_.opener().newImage(eeprom::maxImageSize)->builder().addFiles(paths);
}

void ImageMenu::assembleIntoImage() {
    const std::string source = workspace_.mainDocument()->path();
    ImageDocument* image = shelf_.front();
    (image != nullptr ? image : workspace_.opener().newImage(eeprom::maxImageSize))
        ->builder()
        .assembleIntoImage(source);
}

void ImageMenu::mirror() {
    const ImageDocument* image = shelf_.front();
    for (qsizetype index = 0; index < proxies_.all.size(); ++index) {
        QAction* proxy = proxies_.all[index];
        const QAction* real = image != nullptr ? image->imageActions().all[index] : nullptr;
        // Nobody should delete a file whose selection they cannot see.
        const bool isHidden = real && forSelectedFile_.contains(proxy) && !workspace_.tabs().isOnTop(image);
        proxy->setEnabled(real != nullptr ? real->isEnabled() && !isHidden : proxy == proxies_.addFiles);
        proxy->setChecked(real != nullptr && real->isChecked());
    }
    const SourceDocument* source = workspace_.mainDocument();
    addSource_->setEnabled(source != nullptr && source->target().info().isController && proxies_.addFiles->isEnabled());
}

} // namespace vt
