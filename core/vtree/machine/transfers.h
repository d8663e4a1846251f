// Input and output. An instruction sets up State::transfer and moves its first byte; the run loop moves each
// further one when its time has come, so a transfer can be paused anywhere.
#pragma once

#include "core/vtree/machine/sequencer.h"

namespace vt::vtree {

/// `devices` is a device mask. The S, U and D forms of an instruction pass a fixed one.
namespace op {
void inp(Sequencer& cpu, Arg dest, std::uint16_t devices);
void ainp(Sequencer& cpu, Arg dest, Arg count, std::uint16_t devices);
void input(Sequencer& cpu, Arg dest, Arg length);
void out(Sequencer& cpu, Arg value, std::uint16_t devices);
void aout(Sequencer& cpu, Arg src, Arg count, std::uint16_t devices);
void dout(Sequencer& cpu, Arg value, Arg format, std::uint16_t devices);
void hout(Sequencer& cpu, Arg value, Arg format, std::uint16_t devices);
void sout(Sequencer& cpu, Arg length, std::uint16_t devices);
void spout(Sequencer& cpu, Arg length, Arg address, std::uint16_t devices);
} // namespace op

/// Moves one byte, or tries to, and sets the time of the next attempt.
void continueTransfer(Sequencer& cpu);

/// Nothing but input can bring the transfer on.
bool transferAwaitsInput(const State& state);
std::size_t awaitedConsoleOf(const State& state);

/// After anything has come from outside, a transfer that is waiting looks again in the next microsecond.
/// Not in this one: the state at a given step and time must not depend on whether a run has been tried since.
void wakeTransfer(State& state);

} // namespace vt::vtree
