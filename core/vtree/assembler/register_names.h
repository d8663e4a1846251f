#pragma once

#include "core/vtree/assembler/register_survey.h"

namespace vt::vtree::assembler {

/// Warns of variables that lie on each other or in the stack, and offers each a free register.
void checkRegisterNames(const Inspection& source, const RegisterFacts& facts);

} // namespace vt::vtree::assembler
