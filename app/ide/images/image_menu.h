// The Image menu. It makes and opens images, and passes its other commands to the image in front.
#pragma once

#include "app/ide/images/image_actions.h"

#include <QObject>

namespace vt {

class ImageDocument;
class ImageShelf;
class Workspace;

class ImageMenu : public QObject {
    Q_OBJECT
public:
    ImageMenu(Workspace& workspace, ImageShelf& shelf);

    /// Ready for QMenu::addActions().
    const QList<QAction*>& actions() const { return menu_; }

private:
    void pass(qsizetype index);
    void addFiles();
    void assembleIntoImage();
    void mirror();

    Workspace& workspace_;
    ImageShelf& shelf_;
    ImageActions proxies_;
    QList<QAction*> forSelectedFile_;
    QAction* addSource_;
    QList<QAction*> menu_;
};

} // namespace vt
