#include "app/workers/analysis_worker.h"

#include "core/debug/timeline_sampler.h"
#include "core/source/error.h"

#include <utility>

namespace vt {
namespace {

using AnalysisClock = std::chrono::steady_clock;

constexpr const char* explainJob = "explain";
constexpr const char* sampleJob = "sample";
constexpr const char* countJob = "count";
constexpr int backgroundNiceness = 10;

/// A job gets this long even when the next is waiting, or a stream of requests would never get an answer.
constexpr std::chrono::milliseconds shortestTurn(20);
constexpr std::chrono::milliseconds progressPeriod(100);
/// A preview that takes longer is left unfinished, so that an idle window comes to rest.
constexpr std::chrono::seconds longestPreview(10);

std::shared_ptr<const Timeline> summaryOfRun(const RunRecord& record, const TimeWindow& window) {
    TimelineSampler sampler(*record.recording, *record.code, window);
    sampler.summariseOnly();
    while (sampler.advance()) {
    }
    return std::make_shared<Timeline>(sampler.timeline());
}

} // namespace

AnalysisWorker::AnalysisWorker(QObject* parent)
    : QObject(parent), timelines_([this](const auto& timeline) { emit sampled(timeline); }),
      answers_([this](const LightAnswer& answer) { emit explained(answer); }),
      counts_([this](const Counts& counts) { emit counted(counts.first, counts.second); }),
      thread_(backgroundNiceness) {}

void AnalysisWorker::sample(RunRecord record, TimeWindow window) {
    thread_.submit(sampleJob, [this, record = std::move(record), window] { runSample(record, window); });
}

void AnalysisWorker::count(RunRecord record, CodeRegion region, bool halted) {
    thread_.submit(countJob, [this, record = std::move(record), region = std::move(region), halted] {
        runCount(record, region, halted);
    });
}

void AnalysisWorker::explain(RunRecord record, std::size_t light, Micros time) {
    thread_.submit(explainJob, [this, record = std::move(record), light, time] {
        const Debugger* draft = time > record.now.time ? draftOf(record, explainJob) : nullptr;
        const Recording& recording = draft != nullptr ? draft->history().recording() : *record.recording;
        if (const auto cause =
                findLightCause(recording, light, time, [this] { return thread_.isSuperseded(explainJob); }))
            answers_.send({light, *cause, draft != nullptr ? draft->code() : record.code});
    });
}

/// The edited code, played up to the run's show time. Null if there is none, or if the request was superseded first.
const Debugger* AnalysisWorker::draftOf(const RunRecord& record, std::string_view job) {
    const std::pair events{record.recording->branch, record.recording->events.endIndex()};
    if (record.draft != draftLaunch_ || events != draftEvents_) {
        draftLaunch_ = record.draft;
        draftEvents_ = events;
        draft_.reset();
        try {
            if (draftLaunch_) {
                draft_ = std::make_unique<Debugger>(*draftLaunch_, HistoryBudget{.bytes = std::size_t{32} << 20});
                draft_->catchUp(record.recording->events, record.now.time);
            }
        } catch (const Error&) {
            // It does not fit the machine; the user is told when running it.
            return nullptr;
        }
    }
    if (!draft_)
        return nullptr;
    if (!draft_->isMoving() && draft_->machine().time() < record.now.time)
        draft_->catchUp({}, record.now.time);
    const auto turnEnd = AnalysisClock::now() + shortestTurn;
    while (draft_->advance()) {
        if (thread_.isSuperseded(job) && AnalysisClock::now() > turnEnd)
            return nullptr;
    }
    return draft_.get();
}

void AnalysisWorker::runSample(const RunRecord& record, const TimeWindow& window) {
    if (record.isRacing) {
        timelines_.send(summaryOfRun(record, window));
        // Detail is worth replaying only for a part that the run has left behind.
        if (window.end() > record.recording->end.time)
            return;
    }
    const Debugger* draft = record.isRacing ? nullptr : draftOf(record, sampleJob);
    TimelineSampler run(*record.recording, *record.code, window);
    std::optional<TimelineSampler> edited;
    if (draft != nullptr)
        edited.emplace(draft->history().recording(), *draft->code(), window);
    const auto send = [&] {
        timelines_.send(std::make_shared<Timeline>(edited ? splice(run.timeline(), edited->timeline(), record.now.time)
                                                          : run.timeline()));
    };

    const auto started = AnalysisClock::now();
    auto nextProgress = started + progressPeriod;
    bool more = true;
    while (more) {
        more = run.advance();
        more = (edited && edited->advance()) || more;
        const auto now = AnalysisClock::now();
        if ((now > started + shortestTurn && thread_.isSuperseded(sampleJob)) || now > started + longestPreview)
            break;
        if (now > nextProgress && !record.isRacing) {
            send();
            nextProgress = now + progressPeriod;
        }
    }
    // Half a picture would be worse than the summary that it replaces.
    if (!record.isRacing || !more)
        send();
}

void AnalysisWorker::runCount(const RunRecord& record, const CodeRegion& region, bool halted) {
    if (!counter_ || countedRun_ != record.run || !counter_->canReach(*record.recording, region, record.now))
        counter_.emplace(*record.recording, region);
    countedRun_ = record.run;

    const auto turnEnd = AnalysisClock::now() + progressPeriod;
    bool more = true;
    while (more && AnalysisClock::now() < turnEnd)
        more = counter_->advance(*record.recording, record.now, halted);
    counts_.send({record.run, counter_->counts()});

    // A long count goes to the back of the queue between turns.
    if (more) {
        thread_.submit(
            countJob, [this, record, region, halted] { runCount(record, region, halted); },
            JobThread::Place::LastUnlessSuperseded);
    }
}

} // namespace vt
