#include "core/roc/roc_x87_formats.h"

#include <algorithm>
#include <cmath>

namespace vt::roc {
namespace {

constexpr int exponentBias = 16383;
constexpr std::uint64_t integerBit = std::uint64_t{1} << 63;
constexpr std::uint32_t extendedSize = 10;

struct TenBytes {
    std::uint64_t low = 0;
    /// Without the sign.
    std::uint64_t high = 0;
    bool isNegative = false;
};

TenBytes loadTenBytes(const Execution& execution, std::uint32_t address) {
    const std::uint64_t low = execution.load(address, 8);
    const std::uint64_t high = execution.load(address + 8, 2);
    return {low, high & 0x7FFF, (high & 0x8000) != 0};
}

void storeTenBytes(Execution& execution, std::uint32_t address, const TenBytes& bytes) {
    execution.store(address, 8, bytes.low);
    execution.store(address + 8, 2, bytes.high | (bytes.isNegative ? 0x8000 : 0));
}

/// The environment's fields, in order.
enum EnvironmentField : std::uint8_t {
    ControlField,
    StatusField,
    TagField,
    InstructionField,
    CodeSelectorField,
    OperandField,
    DataSelectorField,
    EnvironmentFields,
};

std::uint32_t environmentFieldSize(const Execution& execution) {
    return execution.info.operand_width / 8U;
}

std::uint32_t environmentAddress(const Execution& execution, std::uint32_t field) {
    return execution.addressOf(0) + field * environmentFieldSize(execution);
}

std::uint32_t savedRegisterAddress(const Execution& execution, unsigned index) {
    return environmentAddress(execution, EnvironmentFields) + index * extendedSize;
}

enum RegisterTag : unsigned { ValidTag, ZeroTag, SpecialTag, EmptyTag };

RegisterTag tagOf(const std::optional<Real80>& value) {
    return !value ? EmptyTag : *value == 0 ? ZeroTag : std::isnormal(*value) ? ValidTag : SpecialTag;
}

/// Tags go by the chip's registers, which stay in place as the stack turns.
unsigned chipRegisterOf(const Fpu& fpu, unsigned index) {
    return (((fpu.status & TopBits) >> 11) + index) % Fpu::depth;
}

} // namespace

Real80 loadExtended(const Execution& execution, std::uint32_t address) {
    const auto [low, exponent, isNegative] = loadTenBytes(execution, address);
    Real80 magnitude = low == integerBit ? std::numeric_limits<Real80>::infinity() : -indefinite;
    if (exponent != 0x7FFF)
        magnitude = std::ldexp(static_cast<Real80>(low), std::max(static_cast<int>(exponent), 1) - exponentBias - 63);
    return isNegative ? -magnitude : magnitude;
}

void storeExtended(Execution& execution, std::uint32_t address, Real80 value) {
    TenBytes bytes{std::isnan(value) ? integerBit | integerBit >> 1 : integerBit, 0x7FFF, std::signbit(value)};
    if (std::isfinite(value)) {
        const int exponent = value == 0 ? 0 : std::max(std::ilogb(value) + exponentBias, 0);
        bytes.low = static_cast<std::uint64_t>(std::ldexp(std::abs(value), exponentBias + 63 - std::max(exponent, 1)));
        bytes.high = static_cast<std::uint64_t>(exponent);
    }
    storeTenBytes(execution, address, bytes);
}

Real80 loadPackedDecimal(const Execution& execution, std::uint32_t address) {
    const auto [low, high, isNegative] = loadTenBytes(execution, address);
    Real80 magnitude = 0;
    for (int digit = 17; digit >= 0; --digit)
        magnitude = magnitude * 10 + static_cast<Real80>((digit < 16 ? low : high) >> digit % 16 * 4 & 0xF);
    return isNegative ? -magnitude : magnitude;
}

bool storePackedDecimal(Execution& execution, std::uint32_t address, Real80 whole) {
    if (std::isnan(whole) || std::abs(whole) >= 1e18L) {
        storeExtended(execution, address, indefinite);
        return false;
    }
    TenBytes bytes{.isNegative = std::signbit(whole)};
    auto rest = static_cast<std::uint64_t>(std::abs(whole));
    for (unsigned digit = 0; rest != 0; ++digit, rest /= 10)
        (digit < 16 ? bytes.low : bytes.high) |= rest % 10 << digit % 16 * 4;
    storeTenBytes(execution, address, bytes);
    return true;
}

void loadEnvironment(const Execution& execution, Fpu& fpu) {
    std::array<std::uint32_t, EnvironmentFields> fields{};
    for (std::uint32_t field = 0; field < fields.size(); ++field) {
        fields[field] = static_cast<std::uint32_t>(
            execution.load(environmentAddress(execution, field), environmentFieldSize(execution)));
    }
    std::array<Real80, Fpu::depth> chipRegisters{};
    for (unsigned index = 0; index < Fpu::depth; ++index)
        chipRegisters[chipRegisterOf(fpu, index)] = fpu.stack[index].value_or(0);

    fpu = {.control = static_cast<std::uint16_t>(fields[ControlField]),
           .status = static_cast<std::uint16_t>(fields[StatusField]),
           .lastOpcode = static_cast<std::uint16_t>(fields[CodeSelectorField] >> 16 & 0x7FF),
           .lastInstruction = fields[InstructionField],
           .lastOperand = fields[OperandField]};
    for (unsigned index = 0; index < Fpu::depth; ++index) {
        const unsigned chipRegister = chipRegisterOf(fpu, index);
        if ((fields[TagField] >> 2 * chipRegister & 3) != EmptyTag)
            fpu.stack[index] = chipRegisters[chipRegister];
    }
}

void storeEnvironment(Execution& execution, const Fpu& fpu) {
    std::uint32_t tags = 0;
    for (unsigned index = 0; index < Fpu::depth; ++index)
        tags |= tagOf(fpu.stack[index]) << 2 * chipRegisterOf(fpu, index);
    constexpr std::uint32_t reserved = 0xFFFF0000;
    const std::array<std::uint32_t, EnvironmentFields> fields = {reserved | fpu.control,
                                                                 reserved | fpu.status,
                                                                 reserved | tags,
                                                                 fpu.lastInstruction,
                                                                 std::uint32_t{fpu.lastOpcode} << 16 |
                                                                     execution.readRegister(ZYDIS_REGISTER_CS),
                                                                 fpu.lastOperand,
                                                                 reserved | execution.readRegister(ZYDIS_REGISTER_DS)};
    for (std::uint32_t field = 0; field < fields.size(); ++field)
        execution.store(environmentAddress(execution, field), environmentFieldSize(execution), fields[field]);
}

void loadWholeState(const Execution& execution, Fpu& fpu) {
    loadEnvironment(execution, fpu);
    for (unsigned index = 0; index < Fpu::depth; ++index) {
        const Real80 value = loadExtended(execution, savedRegisterAddress(execution, index));
        if (fpu.stack[index])
            fpu.stack[index] = value;
    }
}

void storeWholeState(Execution& execution, const Fpu& fpu) {
    storeEnvironment(execution, fpu);
    for (unsigned index = 0; index < Fpu::depth; ++index)
        storeExtended(execution, savedRegisterAddress(execution, index), fpu.stack[index].value_or(0));
}

} // namespace vt::roc
