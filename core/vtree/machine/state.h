// All that a controller is at one moment. A copy is a snapshot.
//
// Whatever has a control variable lives in RAM and nowhere else; the members here are what a program cannot see.
#pragma once

#include "core/target/machine.h"
#include "core/target/paged_memory.h"
#include "core/vtree/devices/ports.h"
#include "core/vtree/devices/timers.h"
#include "core/vtree/machine/fault.h"
#include "core/vtree/st7/st7.h"

namespace vt::vtree {

/// The clock counts processor cycles, because several ST7 instructions fit in a microsecond.
using Cycles = std::uint64_t;
inline constexpr Cycles cyclesPerMicro = 8;

/// What instructions take, in microseconds.
namespace cost {
inline constexpr Micros instruction = 50, operand = 35, fetchedByte = 37, jump = 95, eepromWrite = 5000;
} // namespace cost

/// A code address is an EEPROM address, or one of these plus a RAM address.
inline constexpr std::uint32_t ramProgramBase = 0x10000;
inline constexpr std::uint32_t machineCodeBase = 0x20000;

inline constexpr std::uint8_t emptyStack = registerCount - 1;
inline constexpr std::uint8_t defaultStackLimit = 96;

/// Where the sequencer fetches from: SeqStart, SeqEnd and a bit of SeqCtrl.
struct ProgramBounds {
    std::uint16_t start = 0;
    std::uint16_t end = 0;
    bool inRam = false;

    std::uint32_t size() const { return end > start ? end - start : 0; }
    bool contains(std::uint32_t address) const { return address >= start && address < end; }
    std::uint32_t codeAddress(std::uint32_t address) const { return address + (inRam ? ramProgramBase : 0); }
    bool operator==(const ProgramBounds&) const = default;
};

/// An operand once it has been read.
struct Arg {
    enum class Home : std::uint8_t { Constant, Ram, Eeprom, ReadOnlyFile };

    std::uint16_t value = 0;
    std::uint16_t address = 0;
    Home home = Home::Constant;
    bool isWord = false;
    /// The bytes that a block instruction may use.
    std::uint8_t extent = 1;

    static Arg constant(std::uint16_t value, bool isWord) {
        return {value, 0, Home::Constant, isWord, lowByte(isWord ? 2 : 1)};
    }
};

/// Input or output that is under way, a byte at a time.
struct Transfer {
    enum class Kind : std::uint8_t { None, SendBlock, SendInline, SendEeprom, ReceiveValue, ReceiveBlock, ReceiveLine };
    /// After an attempt to receive has found nothing, the instruction's own cost passes before it falls asleep.
    enum class Waiting : std::uint8_t { No, WhileBusy, Asleep };

    Kind kind = Kind::None;
    std::uint8_t devices = 0;
    Arg place = {};
    /// For a string, 0 means up to a NUL.
    std::uint32_t count = 0;
    std::uint32_t done = 0;
    /// Spaces that go before the block.
    std::uint8_t padding = 0;
    Waiting waiting = Waiting::No;
    /// SeqIOCnt has passed 255, and with it any limit.
    bool ticksOverflowed = false;
};

/// The ST7's side of an MCALL.
struct MachineCodeCall {
    bool active = false;
    st7::Registers registers;
    Arg ccAndA;
    Arg yAndX;
    std::uint32_t callSite = 0;
};

/// A call as the debugger sees it. It lasts as long as its return address is on the stack.
struct ShadowFrame {
    CallFrame frame;
    bool isMachineCode = false;
    /// The stack pointer just after the call.
    std::uint8_t stackPointer = 0;
};

/// The instruction that has begun, or that halted the machine.
struct CurrentInstruction {
    std::uint32_t address = 0;
    /// These two stay those of the MCALL while machine code runs.
    ProgramBounds program;
    std::uint16_t offset = 0;
    /// Whether InstrCnt goes up when it completes.
    bool counts = true;
    bool jumped = false;
    /// When it completes, or its transfer goes on; `never` while only input can make it go on.
    Cycles busyUntil = 0;
    std::optional<ShadowFrame> call;
};

enum class Phase : std::uint8_t { BetweenInstructions, UnderWay, HaltedByInstruction };

struct State {
    Ram ram{};
    PagedMemory eeprom;
    /// A 32-bit count for each EEPROM page, kept paged so that snapshots share it.
    PagedMemory pageWrites;
    Line line;
    bool originalFirmware = false;
    /// The program that the machine was set up with, if any.
    std::optional<ProgramBounds> setUpProgram;

    Cycles now = 0;
    std::uint64_t steps = 0;
    Phase phase = Phase::BetweenInstructions;
    CurrentInstruction current;
    /// The last that the sequencer fetched, for the fault report.
    std::uint8_t lastOpcode = 0;
    Transfer transfer;
    MachineCodeCall machineCode;
    std::vector<ShadowFrame> frames;
    Halt halt = Halt::None;
    Fault haltCause;

    bool fileIsOpen = false;
    bool fileIsReadOnly = false;
    std::array<ReceiveQueue, maxConsoles> received;
    std::array<std::uint64_t, maxConsoles> consoleTraffic{};
    std::uint64_t eepromTraffic = 0;

    Micros time() const { return now / cyclesPerMicro; }
    std::uint16_t seqPc() const { return wordAt(ram, at::seqPc); }
    ProgramBounds program() const {
        return {wordAt(ram, at::seqStart), wordAt(ram, at::seqEnd), (ram[at::seqCtrl] & bits::inRam) != 0};
    }
    /// As Machine::pc().
    std::uint32_t pc() const {
        if (phase != Phase::BetweenInstructions)
            return current.address;
        return machineCode.active ? machineCodeBase + machineCode.registers.pc : program().codeAddress(seqPc());
    }
    /// Of the sequencer instruction at pc(), or of the MCALL that led there.
    std::uint16_t offset() const {
        const bool begun = phase != Phase::BetweenInstructions || machineCode.active;
        return begun ? current.offset : lowWord(seqPc() - unsigned{program().start});
    }

    void setProgram(const ProgramBounds& bounds);
    /// Sets SeqPC and ExecPC, as they stand between instructions.
    void setNextInstruction(std::uint32_t address) {
        setWordAt(ram, at::seqPc, address);
        setWordAt(ram, at::execPc, address);
    }
    void setHalt(Halt kind, Fault cause = {});
    void dropFinishedFrames();

    std::uint32_t writesToPage(std::size_t page) const;
    void countWriteToPage(std::size_t page);
};

/// What a byte of RAM holds after `value` is written to it: some bits of SeqCtrl cannot be written.
inline std::uint8_t afterWriting(const Ram& ram, std::size_t address, std::uint8_t value) {
    constexpr unsigned writable = bits::byteCarry | bits::wordCarry | bits::timedOut;
    return address == at::seqCtrl ? lowByte((ram[address] & ~writable) | (value & writable)) : value;
}

} // namespace vt::vtree
