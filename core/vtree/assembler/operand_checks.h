#pragma once

#include "core/vtree/assembler/inspection.h"

namespace vt::vtree::assembler {

/// Holds the operands of one instruction against what the instruction table says it uses of them.
/// Returns whether it found nothing to warn of.
bool checkOperands(const Inspection& inspection, BuiltOperands operands);

/// Adds the likely repair to the error of an operand that cannot be encoded. Only its mode and number need be set.
SyntaxError explainRefusal(const Inspection& inspection, const BuiltOperand& operand, SyntaxError error);

} // namespace vt::vtree::assembler
