#pragma once

#include "core/target/program.h"

#include <QObject>

namespace vt {

class AnalysisWorker;
class CodeMap;
class RunController;
class Workspace;
struct Frame;
struct Module;
struct Views;

/// Ties the editor, the listing and the problems to the program and to where the machine is in it.
class SourcePresenter : public QObject {
    Q_OBJECT

public:
    SourcePresenter(RunController& controller, AnalysisWorker& analysis, Workspace& workspace, const Views& views);

    /// The line that the user is on: in the listing if that has the focus, else in the editor.
    std::optional<Location> cursor() const;

signals:
    /// The file name of the program that the listing now shows, or empty.
    void listingChanged(const QString& name);

private:
    void present(const Frame& frame);
    void markCurrentLine(const Frame& frame);
    void updateListing();
    const Module* listedModule(const Frame& frame) const;
    void updateCounts();

    RunController& controller_;
    AnalysisWorker& analysis_;
    Workspace& workspace_;
    const Views& views_;
    std::shared_ptr<const Program> assembled_;
    std::shared_ptr<const Program> listed_;
    /// The run, arrival, address and code that the editor shows, so that it is not scrolled again for the same.
    std::optional<std::tuple<std::uint64_t, std::uint64_t, std::uint32_t, std::shared_ptr<const CodeMap>>> marked_;
    std::optional<std::tuple<std::uint64_t, std::uint64_t, std::uint64_t, bool, const Program*>> counted_;
};

} // namespace vt
