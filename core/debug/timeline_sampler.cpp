#include "core/debug/timeline_sampler.h"

#include "core/source/ascii.h"

namespace vt {
namespace {

/// Instructions are marked only while they lie this many columns apart on average.
constexpr std::size_t columnsPerInstruction = 6;

std::string sourceOfInstruction(const CodeMap& code, std::uint32_t address) {
    const Module* module = code.moduleAt(address);
    const Statement* statement =
        module != nullptr ? module->program->statementAt(address - module->region.start) : nullptr;
    if (statement == nullptr)
        return code.nameOf(address);
    const Span span = statement->span;
    std::string text;
    for (const char c : std::string_view(module->program->files[span.file]->text()).substr(span.offset, span.length)) {
        if (!isSpace(c) || !text.ends_with(' '))
            text.push_back(isSpace(c) ? ' ' : c);
    }
    return text;
}

TimelineMark markOf(const Event& event) {
    if (!event.input)
        return {event.at.time, MarkKind::Break, "Break"};
    constexpr std::array<const char*, std::variant_size_v<Input>> names = {
        "Typed", "End of input", "Knob turned", "Edited by hand", "Next statement set", "Interrupt button"};
    return {event.at.time, MarkKind::Input, names[event.input->index()]};
}

TimelineMark markOfHalt(const Machine& machine) {
    if (machine.halt() == Halt::End)
        return {machine.time(), MarkKind::End, "End"};
    return {machine.time(), machine.halt() == Halt::Break ? MarkKind::Break : MarkKind::Fault,
            machine.haltReport().explanation};
}

/// The little that is known of a stretch which has no summary.
Summary summaryOfEnds(const Machine& first, const Machine& last) {
    Summary summary{{first.lights(), first.lights()}};
    summary.merge({{last.lights(), last.lights()}});
    return summary;
}

} // namespace

TimelineSampler::TimelineSampler(const Recording& recording, const CodeMap& code, const TimeWindow& window)
    : recording_(recording), code_(code), snapshot_(recording.snapshotBefore(window.start)) {
    timeline_.window = window;
    markEvents();
}

const Machine& TimelineSampler::machine() const {
    return playback_ ? playback_->machine() : recording_.snapshots[snapshot_].state->machine();
}

Micros TimelineSampler::position() const {
    return machine().time();
}

bool TimelineSampler::advance() {
    if (timeline_.complete)
        return false;
    if (position() >= timeline_.window.start)
        noteDisplay();
    if (position() < timeline_.window.end() && (skipSummarisedStretch() || (!summarisesOnly_ && replay())))
        return true;
    if (summarisesOnly_)
        return false;
    markInstructions();
    timeline_.complete = true;
    return false;
}

bool TimelineSampler::skipSummarisedStretch() {
    if (playback_ || snapshot_ + 1 == recording_.snapshots.size())
        return false;
    const Snapshot& next = recording_.snapshots[snapshot_ + 1];
    if (!summarisesOnly_ && (!next.summary || next.moment.time - position() > timeline_.window.columnTime))
        return false;
    add(next.summary ? *next.summary : summaryOfEnds(machine(), next.state->machine()), position(), next.moment.time);
    ++snapshot_;
    return true;
}

bool TimelineSampler::replay() {
    if (!playback_)
        playback_ = recording_.restore(snapshot_);
    const TimeWindow& window = timeline_.window;
    const Micros from = position();
    const Micros columnEnd = from < window.start ? window.start : (from / window.columnTime + 1) * window.columnTime;
    RunLimits limits = tighter(slicer_.begin(machine()), {never, columnEnd});
    const bool hasNext = snapshot_ + 1 < recording_.snapshots.size();
    if (hasNext)
        limits = tighter(limits, towards(playback_->moment(), recording_.snapshots[snapshot_ + 1].moment));

    playback_->restartSummary();
    const StopReason reason = playback_->runThrough(recording_.events, limits);
    slicer_.end();
    add(playback_->summary(), from, position());

    if (hasNext && playback_->moment() >= recording_.snapshots[snapshot_ + 1].moment) {
        ++snapshot_;
        // Going on with the same machine keeps its decoded code, so it is dropped only for a stretch to skip.
        const auto& snapshots = recording_.snapshots;
        if (snapshot_ + 1 < snapshots.size() && snapshots[snapshot_ + 1].moment.time - position() <= window.columnTime)
            playback_.reset();
        return true;
    }
    if (reason == StopReason::Halted && !playback_->hasDueEvent(recording_.events)) {
        if (position() >= window.start) {
            noteDisplay();
            timeline_.marks.push_back(markOfHalt(machine()));
        }
        return false;
    }
    return reason != StopReason::NeedsInput;
}

void TimelineSampler::add(const Summary& summary, Micros from, Micros to) {
    const TimeWindow& window = timeline_.window;
    const Micros last = std::max(from + 1, to) - 1;
    if (last < window.start)
        return;
    const std::size_t lastColumn = std::min((last - window.start) / window.columnTime, window.columns - 1);
    for (std::size_t index = (std::max(from, window.start) - window.start) / window.columnTime; index <= lastColumn;
         ++index) {
        if (index >= timeline_.columns.size()) {
            // Columns before the start of the recording stay dark.
            timeline_.columns.resize(index);
            timeline_.columns.push_back({summary.lights, summary.traffic});
            continue;
        }
        Summary merged{timeline_.columns[index].lights, timeline_.columns[index].traffic};
        merged.merge(summary);
        timeline_.columns[index] = {merged.lights, merged.traffic};
    }
}

void TimelineSampler::noteDisplay() {
    const Digits digits = machine().display();
    if (display_ == digits)
        return;
    if (display_ || digits != Digits{})
        timeline_.marks.push_back({position(), MarkKind::Display, machine().panel().displayText});
    display_ = digits;
}

void TimelineSampler::markEvents() {
    const TimeWindow& window = timeline_.window;
    const EventLog& events = recording_.events;
    std::map<MarkKind, Micros> nextFreeColumn;
    for (auto index = recording_.snapshots[snapshot_].state->eventsApplied();
         index < events.endIndex() && events[index].at.time < window.end(); ++index) {
        const Event& event = events[index];
        Micros& free = nextFreeColumn[event.input ? MarkKind::Input : MarkKind::Break];
        if (event.at.time < std::max(window.start, free))
            continue;
        timeline_.marks.push_back(markOf(event));
        free = event.at.time + window.columnTime;
    }
}

void TimelineSampler::markInstructions() {
    const TimeWindow& window = timeline_.window;
    const std::size_t most = window.columns / columnsPerInstruction;
    if (timeline_.columns.empty() || window.columnTime > 1024)
        return;
    Playback playback = recording_.atTime(window.start);
    const Machine& traced = playback.machine();
    std::vector<TimelineMark> marks;
    for (StopReason reason = StopReason::Limit; reason == StopReason::Limit && traced.time() < window.end();) {
        if (marks.size() > most)
            return;
        marks.push_back({traced.time(), MarkKind::Instruction, sourceOfInstruction(code_, traced.pc())});
        reason = playback.runThrough(recording_.events, {traced.steps() + 1, window.end()});
    }
    timeline_.marks.insert(timeline_.marks.end(), marks.begin(), marks.end());
}

Timeline TimelineSampler::timeline() const {
    Timeline result = timeline_;
    std::ranges::stable_sort(result.marks, {}, &TimelineMark::time);
    return result;
}

Timeline splice(Timeline past, const Timeline& future, Micros time) {
    const TimeWindow& window = past.window;
    const std::size_t split =
        std::min((std::max(time, window.start) - window.start) / window.columnTime, window.columns);
    if (future.columns.size() > split) {
        past.columns.resize(split);
        past.columns.insert(past.columns.end(), future.columns.begin() + static_cast<std::ptrdiff_t>(split),
                            future.columns.end());
    } else {
        past.columns.resize(std::min(split, past.columns.size()));
    }
    std::erase_if(past.marks, [&](const TimelineMark& mark) { return mark.time > time; });
    std::ranges::copy_if(future.marks, std::back_inserter(past.marks),
                         [&](const TimelineMark& mark) { return mark.time > time; });
    past.complete = past.complete && future.complete;
    return past;
}

} // namespace vt
