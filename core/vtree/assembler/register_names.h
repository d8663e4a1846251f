#pragma once

#include "core/vtree/assembler/register_survey.h"

namespace vt::vtree::assembler {

/// Warns of variables that lie on each other or in the stack, and offers each a free register.
void checkRegisterNames(const Inspection& source, const RegisterFacts& facts);

/// Whether the name says that it is half of a word, as `countLow`, `count_hi` and `lo` do.
bool namesHalf(std::string_view name, std::string_view whole);

} // namespace vt::vtree::assembler
