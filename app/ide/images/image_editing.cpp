#include "app/ide/images/image_editing.h"

#include "app/ide/documents/file_dialogs.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_dialogs.h"
#include "app/ide/images/image_document.h"
#include "app/ide/images/live_writes.h"
#include "app/ide/run/source_sync.h"
#include "core/debug/code_map.h"
#include "core/source/files.h"
#include "core/source/hex_records.h"
#include "core/source/hex_signs.h"
#include "core/targets.h"
#include "widgets/controls/prompt.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/hex/hex_editor.h"

#include <QAction>
#include <QFileInfo>

namespace vt {

ImageEditing::ImageEditing(ImageDocument& document, Workspace& workspace)
    : QObject(&document), document_(document), workspace_(workspace) {
    connectWholeImage();
    connectTable();
    connectSelectedFile();
    connect(&workspace, &Workspace::pathChanged, this, &ImageEditing::followSource);
}

void ImageEditing::connectWholeImage() {
    const ImageActions& actions = document_.imageActions();
    const auto on = [this](QAction* action, auto act) { connect(action, &QAction::triggered, this, act); };
    on(actions.addData, &ImageEditing::addDataFile);
    on(actions.format, &ImageEditing::format);
    on(actions.compact, [this] { document_.edit(tr("Compact"), [](LinkedImage& c) { c.image.compact(); }); });
    on(actions.remove, [this] {
        document_.edit(tr("Delete"), [this](LinkedImage& content) {
            for (const Entry& file : document_.view().table()->selectedFiles())
                content.image.remove(file.slot);
        });
    });
    connect(document_.view().hexEditor(), &HexEditor::edited, this, [this](std::uint32_t address, const Bytes& bytes) {
        if (document_.edit(tr("Edit Bytes"), [&](LinkedImage& content) { content.image.write(address, bytes); }))
            document_.writes().forget(address, bytes.size());
    });
}

void ImageEditing::connectTable() {
    const DirectoryTable* table = document_.view().table();
    connect(table, &DirectoryTable::openRequested, this, &ImageEditing::openFile);
    connect(table, &DirectoryTable::readOnlyRequested, this, &ImageEditing::setReadOnly);
    connect(table, &DirectoryTable::renameRequested, this, [this](std::uint32_t slot, const QString& name) {
        document_.edit(tr("Rename"), [&](LinkedImage& content) { content.rename(slot, name.toStdString()); });
    });
    connect(table, &DirectoryTable::retypeRequested, this, [this](std::uint32_t slot, eeprom::FileType type) {
        const bool done = document_.edit(tr("Change Type"), [&](LinkedImage& c) { c.image.retype(slot, type); });
        if (done && type == eeprom::FileType::Os && document_.image().files().front().slot != slot)
            emit message(tr("An OS boots only as the first file; Boot from This puts it there"));
    });
    connect(table, &DirectoryTable::resizeRequested, this, [this](std::uint32_t slot, std::uint32_t size) {
        document_.edit(tr("Resize"), [&](LinkedImage& content) { content.image.resize(slot, size); });
    });
}

void ImageEditing::connectSelectedFile() {
    using File = const Entry&;
    const ImageActions& actions = document_.imageActions();
    DirectoryTable* table = document_.view().table();
    const auto on = [this, table](QAction* action, const std::function<void(File)>& act) {
        connect(action, &QAction::triggered, this, [table, act] { act(table->selectedFiles().at(0)); });
    };
    const auto editInTable = [table](DirectoryTable::Column column) {
        return [table, column](File) { table->editSelected(column); };
    };
    on(actions.openFile, [this](File file) { openFile(file.slot); });
    on(actions.extract, [this](File file) { extract(file); });
    on(actions.link, [this](File file) { link(file); });
    on(actions.rename, editInTable(DirectoryTable::Name));
    on(actions.retype, editInTable(DirectoryTable::Type));
    on(actions.resize, editInTable(DirectoryTable::Size));
    on(actions.readOnly, [this](File file) { setReadOnly(file.slot, !file.readOnly); });
    on(actions.unlink,
       [this](File file) { document_.edit(tr("Unlink"), [&](LinkedImage& c) { c.links.erase(file.name); }); });
    on(actions.boot, [this](File file) {
        document_.edit(tr("Choose Boot Program"), [&](LinkedImage& content) { content.image.chooseBoot(file.slot); });
    });
}

void ImageEditing::setReadOnly(std::uint32_t slot, bool readOnly) {
    document_.edit(tr("Change Read-only"), [&](LinkedImage& content) { content.image.setReadOnly(slot, readOnly); });
}

void ImageEditing::addDataFile() {
    const std::string name = eeprom::nearestFreeName("DATA", document_.image().files());
    const auto wanted = askForDataFile(&document_, QString::fromStdString(name), document_.image().freeBytes());
    if (!wanted)
        return;
    std::uint32_t slot = 0;
    const auto addErased = [&, file = *wanted](LinkedImage& content) {
        slot = content.image.add(file.name.toStdString(), eeprom::FileType::Data, Bytes(file.size, eeprom::erasedByte))
                   .slot;
    };
    if (document_.edit(tr("New Data File"), addErased))
        document_.view().table()->selectFile(slot);
}

void ImageEditing::format() {
    if (prompt(&document_, QMessageBox::Question, tr("Format Image"),
               tr("Erase every byte of this dump and give it an empty directory?"),
               {{QMessageBox::Yes, tr("&Format")}, {QMessageBox::Cancel, {}, true}}) != QMessageBox::Yes)
        return;
    document_.edit(tr("Format"), [](LinkedImage& content) {
        const bool isSmall = content.image.bytes().size() <= eeprom::chipSize;
        content.image = eeprom::Image::blank(isSmall ? eeprom::chipSize : eeprom::maxImageSize);
    });
}

void ImageEditing::openFile(std::uint32_t slot) {
    document_.attempt([&] {
        const Entry file = document_.image().file(slot);
        const SourceLink* link = document_.content().linkOf(file);
        if (link != nullptr && !link->recipe.isCopy && workspace_.loader().exists(link->recipe.path)) {
            workspace_.opener().open(link->recipe.path);
        } else if (file.isRunnable()) {
            const Target& target = defaultTarget();
            workspace_.setCurrentDocument(workspace_.opener().showReadOnly(
                disassemblyInEditor(disassemblyPath(target, file.name), document_.path()),
                target.disassemble(document_.image().extract(slot)), target));
        } else {
            document_.view().hexEditor()->select({file.start, 1});
            document_.view().hexEditor()->setFocus();
        }
    });
}

void ImageEditing::extract(const Entry& file) {
    const QString name = QString::fromStdString(file.printableName()).replace('/', '_');
    // Before the dialog, during which the image may be reloaded.
    Bytes bytes;
    if (!document_.attempt([&] { bytes = document_.image().extract(file.slot); }))
        return;
    const std::string chosen = askPathToSave(&document_, tr("Extract File"),
                                             document_.folder() + name + (file.isRunnable() ? ".bin" : ".dat"));
    if (!chosen.empty() && document_.attempt([&] { writeFile(chosen, encodeForName(chosen, bytes)); }))
        emit message(tr("Extracted %1").arg(fileNameOf(chosen)));
}

void ImageEditing::link(const Entry& file) {
    const std::vector<std::string> chosen = askFilesToOpen(&document_, tr("Link to Source"), document_.folder(),
                                                           file.isRunnable() ? sourceFilter(defaultTarget()) : "");
    if (chosen.empty())
        return;
    Recipe recipe = Build::usualRecipe(chosen.front());
    // The source of a program may have any name.
    if (file.isRunnable() && extensionOf(recipe.path) != ".bin" && !isHexName(recipe.path))
        recipe.isCopy = false;
    document_.edit(tr("Link"), [&](LinkedImage& content) { content.links[file.name] = {recipe}; });
}

/// After Save As, a link to a source that was in no file follows it.
void ImageEditing::followSource(const std::string& oldPath, const std::string& newPath) {
    if (const auto file = document_.content().fileFrom(oldPath);
        file && !QFileInfo::exists(QString::fromStdString(oldPath)))
        document_.edit(tr("Link"), [&](LinkedImage& content) { content.links[file->name].recipe.path = newPath; });
}

} // namespace vt
