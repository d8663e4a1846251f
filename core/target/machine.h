// A machine is a copyable value with its own clock.
//
// Its state is a function of its set-up, its inputs and how far it has run, however that run was cut into calls
// and whatever probes were attached. Stepping back, scrubbing and previews all rest on this.
//
// A *code address* is a number of the machine's own choosing that names an instruction anywhere it can run from.
#pragma once

#include "core/target/input.h"
#include "core/target/probes.h"

#include <limits>
#include <memory>

namespace vt {

inline constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

/// Both are absolute. A run with a limit that is already reached does nothing.
struct RunLimits {
    /// Stops as soon as this many instructions are complete, before the next begins.
    std::uint64_t steps = never;
    /// Stops exactly at this time, in the middle of an instruction if need be. Ticks due then have happened,
    /// an instruction that ends then is complete, and the next has not begun.
    Micros time = never;
};

/// When several hold at once, the one listed first is returned.
enum class StopReason : std::uint8_t {
    Halted,
    Breakpoint,
    WatchedWrite,
    Limit,
    /// Nothing more can happen without input. A machine with a clock of its own says so only if it has no time limit.
    NeedsInput,
};

/// The instruction that halts a machine takes no time and is not counted; pc() stays on it.
enum class Halt : std::uint8_t { None, End, Break, Fault };

struct HaltReport {
    /// The machine's own one-line report, if it has one.
    std::string report;
    /// A sentence in plain words.
    std::string explanation;
};

/// A program in the machine's code addresses. Offset n of its Program is at start + n.
struct CodeRegion {
    /// The name of its file in the EEPROM; empty for the program that the machine was set up with.
    std::string name;
    std::uint32_t start = 0;
    std::uint32_t size = 0;

    bool contains(std::uint32_t address) const { return address - start < size; }
    bool operator==(const CodeRegion&) const = default;
};

struct CallFrame {
    std::uint32_t callSite = 0;
    std::uint32_t entry = 0;
    std::uint32_t returnAddress = 0;
};

struct LightSource {
    /// How the level comes about, such as "MAGCount[#2] = 140, rising by 3 from 0 to 255".
    std::string description;
    /// The settings that steer its ramp generator.
    std::vector<MemoryRange> settings;
};

class Machine {
public:
    virtual ~Machine() = default;

    /// Cheap, because history takes one every millisecond or so. The copy may go to another thread,
    /// and a copy that is never run may be cloned by several threads at once.
    virtual std::unique_ptr<Machine> clone() const = 0;
    /// The bytes that this copy keeps alive, counting its fair share of what it shares.
    virtual std::size_t footprint() const = 0;

    virtual StopReason run(const RunLimits& limits, Probes& probes) = 0;
    virtual void apply(const Input& input) = 0;
    /// Lifts Halt::Break, so that the next run carries on: a BREAK instruction then completes as a NOP would.
    virtual void resume() {}

    /// Completed instructions.
    virtual std::uint64_t steps() const = 0;
    /// A machine with no clock of its own counts one microsecond an instruction.
    virtual Micros time() const = 0;
    /// The code address of the instruction that is under way, or else of the next.
    virtual std::uint32_t pc() const = 0;
    /// An instruction has begun and is not complete.
    virtual bool midInstruction() const { return false; }
    /// Only input, and no time-out, can complete the instruction at pc().
    virtual bool awaitsInput() const = 0;
    virtual Halt halt() const = 0;
    virtual HaltReport haltReport() const = 0;

    /// Every program that it could run, the one that it is running included.
    virtual std::vector<CodeRegion> codeRegions() const = 0;
    virtual Bytes codeOf(const CodeRegion& region) const = 0;
    /// Innermost first, and at most `limit` frames.
    virtual std::vector<CallFrame> callStack(std::size_t limit) const = 0;
    virtual std::size_t callDepth() const = 0;

    /// Looking changes nothing. Bytes outside the space read as 0.
    virtual Bytes peek(const MemoryRange& range) const = 0;
    virtual std::vector<Memory> memories() const = 0;
    virtual std::vector<CellGroup> inspect() const = 0;
    /// The machine's own members of the JSON report: all but "stop", "steps" and "output".
    virtual std::vector<ReportField> report() const = 0;

    virtual Panel panel() const { return {}; }
    /// The same as in panel(), but quick.
    virtual Levels lights() const { return {}; }
    virtual Digits display() const { return {}; }
    virtual LightSource lightSource(std::size_t /*light*/) const { return {}; }
    virtual std::optional<Storage> storage() const { return {}; }
    /// Of the first console, or 0 if that is no serial line.
    virtual std::uint32_t baudRate() const { return 0; }

    /// While awaitsInput(), the first console that it would take input from.
    virtual std::size_t awaitedConsole() const { return 0; }
};

} // namespace vt
