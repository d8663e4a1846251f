// Turns the open documents into something to load. It knows nothing of the machine.
#pragma once

#include "app/ide/run/run_model.h"

#include <QObject>

namespace vt {

class ImageDocument;
class ImageShelf;
class SourceDocument;
class Workspace;

class RunPlanner : public QObject {
    Q_OBJECT
public:
    RunPlanner(Workspace& workspace, ImageShelf& images);

    /// Its tabPath is the editor's.
    Front front() const;
    /// From what has been assembled so far, on the attached image. Recovered work gives nothing: it may be what brought
    /// the last run of the IDE down.
    Present preview(const ProgramId& program) const;
    /// Likewise, but on the image that the run started with, whichever is attached by now.
    Present presentOf(const Load& run) const;
    /// Looks at the disk, assembles afresh or offers to update an image, and then calls back. The load is empty if the
    /// program cannot start or the user cancels. There is no call if the program's tab is closed first.
    void prepare(const ProgramId& program, const std::function<void(Load)>& done);

signals:
    /// A start was refused for errors in the source.
    void errorsFound();

private:
    ProgramId programOf(SourceDocument& source) const;
    Present plan(const ProgramId& program, ImageDocument* eeprom) const;

    Workspace& workspace_;
    ImageShelf& images_;
};

} // namespace vt
