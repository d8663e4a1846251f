#include "app/ide/images/image_document.h"

#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/recovery_store.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_builder.h"
#include "app/ide/images/image_editing.h"
#include "app/ide/images/live_writes.h"
#include "app/io/versioned_json.h"
#include "core/source/error.h"
#include "core/source/limits.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/controls/prompt.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/hex/hex_editor.h"
#include "widgets/hex/hex_text.h"

#include <QAction>
#include <QBoxLayout>
#include <QFileInfo>

namespace vt {
namespace {

QString linkStateText(LinkState state) {
    switch (state) {
    case LinkState::Current: break;
    case LinkState::OutOfDate: return ImageDocument::tr("out of date");
    case LinkState::HasErrors: return ImageDocument::tr("has errors");
    case LinkState::Missing: return ImageDocument::tr("missing");
    }
    return {};
}

} // namespace

ImageDocument::ImageDocument(Kind kind, const std::string& path, Workspace& workspace, const eeprom::Image& image)
    : Document(kind, path, workspace.watcher(), {maxSourceBytes, linksSuffix}), workspace_(workspace),
      history_({image, {}}), links_(workspace, history_), actions_(this),
      view_(new EepromView(actions_.forView(), this)), writes_(new LiveWrites(*this)),
      builder_(new ImageBuilder(*this, workspace)) {
    setOriginal({image.bytes()});
    actions_.claimShortcuts(*view_);
    setFocusProxy(view_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(notice());
    column->addWidget(view_, 1);

    connect(new ImageEditing(*this, workspace), &ImageEditing::message, this, &Document::message);
    connect(builder_, &ImageBuilder::message, this, &Document::message);
    connect(writes_, &LiveWrites::message, this, &Document::message);
    connect(writes_, &LiveWrites::changed, this, &ImageDocument::enableActions);
    connect(view_->table(), &DirectoryTable::selectedFilesChanged, this, &ImageDocument::enableActions);
    connect(&links_, &LinkTracker::statesChanged, this, &ImageDocument::showImage);
    connect(this, &Document::changed, this, [this] {
        showImage();
        writes_->followImage();
    });
    connect(&history_, &ImageHistory::changed, this, &ImageDocument::noteEdit);
    // Undoing in the hex editor takes the cursor to what was undone.
    connect(&history_, &ImageHistory::bytesChanged, this, [this](std::uint32_t address) {
        if (view_->hexEditor()->hasFocus() && !view_->hexEditor()->selection().contains(address))
            view_->hexEditor()->select({address, 1});
    });
    actions_.addRenamed->setEnabled(false);
    showImage();
    enableActions();
}

ImageDocument::~ImageDocument() {
    // The view is deleted after the members, and must not call back then.
    view_->table()->disconnect();
}

bool ImageDocument::canBoot() const {
    return image().hasDirectory() && eeprom::bootEntry(image().files());
}

QString ImageDocument::folder() const {
    return (kind() == Kind::File ? QFileInfo(QString::fromStdString(path())).path()
                                 : workspace_.settings().startFolder()) +
           '/';
}

bool ImageDocument::attempt(const std::function<void()>& work) {
    view_->setAlert({});
    actions_.addRenamed->setEnabled(false);
    try {
        work();
        return true;
    } catch (const Error& error) {
        const QString text = error.what();
        const QString first = asSentence(qUtf8Printable(text.section('\n', 0, 0)));
        view_->setAlert(first + text.mid(text.section('\n', 0, 0).size()));
        workspace_.bringForward(this);
        emit message(first);
        return false;
    }
}

bool ImageDocument::edit(const QString& description, const std::function<void(LinkedImage&)>& change) {
    return attempt([&] { history_.edit(description, change); });
}

void ImageDocument::finishTyping() {
    // A cell's editor commits when it loses the focus.
    if (view_->table()->isAncestorOf(focusWidget()))
        view_->table()->setFocus();
}

QString ImageDocument::nameFilter() const {
    return imageFilter() + ";;" + intelHexFilter();
}

QString ImageDocument::savedMessage() const {
    return writes_->hasAny() ? tr("Saved %1 without the program's writes").arg(name()) : Document::savedMessage();
}

bool ImageDocument::canTake(Step step) const {
    return step == Step::Undo ? history_.steps().canUndo() : history_.steps().canRedo();
}

void ImageDocument::take(Step step) {
    const QString what = step == Step::Undo ? history_.steps().undoText() : history_.steps().redoText();
    if (attempt([&] { step == Step::Undo ? history_.steps().undo() : history_.steps().redo(); }))
        emit message((step == Step::Undo ? tr("Undid %1") : tr("Redid %1")).arg(what));
}

void ImageDocument::markClean() {
    history_.steps().setClean();
}

LinkedImage ImageDocument::contentOf(const FileContent& file, std::string* trouble) const {
    LinkedImage content{eeprom::decodeImage(file.bytes, path(), trouble), {}};
    try {
        content.links = decodeLinks(file.sidecar, path());
        content.tidyLinks();
    } catch (const Error& error) {
        if (trouble != nullptr)
            *trouble += tr("The image is open without its links to sources: ").toStdString() + error.what();
    }
    return content;
}

void ImageDocument::decode(const FileContent& content, bool isFirst) {
    std::string trouble;
    LinkedImage decoded = contentOf(content, &trouble);
    if (isFirst)
        history_.reset(std::move(decoded));
    else
        history_.edit(tr("Reload"), [&](LinkedImage& present) { present = decoded; });
    view_->setAlert(QString::fromStdString(trouble).trimmed());
}

bool ImageDocument::equals(const FileContent& content) const {
    return contentOf(content, nullptr) == this->content();
}

Document::Encoded ImageDocument::encode(const std::string& path) const {
    Encoded encoded{{eeprom::encodeImage(image().bytes(), path, path == this->path() ? original().bytes : Bytes())}};
    try {
        encoded.content.sidecar = encodeLinks(content().links, path);
    } catch (const Error& error) {
        encoded.trouble = error.what();
    }
    return encoded;
}

QString ImageDocument::type() const {
    return UnsavedDocument::imageType;
}

QJsonObject ImageDocument::snapshot() const {
    QJsonObject json = linksToJson(content().links, {});
    json["image"] = QString::fromLatin1(toByteArray(image().bytes()).toBase64());
    return json;
}

void ImageDocument::restoreSnapshot(const QJsonObject& snapshot) {
    checkVersionedJson(snapshot, newestLinksVersion).require("the unsaved image");
    const auto bytes = QByteArray::fromBase64Encoding(snapshot["image"].toString().toLatin1(),
                                                      QByteArray::AbortOnBase64DecodingErrors);
    if (!bytes || bytes.decoded.isEmpty())
        throw Error("the unsaved image is damaged");
    const LinkedImage recovered{eeprom::Image(fromByteArray(bytes.decoded)), linksFromJson(snapshot, {})};
    history_.edit(tr("Recover"), [&](LinkedImage& present) { present = recovered; });
}

const Bytes& ImageDocument::savedBytes() {
    if (saved_.file != original().bytes) {
        saved_.file = original().bytes;
        try {
            saved_.image = eeprom::decodeImage(saved_.file, path()).bytes();
        } catch (const Error&) {
            saved_.image.clear();
        }
    }
    return saved_.image;
}

void ImageDocument::showImage() {
    const std::vector<eeprom::Entry> files = image().files();
    const std::optional<eeprom::Entry> boot = eeprom::bootEntry(files);
    ImagePicture picture{image().bytes(), savedBytes(), image().hasDirectory(), {}, image().freeBytes(), {}};
    for (const eeprom::Entry& file : files) {
        const SourceLink* link = content().linkOf(file);
        picture.rows.push_back({file,
                                file == boot,
                                {},
                                link != nullptr ? QString::fromStdString(link->recipe.path) : QString(),
                                linkStateText(links_.stateOf(file))});
    }
    for (const eeprom::Problem& problem : image().check()) {
        picture.problems << QString::fromStdString(problem.message);
        for (DirectoryRow& row : picture.rows) {
            if (row.file.slot == problem.slot)
                row.problems << picture.problems.back();
        }
    }
    view_->setImage(std::move(picture));
}

void ImageDocument::enableActions() {
    const auto enable = [](bool enabled, std::initializer_list<QAction*> actions) {
        for (QAction* action : actions)
            action->setEnabled(enabled);
    };
    const ImageActions& a = actions_;
    const std::vector<eeprom::Entry> selected = view_->table()->selectedFiles();
    const bool one = selected.size() == 1;

    enable(image().hasDirectory(), {a.addData, a.compact, a.addFiles});
    enable(!image().hasDirectory(), {a.format});
    enable(!content().links.empty(), {a.update});
    enable(writes_->hasAny(), {a.keepWrites, a.discardWrites});
    enable(!selected.empty(), {a.remove});
    enable(one, {a.openFile, a.extract, a.rename, a.retype, a.resize, a.readOnly, a.link});
    enable(one && selected.front().isRunnable(), {a.boot});
    enable(one && content().linkOf(selected.front()) != nullptr, {a.unlink});
    a.readOnly->setChecked(one && selected.front().readOnly);
    emit actionsChanged();
}

} // namespace vt
