// Part of the firmware is lost. What this project has defined in its place is marked as "ours".
#pragma once

#include <string_view>

namespace vt::vtree {

/// For an instruction, array or control variable: what about it is ours, as the end of a sentence. Empty if nothing.
std::string_view whatIsOurs(std::string_view name);

} // namespace vt::vtree
