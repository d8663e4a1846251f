#pragma once

#include "core/vtree/assembler/inspection.h"

namespace vt::vtree::assembler {

/// Holds the operands of one instruction against what the instruction table says it uses of them.
/// Returns whether it found nothing to warn of.
bool checkOperands(const Inspection& inspection, BuiltOperands operands);

} // namespace vt::vtree::assembler
