// The state of the floating-point unit.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>

namespace vt::roc {

using Real80 = long double;

/// The NaN that an invalid operation gives.
inline constexpr Real80 indefinite = -std::numeric_limits<Real80>::quiet_NaN();

enum FpuStatus : unsigned {
    InvalidOperation = 0x1,
    DenormalOperand = 0x2,
    ZeroDivide = 0x4,
    NumericOverflow = 0x8,
    NumericUnderflow = 0x10,
    InexactResult = 0x20,
    StackFault = 0x40,
    ExceptionBits = 0x80FF,
    C0 = 0x100,
    C1 = 0x200,
    C2 = 0x400,
    TopBits = 0x3800,
    C3 = 0x4000,
};

/// As fninit leaves it.
struct Fpu {
    static constexpr unsigned depth = 8;

    /// st0 first; empty registers hold nothing.
    std::array<std::optional<Real80>, depth> stack{};
    std::uint16_t control = 0x037F;
    /// Bits 11 to 13 count the pushes down, as on the chip.
    std::uint16_t status = 0;

    /// What the environment tells of the latest instruction: its low 11 bits and two addresses.
    std::uint16_t lastOpcode = 0;
    std::uint32_t lastInstruction = 0;
    std::uint32_t lastOperand = 0;
};

} // namespace vt::roc
