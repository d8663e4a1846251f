#pragma once

#include "core/vtree/assembler/register_survey.h"

namespace vt::vtree::assembler {

/// Warns of what only the whole program shows: registers that are never written, that change size, or that clash.
void checkRegisters(const Inspection& source, const RegisterFacts& facts);

} // namespace vt::vtree::assembler
