// The floating-point unit, which libx86emu lacks. Every exception is masked, so a bad operation gives a NaN.
#pragma once

#include "core/roc/roc_execution.h"
#include "core/roc/roc_fpu.h"

namespace vt::roc {

bool isX87(const ZydisDecodedInstruction& info);
/// Returns a bit for each of st0 to st7, as they are afterwards, that the instruction stored into.
unsigned executeX87(Execution& execution, Fpu& fpu);

} // namespace vt::roc
