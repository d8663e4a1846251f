// An instruction has its effects as it begins, and is then under way until its time has passed.
//
// Whenever a run stops, everything that is due by then has happened, except that the next instruction has not
// begun. That is why the state does not depend on where runs are cut.
#include "core/vtree/machine/run_loop.h"

#include "core/vtree/devices/lights.h"
#include "core/vtree/devices/mag.h"
#include "core/vtree/machine/execute.h"
#include "core/vtree/machine/machine_code.h"
#include "core/vtree/machine/transfers.h"

#include <utility>

namespace vt::vtree {
namespace {

/// The clock stops here, after some 36,000 years, so that no sum of times overflows.
constexpr Micros endOfTime = Micros{1} << 60;

/// Tells the probes what the lights do.
class LightObserver {
public:
    LightObserver(const Ram& ram, Probes& probes)
        : ram_(ram), probes_(probes), wanted_(probes.lightRange != nullptr || probes.onLightChange) {
        if (wanted_)
            levels_ = lightLevels(ram);
        widenRange();
    }

    void look(Micros time, std::optional<std::uint32_t> instruction) {
        if (!wanted_)
            return;
        const Levels levels = lightLevels(ram_);
        if (levels == levels_)
            return;
        levels_ = levels;
        widenRange();
        if (probes_.onLightChange)
            probes_.onLightChange({time, levels, instruction});
    }

    /// A sprint changes no light but through Intensity, and none at all if each change is to be reported.
    void lookBackOver(const Sprint& sprint) {
        if (probes_.lightRange == nullptr || sprint.intensities == nothingStored)
            return;
        const auto& [low, high] = sprint.intensities;
        for (std::size_t light = 0; light < lightCount; ++light) {
            if (low[light] > high[light])
                continue;
            probes_.lightRange->include(light, lightLevel(ram_, light, low[light]));
            probes_.lightRange->include(light, lightLevel(ram_, light, high[light]));
        }
    }

    static constexpr LightRange nothingStored = {{255, 255, 255, 255, 255, 255, 255, 255}, {}};

private:
    void widenRange() {
        for (std::size_t light = 0; probes_.lightRange != nullptr && light < lightCount; ++light)
            probes_.lightRange->include(light, levels_[light]);
    }

    const Ram& ram_;
    Probes& probes_;
    bool wanted_;
    /// At the last look. The range has taken them in.
    Levels levels_{};
};

class RunLoop {
public:
    RunLoop(State& state, CodeCache& cache, const RunLimits& limits, Probes& probes)
        : state_(state), cache_(cache), limits_(limits), probes_(probes), cpu_(state, cache, probes),
          lights_(state.ram, probes), deadline_(std::min(limits.time, endOfTime) * cyclesPerMicro),
          nextTick_(state.line.anyTickAfter(state.time())) {}

    StopReason run() {
        try {
            return runUntilStopped();
        } catch (Fault& cause) {
            cpu_.halt(Halt::Fault, std::move(cause));
            state_.dropFinishedFrames();
            lookAtLights();
            return StopReason::Halted;
        }
    }

private:
    StopReason runUntilStopped() {
        while (state_.steps < limits_.steps && state_.now < deadline_) {
            const bool sprinted = state_.phase == Phase::BetweenInstructions && sprintOrBegin();
            if (!sprinted && !finishInstruction())
                return reasonForStoppingMidway();
            if (probes_.breakpoints != nullptr && probes_.breakpoints->contains(state_.pc()))
                return StopReason::Breakpoint;
            if (cpu_.watch.hit)
                return StopReason::WatchedWrite;
        }
        return StopReason::Limit;
    }

    StopReason reasonForStoppingMidway() const {
        if (state_.halt != Halt::None)
            return StopReason::Halted;
        if (cpu_.watch.hit)
            return StopReason::WatchedWrite;
        return state_.now >= deadline_ ? StopReason::Limit : StopReason::NeedsInput;
    }

    /// True if it completed some instructions in a sprint; otherwise it has begun one.
    bool sprintOrBegin() {
        if (state_.machineCode.active) {
            cpu_.beginInstruction();
            executeMachineCode(cpu_);
        } else {
            const CachedInstruction* cached = cache_.next(state_, probes_);
            if (cached != nullptr && cached->handler != endSprint && sprintFrom(*cached))
                return true;
            cpu_.beginInstruction();
            // A copy, because the instruction may overwrite itself.
            execute(cpu_, cached != nullptr ? Decoded(cached->decoded) : decodeInstruction(state_, state_.seqPc()));
        }
        lookAtLights();
        return false;
    }

