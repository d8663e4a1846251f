#include "app/ide/images/image_shelf.h"

#include "app/ide/documents/tab_groups.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "core/source/error.h"

#include <QAction>

namespace vt {

ImageShelf::ImageShelf(Workspace& workspace) : workspace_(workspace) {
    connect(&workspace, &Workspace::documentAdded, this, [this](Document* document) {
        if (auto* image = qobject_cast<ImageDocument*>(document))
            adopt(image);
    });
    connect(&workspace, &Workspace::documentClosed, this, [this](const Document* document) {
        if (document == attached_)
            attach(displaced_.empty() ? nullptr : displaced_.back());
        std::erase(displaced_, document);
    });
}

void ImageShelf::adopt(ImageDocument* image) {
    connect(image, &Document::changed, this, &ImageShelf::changed);
    connect(&image->links(), &LinkTracker::statesChanged, this, &ImageShelf::changed);
    const ImageActions& actions = image->imageActions();
    connect(actions.attach, &QAction::triggered, this, [this, image](bool on) { attach(on ? image : nullptr); });
    connect(actions.powerOn, &QAction::triggered, this, [this, image] { powerOn(image); });
    // A program that runs on its own needs a directory to be placed in.
    if (image->image().hasDirectory())
        attach(image);
}

std::vector<ImageDocument*> ImageShelf::all() const {
    std::vector<ImageDocument*> images;
    for (Document* document : workspace_.documents()) {
        if (auto* image = qobject_cast<ImageDocument*>(document))
            images.insert(image == attached_ ? images.begin() : images.end(), image);
    }
    return images;
}

ImageDocument* ImageShelf::find(const std::string& path) const {
    return qobject_cast<ImageDocument*>(workspace_.findDocument(path));
}

void ImageShelf::attach(ImageDocument* image) {
    if (attached_ == image)
        return;
    std::erase(displaced_, image);
    if (image == nullptr)
        displaced_.clear();
    else if (attached_ != nullptr)
        displaced_.push_back(attached_);
    attached_ = image;
    for (const ImageDocument* each : all())
        each->imageActions().attach->setChecked(each == image);
    emit changed();
}

ImageDocument* ImageShelf::front() const {
    if (auto* current = qobject_cast<ImageDocument*>(workspace_.currentDocument()))
        return current;
    const std::vector<ImageDocument*> images = all();
    const auto inView =
        std::ranges::find_if(images, [this](const Document* d) { return workspace_.tabs().isOnTop(d); });
    return inView != images.end() ? *inView : images.empty() ? nullptr : images.front();
}

void ImageShelf::powerOn(ImageDocument* image) {
    const bool canBoot = image->attempt([image] {
        image->image().requireDirectory();
        if (!image->canBoot())
            throw Error("there is nothing to boot: the image needs a program, or an OS as its first file");
    });
    if (!canBoot)
        return;
    attach(image);
    emit powerOnRequested(image);
}

} // namespace vt
