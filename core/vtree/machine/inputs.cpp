#include "core/vtree/machine/inputs.h"

#include "core/vtree/machine/inspection.h"
#include "core/vtree/machine/transfers.h"

namespace vt::vtree {
namespace {

struct InputHandler {
    State& state;
    CodeCache& cache;

    void operator()(const ConsoleInput& input) const {
        if (input.console < maxConsoles)
            state.received[input.console].append(input.bytes);
    }

    /// A line has no end: the program only ever sees silence.
    void operator()(const EndOfInput&) const {}

    void operator()(const KnobTurn& turn) const {
        if (turn.knob < knobCount)
            state.ram[at::analogIn + turn.knob] = turn.value;
    }

    void operator()(const Poke& poke) const {
        if (poke.space == eepromSpace)
            state.eeprom.write(poke.address, poke.bytes);
        for (std::size_t i = 0; poke.space == ramSpace && i < poke.bytes.size() && poke.address + i < ramSize; ++i)
            state.ram[poke.address + i] = afterWriting(state.ram, poke.address + i, poke.bytes[i]);
        cache.clear();
        if (state.phase != Phase::UnderWay)
            state.dropFinishedFrames();
    }

    void operator()(const Jump& jump) const {
        const bool toMachineCode = jump.address >= machineCodeBase;
        if (toMachineCode ? !jumpInMachineCode(jump.address) : !jumpInSequencer(jump.address))
            return;
        state.phase = Phase::BetweenInstructions;
        state.transfer = {};
        state.setHalt(Halt::None);
        state.dropFinishedFrames();
    }

    void operator()(const Interrupt&) const {
        if (state.halt == Halt::None)
            state.setHalt(Halt::Break, {FaultCode::Break, "Interrupted by the button or a serial break."});
    }

    /// Only within an MCALL, as there would be nothing to return to.
    bool jumpInMachineCode(std::uint32_t address) const {
        if (!state.machineCode.active || address - machineCodeBase >= ramSize)
            return false;
        state.machineCode.registers.pc = lowWord(address);
        return true;
    }

    /// An address in another program makes that the running one.
    bool jumpInSequencer(std::uint32_t address) const {
        const bool inRam = address >= ramProgramBase;
        const ProgramBounds running = state.program();
        if (running.inRam != inRam || !running.contains(lowWord(address))) {
            const std::vector<CodeRegion> regions = codeRegionsOf(state);
            const auto region = std::ranges::find_if(regions, [&](auto& each) { return each.contains(address); });
            if (region != regions.end())
                state.setProgram({lowWord(region->start), lowWord(region->start + region->size), inRam});
            else if (running.inRam != inRam)
                return false;
        }
        state.machineCode.active = false;
        state.setNextInstruction(address);
        return true;
    }
};

} // namespace

void applyInput(State& state, CodeCache& cache, const Input& input) {
    std::visit(InputHandler{state, cache}, input);
    wakeTransfer(state);
}

void resumeAfterBreak(State& state) {
    if (state.halt != Halt::Break)
        return;
    state.setHalt(Halt::None);
    // A BREAK has been fetched and charged for like any instruction, so only its time remains.
    if (state.phase == Phase::HaltedByInstruction)
        state.phase = Phase::UnderWay;
}

} // namespace vt::vtree
