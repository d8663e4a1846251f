// Joins what this IDE changed about one source with what other IDEs have stored meanwhile.
#pragma once

#include "app/ide/breakpoints/breakpoint_file.h"

namespace vt {

/// `stored` with the change made to it, and nothing else.
/// A breakpoint that is no longer stored comes back only if the change edits it; following its line is not an edit.
RememberedFile applyChange(const RememberedChange& change, const RememberedFile& stored);

} // namespace vt
