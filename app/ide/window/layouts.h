// The ready arrangements of the views.
#pragma once

#include <cstdint>

class QMainWindow;

namespace vt {

class Docks;

enum class Layout : std::uint8_t { Writing, Debugging, Watching };

/// Places docks that have all been taken out of the window, for its present size and the code font.
void placeDocks(QMainWindow& window, const Docks& docks, Layout layout);

} // namespace vt
