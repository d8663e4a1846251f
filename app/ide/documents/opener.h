// The one route by which anything becomes a tab, from the menu, the recent files, a drop or the command line.
#pragma once

#include "core/source/bytes.h"

#include <QObject>

#include <memory>
#include <string>

class QUrl;

namespace vt {

class Document;
class ImageDocument;
class SourceDocument;
class Target;
class Workspace;
struct FileType;

class Opener : public QObject {
    Q_OBJECT
public:
    enum class As : std::uint8_t {
        Identified,
        /// A raw dump can have any name, so only the user can say that it is an image. Intel HEX stays its file.
        Image,
        /// A new image with the bytes of Intel HEX, even those of a single program.
        ImportedImage,
    };

    explicit Opener(Workspace& workspace);

    /// A source, machine code, an image or Intel HEX. Null after telling the user why not, or if they cancel.
    Document* open(const std::string& path, As as = As::Identified);
    void chooseAndOpen(const QString& title, const QString& filter, As as = As::Identified);
    /// Later, because opening may ask questions, and the program that is dragging waits for the drop to return.
    void openDropped(const QList<QUrl>& urls);
    /// Brings a source forward without the keyboard focus, opening it if need be. Null, after a message, if it cannot.
    SourceDocument* reveal(const std::string& path);
    /// The document of a file, for the caller to add. These two throw an Error that names the file.
    /// The first asks if the machine is in doubt, and gives null if the user cancels.
    std::unique_ptr<Document> read(const std::string& path, As as);
    std::unique_ptr<SourceDocument> readSource(const std::string& path, const Target* chosen = nullptr) const;

    /// Whether it would open as an image. False for a file that cannot be read.
    static bool opensAsImage(const std::string& path);

    SourceDocument* newFile(const Target& target);
    ImageDocument* newImage(std::size_t size);
    /// Counts as unmodified until it is edited.
    SourceDocument* openUntitled(const QString& name, std::string_view text, const Target& target);
    /// Text that is in no file, such as a disassembly. The tab with this path is used again if there is one.
    SourceDocument* showReadOnly(const std::string& path, std::string_view text, const Target& target);

signals:
    void message(const QString& text);

private:
    std::unique_ptr<Document> importImage(const std::string& path);
    std::unique_ptr<Document> readAsDisassembly(const std::string& path, const FileType& type);
    const Target* targetOfIncluder(const std::string& path) const;
    /// With a number after the name, if another untitled tab has it.
    std::string freePath(const QString& wanted) const;

    Workspace& workspace_;
};

} // namespace vt
