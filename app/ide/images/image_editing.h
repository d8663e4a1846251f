// Carries out what the directory table, the hex editor and the actions on a selected file ask of an image.
#pragma once

#include "core/vtree/eeprom/directory.h"

#include <QObject>

namespace vt {

class ImageDocument;
class Workspace;

class ImageEditing : public QObject {
    Q_OBJECT
public:
    ImageEditing(ImageDocument& document, Workspace& workspace);

signals:
    void message(const QString& text);

private:
    using Entry = vtree::eeprom::Entry;

    void connectWholeImage();
    void connectTable();
    void connectSelectedFile();
    void setReadOnly(std::uint32_t slot, bool readOnly);
    void addDataFile();
    void format();
    void openFile(std::uint32_t slot);
    void extract(const Entry& file);
    void link(const Entry& file);
    void followSource(const std::string& oldPath, const std::string& newPath);

    ImageDocument& document_;
    Workspace& workspace_;
};

} // namespace vt
