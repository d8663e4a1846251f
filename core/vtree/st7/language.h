#pragma once

#include "core/target/target.h"

namespace vt::vtree::st7 {

/// Colours and explains a disassembly. It is no machine of its own, and so not among allTargets().
const Target& language();

} // namespace vt::vtree::st7
