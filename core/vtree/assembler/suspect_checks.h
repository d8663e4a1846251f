#pragma once

#include "core/vtree/assembler/symbols.h"

namespace vt::vtree::assembler {

/// Warns of words that were taken for one kind of thing and likely meant as another. Names must have been bound.
void checkSuspects(Context& context, const Syntax& syntax, Symbols& symbols);

} // namespace vt::vtree::assembler
