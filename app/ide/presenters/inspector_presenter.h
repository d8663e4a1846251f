#pragma once

#include "core/debug/watch.h"

#include <QElapsedTimer>
#include <QObject>

namespace vt {

class BreakpointStore;
class Inspector;
class RunController;
class Workspace;
struct Frame;

/// Reads each frame's copy of the machine for the inspector and for hovering, so looking cannot touch the run.
class InspectorPresenter : public QObject {
    Q_OBJECT

public:
    InspectorPresenter(RunController& controller, Inspector& inspector, Workspace& workspace, BreakpointStore& store);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void present(const Frame& frame);
    void refresh();
    void followProgram(const Frame& frame);
    void followWatchOwner();
    void readWatches();
    void readMemory();
    std::optional<QString> liveValue(const QString& expression) const;

    RunController& controller_;
    Inspector& inspector_;
    Workspace& workspace_;
    BreakpointStore& store_;
    std::shared_ptr<const Program> program_;
    /// The path of the source that the expressions belong to.
    std::string watchOwner_;
    std::uint64_t run_ = 0;
    std::uint64_t arrivals_ = 0;
    std::vector<std::string> expressions_;
    std::vector<Watch> watches_;
    QElapsedTimer sinceRefresh_;
};

} // namespace vt
