#pragma once

#include "core/debug/timeline.h"

#include <QObject>

namespace vt {

class AnalysisWorker;
class RunController;
class Workspace;
struct Frame;
struct Launch;
struct LightAnswer;
struct Views;

/// Has the timeline's window simulated whenever what it shows may have changed, and answers "why this level?".
class TimelinePresenter : public QObject {
    Q_OBJECT

public:
    TimelinePresenter(RunController& controller, AnalysisWorker& analysis, Workspace& workspace, const Views& views);

signals:
    void message(const QString& text);

private:
    void present(const Frame& frame);
    void followModel();
    void requestSamples();
    void explain(std::size_t light, Micros time);
    void showAnswer(const LightAnswer& answer);
    void updateNotice();

    RunController& controller_;
    AnalysisWorker& analysis_;
    Workspace& workspace_;
    const Views& views_;
    TimeWindow window_;
    /// What the last request was for: the run, its branch, its events and its jumps in time.
    std::array<std::uint64_t, 4> sampled_{};
    std::shared_ptr<const Launch> draft_;
    std::string programPath_;
    bool isComplete_ = false;
    bool wasRunning_ = false;
    bool isRacing_ = false;
    /// Where the recording ended at the last request.
    Micros recordedAtRequest_ = 0;
    QString answer_;
};

} // namespace vt
