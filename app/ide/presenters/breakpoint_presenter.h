#pragma once

#include "core/target/program.h"

#include <QObject>

namespace vt {

class BreakpointStore;
class SourceDocument;
class RunController;
class Workspace;
struct Views;

/// Keeps the editor's margin, the listing's, the list and the machine all in step with the store.
class BreakpointPresenter : public QObject {
    Q_OBJECT

public:
    BreakpointPresenter(RunController& controller, BreakpointStore& store, Workspace& workspace, const Views& views);

    void toggle(const std::string& path, int line);
    void edit(const std::string& path, int line);

private:
    void distribute();
    void showStatuses();
    void setContext(const SourceDocument* document, const std::shared_ptr<const Program>& program);
    void breakOnWrite(const QString& expression);

    RunController& controller_;
    BreakpointStore& store_;
    Workspace& workspace_;
    const Views& views_;
};

} // namespace vt
