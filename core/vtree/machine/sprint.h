// The fast way through plain instructions: those basic ones whose operands are constants and RAM that nothing
// else reacts to. A sprint keeps the clock, the counters and the carries out of RAM, and applies no tick.
//
// It is only a short cut. Whatever it cannot be sure of, it leaves undone for the Sequencer: an instruction
// that would fault, one that may cross the time limit, and all that are not plain.
#pragma once

#include "core/vtree/machine/decoder.h"

namespace vt::vtree {

struct CachedInstruction;

struct Sprint {
    /// By offset in the program; null where nothing is decoded yet.
    const CachedInstruction* const* instructions = nullptr;
    bool originalFirmware = false;
    std::uint8_t carries = 0;
    /// The extremes of what has been stored into each Intensity.
    LightRange intensities;

    /// The latest instruction after which it did not go on with the next cached one, and the steps left then.
    const CachedInstruction* leapFrom = nullptr;
    std::uint32_t stepsLeftAtLeap = 0;

    // Set when it ends.
    /// Null if it ends where nothing is decoded yet.
    const CachedInstruction* stoppedAt = nullptr;
    std::uint32_t offset = 0;
    std::int64_t timeLeft = 0;
    std::uint32_t stepsLeft = 0;
};

/// Each handler ends by calling the next, which an optimiser turns into a jump. Without one the calls nest.
inline constexpr std::uint32_t maxSprintSteps = 1024;

/// `timeLeft` is in microseconds, and a last jump may overdraw it by cost::jump.
using SprintHandler = void (*)(Sprint&, const CachedInstruction*, Ram&, std::int64_t timeLeft, std::uint32_t stepsLeft);

/// An operand whose checks were made when it was decoded, apart from that of its index.
struct PlainOperand {
    enum class Kind : std::uint8_t { Constant, Byte, Word, Element };

    /// The constant, or the RAM address.
    std::uint16_t value = 0;
    Kind kind = Kind::Constant;
    /// An Element adds the bits of `indexMask` in this register to its address; they must be below `length`.
    std::uint8_t indexRegister = 0;
    std::uint8_t indexMask = 0;
    std::uint8_t length = 1;
};

/// Straight-line code lies in order, so the next instruction is the next of these.
struct CachedInstruction {
    SprintHandler handler = nullptr;
    std::uint16_t offset = 0;
    std::uint16_t cost = 0;
    std::array<PlainOperand, maxOperands> operands{};
    Decoded decoded;
};

/// Of a sprint that has ended, and has completed any. Keeping track at every step would cost some speed.
inline const CachedInstruction& lastCompleted(const Sprint& sprint) {
    const bool hasJustLeapt = sprint.leapFrom != nullptr && sprint.stepsLeftAtLeap == sprint.stepsLeft;
    return hasJustLeapt ? *sprint.leapFrom : sprint.stoppedAt[-1];
}

/// Ends the sprint before this instruction.
void endSprint(Sprint& sprint, const CachedInstruction* at, Ram&, std::int64_t timeLeft, std::uint32_t stepsLeft);
/// Stands for the instruction at the same offset that is cached elsewhere.
void continueElsewhere(Sprint& sprint, const CachedInstruction* at, Ram& ram, std::int64_t timeLeft,
                       std::uint32_t stepsLeft);

/// The handler that is specialised for these operands; endSprint if there is none.
SprintHandler sprintHandler(Opcode opcode, const std::array<PlainOperand, maxOperands>& operands);

} // namespace vt::vtree
