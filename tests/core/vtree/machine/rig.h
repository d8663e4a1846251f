// Runs short programs and checks their results. A source has its lines between " / ".
#pragma once

#include "core/target/target.h"
#include "tests/support/test.h"

namespace vt::vtree {

Bytes assembleLines(const QString& lines);

/// In order: the OS "SYS", which sets register 9 to 77; "TUNE", which holds "abc"; the program "SHOW", which sets
/// register 8 to 66; and the read-only "FIXED", which holds "xy". They start at $800, $840, $880 and $8C0.
MachineSetup withSampleImage();

/// The report of its halt, or the one that the interrupt button would bring now.
QString reportIfInterrupted(const Machine& machine);

struct Rig {
    explicit Rig(const QString& lines, MachineSetup setup = {});

    StopReason run(const RunLimits& limits = {.steps = 100'000}) { return machine->run(limits, probes); }
    void type(std::size_t console, std::string_view text) const;

    /// Checks statements between "; ", such as "0=5; 2.w=0x1234; Gain[1]=16; SeqSP=111; serial=text", and gives
    /// those that are wrong. It also knows BC, WC, error, offset, time, steps, depth, light[n], usb and display.
    QString mismatches(const QString& expected) const;

    std::unique_ptr<Machine> machine;
    Probes probes;
};

/// For a data function: each row is a source and what it must leave. `error` is 0 unless it is named.
void addProgramColumns();
void addProgram(const char* name, const QString& lines, const QString& expected);
/// Runs the current row, with END after its source.
void checkProgram(const MachineSetup& setup = {}, std::string_view serial = {}, std::string_view usb = {});

} // namespace vt::vtree
