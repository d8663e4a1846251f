#include "core/debug/breakpoint_set.h"

#include "core/debug/native_routine.h"
#include "core/source/error.h"
#include "core/source/spelling.h"

#include <fmt/core.h>

#include <utility>

namespace vt {
namespace {

/// Lights are looked at after each instruction and on this grid, so a crossing is found at the same moment
/// whichever way the run is cut up.
constexpr Micros lightCheckInterval = 1000;

bool countsAlike(Breakpoint a, const Breakpoint& b) {
    a.line = b.line;
    a.path = b.path;
    a.enabled = b.enabled;
    return a == b;
}

const Module* moduleOf(const Breakpoint& breakpoint, const CodeMap& code) {
    for (const Module& module : code.modules()) {
        if (std::ranges::find(module.paths, breakpoint.path) != module.paths.end())
            return &module;
    }
    return nullptr;
}

std::uint32_t labelAddress(const Module& module, const std::string& name) {
    NearestName nearest(name);
    for (const Symbol& symbol : module.program->symbols) {
        if (symbol.kind != SymbolKind::Label)
            continue;
        if (symbol.name == name)
            return module.region.start + static_cast<std::uint32_t>(symbol.value);
        nearest.offer(symbol.name);
    }
    throw Error("there is no label '" + name + "'" + nearest.hint());
}

/// To add to the reason for a pause; empty for a condition that has a value.
std::string troubleOf(const std::optional<Watch>& condition, const Machine& machine) {
    const std::string problem = condition ? condition->read(machine).problem : std::string();
    return problem.empty() ? problem : ", because its condition has no value: " + problem;
}

MemoryRange watchedRange(const Breakpoint& breakpoint, const WatchReading& reading) {
    if (!reading.problem.empty())
        throw Error(reading.problem);
    if (!reading.place)
        throw Error("'" + breakpoint.subject + "' is a value, not a place that can be written");
    return {reading.place->space, reading.place->address,
            breakpoint.length > 0 ? breakpoint.length : reading.place->size};
}

} // namespace

void BreakpointSet::bind(const std::vector<Breakpoint>& breakpoints, const CodeMap& code, const Machine& machine) {
    const std::vector<Bound> previous = std::exchange(bound_, {});
    ranges_.clear();
    rangeOwners_.clear();
    watchesLights_ = false;
    forgetPendingWrites();
    for (const Breakpoint& breakpoint : breakpoints) {
        Bound& bound = bound_.emplace_back();
        bound.breakpoint = breakpoint;
        const auto old =
            std::ranges::find_if(previous, [&](const Bound& b) { return countsAlike(b.breakpoint, breakpoint); });
        if (old != previous.end()) {
            bound.hits = old->hits;
            bound.lastCounted = old->lastCounted;
            bound.actsFrom = old->actsFrom;
        }
        if (breakpoint.enabled && (breakpoint.kind == BreakKind::Line || breakpoint.kind == BreakKind::Label))
            bound.routine = routineEntryOf(machine, breakpoint.path);
        if (breakpoint.enabled)
            tryToResolve(bound, code, machine);
    }
    rebuildAddresses();
}

void BreakpointSet::rebindRoutines(const CodeMap& code, const Machine& machine) {
    for (Bound& bound : bound_) {
        if (bound.routine)
            tryToResolve(bound, code, machine);
    }
    rebuildAddresses();
}

void BreakpointSet::tryToResolve(Bound& bound, const CodeMap& code, const Machine& machine) {
    bound.addresses.clear();
    bound.problem.clear();
    try {
        resolve(bound, code, machine);
    } catch (const Error& error) {
        bound.problem = error.what();
    }
}

void BreakpointSet::resolve(Bound& bound, const CodeMap& code, const Machine& machine) {
    const Breakpoint& breakpoint = bound.breakpoint;
    const Module* module = moduleOf(breakpoint, code);
    // It is bound when its routine is entered.
    if (module == nullptr && bound.routine)
        return;
    if (module == nullptr)
        throw Error("its file is not part of this run");
    const Program& program = module->caller ? *module->caller : *module->program;
    if (!breakpoint.condition.empty())
        bound.condition.emplace(code.target(), program, breakpoint.condition);
    if (!breakpoint.logMessage.empty())
        bound.message.emplace(code.target(), program, breakpoint.logMessage);

    switch (breakpoint.kind) {
    case BreakKind::Line:
        bound.addresses = code.addressesOfLine(breakpoint.path, breakpoint.line);
        if (bound.addresses.empty())
            throw Error("no instruction is on or after this line");
        break;
    case BreakKind::Label: bound.addresses = {labelAddress(*module, breakpoint.subject)}; break;
    case BreakKind::Write:
        ranges_.push_back(watchedRange(breakpoint, Watch(code.target(), program, breakpoint.subject).read(machine)));
        rangeOwners_.push_back(bound_.size() - 1);
        break;
    case BreakKind::Light:
        if (breakpoint.light >= lightCount || !machine.panel().lights)
            throw Error("this machine has no such light");
        watchesLights_ = true;
        break;
    }
}

void BreakpointSet::setWaypoints(std::vector<std::uint32_t> addresses) {
    if (addresses == waypoints_)
        return;
    waypoints_ = std::move(addresses);
    rebuildAddresses();
}

void BreakpointSet::rebuildAddresses() {
    std::vector<std::uint32_t> addresses = waypoints_;
    for (const Bound& bound : bound_) {
        addresses.insert(addresses.end(), bound.addresses.begin(), bound.addresses.end());
        if (bound.routine)
            addresses.push_back(*bound.routine);
    }
    addresses_ = AddressSet(std::move(addresses));
}

BreakpointSet::Outcome BreakpointSet::run(Playback& playback, const EventLog& events, const RunLimits& limits,
                                          RunLog* log) {
    const Machine& machine = playback.machine();
    RunLimits next = limits;
    if (watchesLights_ || !probes_.writes.empty())
        next.steps = std::min(next.steps, machine.steps() + 1);
    const Levels lightsBefore = watchesLights_ ? machine.lights() : Levels{};
    if (watchesLights_)
        next.time = std::min(next.time, (machine.time() / lightCheckInterval + 1) * lightCheckInterval);
    probes_.breakpoints = addresses_.addresses().empty() ? nullptr : &addresses_;
    probes_.watchedRanges = ranges_;

    Outcome outcome{playback.run(events, next, probes_), {}};
    const auto note = [&](std::string pause) {
        if (!pause.empty())
            outcome.pause = std::move(pause);
    };
    if (outcome.reason == StopReason::Breakpoint) {
        outcome.entersRoutine = std::ranges::count(bound_, std::optional(machine.pc()), &Bound::routine) > 0;
        if (!outcome.entersRoutine)
            note(checkArrival(machine, log));
    }
    if (!probes_.writes.empty() && !machine.midInstruction())
        note(checkWrites(machine, log));
    if (watchesLights_)
        note(checkLights(lightsBefore, machine, log));
    return outcome;
}

std::string BreakpointSet::checkArrival(const Machine& machine, RunLog* log) {
    std::string pause;
    const std::uint32_t pc = machine.pc();
    for (Bound& bound : bound_) {
        if (std::ranges::find(bound.addresses, pc) != bound.addresses.end() && wantsPause(bound, machine, log))
            pause = (bound.breakpoint.kind == BreakKind::Label ? "Breakpoint on " + bound.breakpoint.subject
                                                               : "Breakpoint") +
                    troubleOf(bound.condition, machine);
    }
    return pause;
}

std::string BreakpointSet::checkWrites(const Machine& machine, RunLog* log) {
    std::string pause;
    for (const WatchedWrite& write : probes_.writes) {
        if (Bound& bound = bound_[rangeOwners_[write.range]]; wantsPause(bound, machine, log))
            pause = bound.breakpoint.subject + " was written" + troubleOf(bound.condition, machine);
    }
    probes_.writes.clear();
    return pause;
}

std::string BreakpointSet::checkLights(const Levels& before, const Machine& machine, RunLog* log) {
    const Levels now = machine.lights();
    std::string pause;
    for (Bound& bound : bound_) {
        const Breakpoint& watch = bound.breakpoint;
        if (watch.kind != BreakKind::Light || !watch.enabled || !bound.problem.empty())
            continue;
        const bool isAbove = now[watch.light] >= watch.level;
        if (isAbove != (before[watch.light] >= watch.level) && wantsPause(bound, machine, log))
            pause = fmt::format("Light {} {} {}", watch.light + 1, isAbove ? "reached" : "fell below", watch.level) +
                    troubleOf(bound.condition, machine);
    }
    return pause;
}

bool BreakpointSet::wantsPause(Bound& bound, const Machine& machine, RunLog* log) {
    if (bound.condition) {
        // A condition that has no value pauses, because a silent miss would mislead.
        const WatchReading reading = bound.condition->read(machine);
        if (!reading.problem.empty())
            return true;
        if (reading.value == 0)
            return false;
    }
    const Moment now = momentOf(machine);
    if (log != nullptr && bound.lastCounted < now) {
        bound.lastCounted = now;
        if (++bound.hits >= bound.breakpoint.fromHit && !bound.actsFrom)
            bound.actsFrom = now;
    }
    if (bound.breakpoint.fromHit > 1 && (!bound.actsFrom || now < *bound.actsFrom))
        return false;
    if (bound.message && log != nullptr) {
        log->append({now.time, bound.message->format(machine)});
        log->keepLast(runLogEntries);
    }
    return !bound.message;
}

void BreakpointSet::forgetFuture(Moment now) {
    for (Bound& bound : bound_) {
        if (bound.lastCounted > now)
            bound.lastCounted = now;
        if (bound.actsFrom > now)
            bound.actsFrom.reset();
    }
}

std::vector<BreakpointStatus> BreakpointSet::statuses() const {
    std::vector<BreakpointStatus> statuses;
    statuses.reserve(bound_.size());
    for (const Bound& bound : bound_)
        statuses.push_back({bound.breakpoint.id, bound.hits, bound.problem});
    return statuses;
}

} // namespace vt
