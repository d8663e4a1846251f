// Random programs and inputs, run in different ways that must all give the same states.
#include "core/vtree/isa/variables.h"
#include "core/vtree/machine/power_on.h"
#include "tests/core/vtree/machine/random_program.h"
#include "tests/core/vtree/machine/rig.h"

namespace vt::vtree {
namespace {

constexpr std::uint32_t programStart = 0x900;

auto fingerprintOf(const Machine& machine) {
    return std::tuple(machine.steps(), machine.time(), machine.pc(), machine.midInstruction(), machine.awaitsInput(),
                      machine.halt(), reportIfInterrupted(machine), machine.callDepth(), machine.panel(),
                      machine.peek({ramSpace, 0, 0x480}), machine.peek({eepromSpace, 0x800, 0x300}));
}

/// A machine, and all that it has put out.
struct Observed {
    std::unique_ptr<Machine> machine;
    Probes probes = {};
    LightRange range = {};

    void restartRange() {
        range = {machine->lights(), machine->lights()};
        probes.lightRange = &range;
    }
};

class Scenario {
public:
    Scenario(unsigned seed, MachineSetup setup) : dice_(seed), program_(dice_) {
        setup.program = program_.bytes;
        setup.settings.originalFirmware = dice_.oneIn(2);
        setup.settings.lineHz = dice_.oneIn(2) ? 50 : 60;
        checked_.machine = powerOn(setup);
        checked_.machine->apply(Poke{ramSpace, 0x400, randomMachineCode(dice_)});
        if (dice_.oneIn(2)) {
            checked_.machine->apply(Poke{ramSpace, at::transCtrl, randomBytes(16)});
            checked_.machine->apply(Poke{ramSpace, at::magGCtrl, {bits::magAuto}});
        }
        straight_.machine = checked_.machine->clone();
        chopped_.machine = checked_.machine->clone();
    }

    /// Gives what went wrong, or null.
    const char* nextRound() {
        const Micros until = checked_.machine->time() + 1 + Micros{dice_.below(2000)} * (dice_.oneIn(8) ? 500 : 20);
        if (!replayAgrees())
            return "a replay to a step and a time differs";
        for (Observed* each : {&checked_, &straight_, &chopped_})
            each->restartRange();
        runWithNoShortCut(until);
        straight_.machine->run({.time = until}, straight_.probes);
        runInPieces(until);
        for (const Observed* other : {&straight_, &chopped_}) {
            if (fingerprintOf(*other->machine) != fingerprintOf(*checked_.machine))
                return other == &straight_ ? "a straight run differs" : "a run in pieces differs";
            if (other->probes.output != checked_.probes.output || other->range != checked_.range)
                return "the output or the range of the lights differs";
        }
        const Input input = randomInput();
        for (Observed* each : {&checked_, &straight_, &chopped_})
            each->machine->apply(input);
        return nullptr;
    }

    std::uint64_t steps() const { return checked_.machine->steps(); }

private:
    Bytes randomBytes(std::size_t count) {
        Bytes bytes(count);
        std::ranges::generate(bytes, [&] { return dice_.oneIn(4) ? std::uint8_t{'\r'} : dice_.byte(); });
        return bytes;
    }
    std::uint32_t randomInstructionAddress() {
        return programStart + program_.starts[dice_.below(program_.starts.size())];
    }

    Input randomInput() {
        if (checked_.machine->halt() != Halt::None || dice_.oneIn(4))
            return Jump{randomInstructionAddress()};
        switch (dice_.below(6)) {
        case 0: return KnobTurn{dice_.below(knobCount), dice_.byte()};
        case 1: return Poke{ramSpace, dice_.below(at::variablesEnd), randomBytes(1)};
        case 2: return Poke{eepromSpace, randomInstructionAddress(), {static_cast<std::uint8_t>(dice_.below(0x14))}};
        default: return ConsoleInput{dice_.below(maxConsoles), randomBytes(dice_.below(6))};
        }
    }

    /// With all of RAM watched, every instruction takes the checked path.
    void runWithNoShortCut(Micros until) {
        static constexpr std::array<MemoryRange, 1> everything = {{{ramSpace, 0, ramSize}}};
        checked_.probes.watchedRanges = everything;
        while (checked_.machine->run({.time = until}, checked_.probes) == StopReason::WatchedWrite)
            checked_.probes.writes.clear();
    }

    void runInPieces(Micros until) {
        const AddressSet breakpoints({randomInstructionAddress(), randomInstructionAddress(), 0x20401});
        const std::array<MemoryRange, 1> watched = {{{ramSpace, dice_.below(at::variablesEnd), 4}}};
        auto& [machine, probes, range] = chopped_;
        while (machine->time() < until && machine->halt() == Halt::None) {
            probes.breakpoints = dice_.oneIn(3) ? &breakpoints : nullptr;
            probes.watchedRanges = std::span(watched).first(dice_.below(2));
            probes.onLightChange = dice_.oneIn(3) ? [](const LightChange&) {} : decltype(probes.onLightChange)();
            const Micros slice = 1 + Micros{dice_.below(dice_.oneIn(2) ? 300 : 60'000)};
            machine->run({machine->steps() + 1 + dice_.below(40), std::min(until, machine->time() + slice)}, probes);
            if (dice_.oneIn(4))
                machine = machine->clone();
        }
    }

    /// Wherever a run stops, its step and time name that state.
    bool replayAgrees() {
        Probes probes;
        const auto ahead = straight_.machine->clone();
        const Micros time = dice_.oneIn(2) ? never : ahead->time() + dice_.below(5000);
        ahead->run({ahead->steps() + dice_.below(30), time}, probes);
        const auto replay = straight_.machine->clone();
        replay->run({.steps = ahead->steps()}, probes);
        // An instruction that halts takes no time, so one more microsecond is needed to let it happen.
        replay->run({ahead->steps() + 1, ahead->time() + (ahead->halt() != Halt::None ? 1 : 0)}, probes);
        return fingerprintOf(*ahead) == fingerprintOf(*replay);
    }

    Dice dice_;
    RandomProgram program_;
    Observed checked_;
    Observed straight_;
    Observed chopped_;
};

} // namespace

class DeterminismTest : public QObject {
    Q_OBJECT
private slots:
    /// VTREE_SEEDS sets the number of programs, for a longer search.
    void theStateDoesNotDependOnHowItIsReached() {
        const auto seeds = static_cast<unsigned>(std::max(120, qEnvironmentVariableIntValue("VTREE_SEEDS")));
        const MachineSetup setup = withSampleImage();
        std::uint64_t steps = 0;
        for (unsigned seed = 0; seed < seeds; ++seed) {
            Scenario scenario(seed, setup);
            for (int round = 0; round < 25; ++round) {
                if (const char* problem = scenario.nextRound())
                    QFAIL(qPrintable(QString("seed %1, round %2: %3").arg(seed).arg(round).arg(problem)));
            }
            steps += scenario.steps();
        }
        QVERIFY2(steps > std::uint64_t{seeds} * 300, "the programs halt too soon to prove much");
    }
};

VT_TEST(DeterminismTest)

} // namespace vt::vtree

#include "determinism_test.moc"