    /// The time that no sprint may pass: it stops for a tick only if its instructions could tell.
    Cycles sprintHorizon() const {
        if (cache_.usesTimers())
            return std::min(deadline_, nextTick_ * cyclesPerMicro);
        if (magFollowsLine(state_.ram))
            return std::min(deadline_, state_.line.cycleAfter(state_.time()) * cyclesPerMicro);
        return deadline_;
    }

    bool sprintFrom(const CachedInstruction& first) {
        Ram& ram = state_.ram;
        const auto time =
            static_cast<std::int64_t>((sprintHorizon() - state_.now) / cyclesPerMicro) - std::int64_t{cost::jump};
        const auto steps =
            static_cast<std::uint32_t>(std::min<std::uint64_t>(limits_.steps - state_.steps, maxSprintSteps));
        Sprint sprint{cache_.byOffset(), state_.originalFirmware, cpu_.carries(), LightObserver::nothingStored};
        first.handler(sprint, &first, ram, time, steps);

        const std::uint32_t done = steps - sprint.stepsLeft;
        if (done == 0)
            return false;
        state_.steps += done;
        state_.lastOpcode = static_cast<std::uint8_t>(lastCompleted(sprint).decoded.opcode);
        setWordAt(ram, at::instrCnt, wordAt(ram, at::instrCnt) + done);
        cpu_.setCarries(sprint.carries);
        state_.setNextInstruction(wordAt(ram, at::seqStart) + sprint.offset);
        lights_.lookBackOver(sprint);
        advanceTo(state_.now + static_cast<Cycles>(time - sprint.timeLeft) * cyclesPerMicro);
        return true;
    }

    /// False if the instruction halted the machine, or is still under way.
    bool finishInstruction() {
        while (state_.halt == Halt::None) {
            const Cycles busyUntil = state_.current.busyUntil;
            if (busyUntil == never && limits_.time == never)
                return false;
            advanceTo(std::min(busyUntil, deadline_));
            if (busyUntil > deadline_)
                return false;
            if (state_.transfer.kind == Transfer::Kind::None) {
                completeInstruction();
                return true;
            }
            continueTransfer(cpu_);
            lookAtLights();
        }
        return false;
    }

    void completeInstruction() {
        const CurrentInstruction& current = state_.current;
        ++state_.steps;
        state_.phase = Phase::BetweenInstructions;
        if (current.counts)
            setWordAt(state_.ram, at::instrCnt, wordAt(state_.ram, at::instrCnt) + 1U);
        if (!state_.machineCode.active)
            state_.setNextInstruction(state_.seqPc());
        state_.dropFinishedFrames();
        if (current.call)
            state_.frames.push_back(*current.call);
    }

    void lookAtLights() {
        if (std::exchange(cpu_.lightsTouched, false))
            lights_.look(state_.time(), state_.current.address);
    }

    void advanceTo(Cycles time) {
        const Micros from = state_.time();
        state_.now = time;
        if (state_.time() >= nextTick_)
            applyTicks(from, state_.time());
    }

    void applyTicks(Micros from, Micros to) {
        Ram& ram = state_.ram;
        const Line line = state_.line;
        const std::uint64_t lastCycle = line.cyclesBy(to);
        for (std::uint64_t cycle = line.cyclesBy(from) + 1; cycle <= lastCycle && magFollowsLine(ram); ++cycle) {
            clockMag({ram});
            lights_.look(line.timeOfCycle(cycle), std::nullopt);
        }
        advanceTimers(ram, line, from, to);
        if (state_.transfer.kind != Transfer::Kind::None) {
            const std::uint64_t ticks = ram[at::seqIoCnt] + (to / timeOutPeriod - from / timeOutPeriod);
            ram[at::seqIoCnt] = lowByte(ticks);
            state_.transfer.ticksOverflowed |= ticks > 0xFF;
        }
        nextTick_ = line.anyTickAfter(to);
    }

    State& state_;
    CodeCache& cache_;
    const RunLimits limits_;
    Probes& probes_;
    Sequencer cpu_;
    LightObserver lights_;
    const Cycles deadline_;
    Micros nextTick_;
};

} // namespace

StopReason runController(State& state, CodeCache& cache, const RunLimits& limits, Probes& probes) {
    if (state.halt != Halt::None)
        return StopReason::Halted;
    cache.attach(probes);
    return RunLoop(state, cache, limits, probes).run();
}

} // namespace vt::vtree
