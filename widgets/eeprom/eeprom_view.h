// An image's directory, map and bytes side by side, with what a running program is doing to them.
// It changes nothing itself: requests come from its table and its hex editor.
#pragma once

#include "core/target/probes.h"
#include "core/target/state.h"
#include "widgets/eeprom/directory_table.h"

class QLabel;
class QSplitter;

namespace vt {

class HexEditor;
class NoticeBar;
class SpaceMap;

struct ImagePicture {
    Bytes bytes;
    /// As they are in the image's file.
    Bytes savedBytes;
    bool hasDirectory = true;
    std::vector<DirectoryRow> rows;
    std::uint32_t freeBytes = 0;
    /// Of the header and of the entries.
    QStringList problems;
};

struct LivePicture {
    /// The image's bytes with the program's writes laid over them; empty if there are none.
    Bytes bytes;
    Storage storage;
    Micros time = 0;
    bool operator==(const LivePicture&) const = default;
};

/// The owner's actions, by where the view shows them.
struct EepromViewActions {
    QList<QAction*> toolBar;
    QList<QAction*> fileMenu;
    QList<QAction*> forAlert;
    QList<QAction*> forDump;
    QList<QAction*> forWrites;
};

class EepromView : public QWidget {
    Q_OBJECT
public:
    explicit EepromView(const EepromViewActions& actions = {}, QWidget* parent = nullptr);

    void setImage(ImagePicture image);
    /// Cheap enough for every frame.
    void setLive(LivePicture live);
    /// Says why something was not done, until it is dismissed or replaced. Empty for nothing.
    void setAlert(const QString& text);

    DirectoryTable* table() const { return table_; }
    HexEditor* hexEditor() const { return hex_; }

signals:
    void filesDropped(const QStringList& paths);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeDirectorySide(const EepromViewActions& actions);
    void showDirectory(const ImagePicture& image);
    void showBytes();
    void showWrites(const ImagePicture& image);
    void goToAddress(std::uint32_t address);

    NoticeBar* alert_;
    NoticeBar* damage_;
    NoticeBar* writes_;
    QSplitter* splitter_;
    QLabel* summary_;
    DirectoryTable* table_;
    SpaceMap* map_;
    HexEditor* hex_ = nullptr;
    ImagePicture image_;
    LivePicture live_;
};

} // namespace vt
