// Puts files from the computer into an image, and keeps it up with them. Sources are assembled on the assembler's
// thread, so each of these returns at once and changes the image later, as one undo step.
#pragma once

#include "app/ide/images/linked_image.h"

#include <QObject>

namespace vt {

class ImageDocument;
class Workspace;

class ImageBuilder : public QObject {
    Q_OBJECT
public:
    ImageBuilder(ImageDocument& document, Workspace& workspace);

    /// All or none.
    void addFiles(const std::vector<std::string>& paths);
    /// Adds the source's program, or replaces the one that is there.
    void assembleIntoImage(const std::string& source);
    /// For whatever is about to use the image's bytes. If sources have changed, the user chooses between updating,
    /// going on with the old bytes, which `proceedText` names, and cancelling.
    void offerUpdate(const QString& proceedText, std::function<void(bool goOn)> then);

signals:
    void message(const QString& text);

private:
    struct Addition {
        Recipe recipe;
        std::string name;
        bool mayReplace = false;
    };

    void add(const std::vector<Addition>& additions);
    void addUnderAnotherName();
    void takeDropped(const QStringList& paths);
    bool update(const std::vector<Build>& builds);
    bool settleChangedSources(const QString& proceedText, std::vector<Build> builds);
    void exportHex();

    ImageDocument& document_;
    Workspace& workspace_;
    /// The last that was refused for its name.
    Addition refused_;
};

} // namespace vt
