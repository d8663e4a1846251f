#include "core/target/native_code.h"

#include <fmt/core.h>

namespace vt {

std::string nativeLabel(std::uint32_t address) {
    return fmt::format("L{:04X}", address);
}

} // namespace vt
