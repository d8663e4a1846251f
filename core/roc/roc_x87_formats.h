// How the floating-point unit's own formats lie in memory.
#pragma once

#include "core/roc/roc_execution.h"
#include "core/roc/roc_fpu.h"

namespace vt::roc {

Real80 loadExtended(const Execution& execution, std::uint32_t address);
void storeExtended(Execution& execution, std::uint32_t address, Real80 value);

Real80 loadPackedDecimal(const Execution& execution, std::uint32_t address);
/// If the whole number has more than 18 digits or is none, stores the indefinite and gives false.
bool storePackedDecimal(Execution& execution, std::uint32_t address, Real80 whole);

/// These use the instruction's operand, in the layout of protected mode for its operand size.
void loadEnvironment(const Execution& execution, Fpu& fpu);
void storeEnvironment(Execution& execution, const Fpu& fpu);
/// The environment, and then st0 to st7.
void loadWholeState(const Execution& execution, Fpu& fpu);
void storeWholeState(Execution& execution, const Fpu& fpu);

} // namespace vt::roc
