#pragma once

#include "core/target/target.h"

namespace vt::ssbc {

inline constexpr MemoryRange wholeMemory{0, 0, 0x10000};

std::unique_ptr<Machine> makeMachine(const Bytes& image, const SsbcSettings& settings);

} // namespace vt::ssbc
