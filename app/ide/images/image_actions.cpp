#include "app/ide/images/image_actions.h"

#include "widgets/controls/actions.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/hex/local_shortcuts.h"

#include <QAction>

namespace vt {

ImageActions::ImageActions(QObject* owner) : owner_(owner) {
    const auto tr = [](const char* text) { return QObject::tr(text); };
    const auto make = [this](const ActionSpec& spec) { return all.emplace_back(makeAction(owner_, spec)); };
    exportHex = make({"imageExport", tr("&Export Intel HEX…"), tr("Write the image for an EEPROM programmer")});
    addFiles =
        make({"imageAddFiles", tr("Add &Files…"), tr("Add programs or data; sources are assembled"), "Ins", "add"});
    addRenamed = make({"imageAddRenamed", tr("Add Under Another Name…"), tr("Choose a name that the image can take")});
    addData = make({"imageAddData", tr("New &Data File…"), tr("Add an erased data file of a given size"), {}, "file"});
    update = make(
        {"imageUpdate", tr("&Update Image"), tr("Rebuild every file that differs from its source"), "F7", "restart"});
    compact = make({"imageCompact", tr("Compac&t"), tr("Close the gaps between files")});
    format = make({"imageFormat", tr("Format…"), tr("Replace the dump with an empty image")});
    attach =
        make({"imageAttach", tr("Attac&h to Machine"), tr("Use the image as the EEPROM of every run"), {}, "image"});
    powerOn =
        make({"imagePowerOn", tr("&Power On"), tr("Attach the image and boot the machine from it"), "F8", "power"});
    keepWrites =
        make({"imageKeepWrites", tr("&Keep Program's Writes"), tr("Make what the program wrote part of the image")});
    discardWrites =
        make({"imageDiscardWrites", tr("Discard Program's &Writes"), tr("Forget what the program has written so far")});
    openFile = make({"imageOpenFile", tr("&Open"), tr("Open the file's source, or else its disassembly")});
    extract = make({"imageExtract", tr("E&xtract…"), tr("Copy the file out of the image")});
    rename = make({"imageRename", tr("&Rename"), tr("Rename the file"), "F2"});
    retype = make({"imageRetype", tr("Change &Type"), tr("Make the file a program, data or an OS")});
    resize = make({"imageResize", tr("Re&size"), tr("Cut the file short, or lengthen it with erased bytes")});
    readOnly = make({"imageReadOnly", tr("Read-onl&y"), tr("Stop programs from writing to the file")});
    boot = make({"imageBoot", tr("&Boot from This"), tr("Make it the first file, which power-on runs")});
    link = make({"imageLink", tr("&Link to Source…"), tr("Choose what the file is assembled or copied from")});
    unlink = make({"imageUnlink", tr("&Unlink from Source"), tr("Keep the file as it is when the image is updated")});
    remove = make({"imageRemove", tr("&Delete"), tr("Delete the selected files from the image"), "Del", "remove"});

    attach->setCheckable(true);
    readOnly->setCheckable(true);
    keepWrites->setIconText(tr("Keep"));
    discardWrites->setIconText(tr("Discard"));
    for (QAction* local : {addFiles, rename, remove})
        local->setShortcutContext(Qt::WidgetShortcut);
}

QList<QAction*> ImageActions::forSelectedFile() const {
    const auto line = [this] { return makeSeparator(owner_); };
    return {openFile, extract, line(), rename, retype, resize, readOnly, boot, line(), link, unlink, line(), remove};
}

EepromViewActions ImageActions::forView() const {
    return {.toolBar = {addFiles, remove, update, makeSeparator(owner_), attach, powerOn},
            .fileMenu = forSelectedFile() + QList{makeSeparator(owner_), addFiles, addData, compact},
            .forAlert = {addRenamed},
            .forDump = {format},
            .forWrites = {keepWrites, discardWrites}};
}

void ImageActions::claimShortcuts(EepromView& view) const {
    for (QAction* action : {update, powerOn})
        action->setShortcuts(QList<QKeySequence>());
    addLocalShortcuts(view.table(), {addFiles, rename, remove});
}

} // namespace vt
