#include "core/roc/roc_x87_functions.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace vt::roc::x87 {
namespace {

constexpr X87Result invalid = {indefinite, InvalidOperation};

/// Finite and not zero.
bool isOrdinary(Real80 value) {
    return std::isfinite(value) && value != 0;
}

bool isDenormal(Real80 value) {
    return std::fpclassify(value) == FP_SUBNORMAL;
}

/// Adds the rules that all functions share: a NaN passes through, and one that is made from numbers is invalid.
X87Result finish(X87Result result, Real80 x, Real80 y = 0) {
    if (std::isnan(x) || std::isnan(y))
        return {x + y};
    if (std::isnan(result.value))
        return invalid;
    if ((result.status & ZeroDivide) == 0 && (isDenormal(x) || isDenormal(y)))
        result.status |= DenormalOperand;
    return result;
}

/// A finite result other than zero that was rounded, perhaps to zero or infinity.
X87Result inexact(Real80 value) {
    const unsigned range = std::isinf(value) ? NumericOverflow : std::isnormal(value) ? 0U : NumericUnderflow;
    return {value, InexactResult | range};
}

X87Result inexactIf(bool isInexact, Real80 value) {
    return isInexact ? inexact(value) : X87Result{value};
}

/// sin(x + quarterTurns * pi / 2), with the chip's pi, which has 66 bits.
Real80 shiftedSine(Real80 x, int quarterTurns) {
    constexpr Real80 halfPi = 0xC90FDAA22168C235p-63L;
    constexpr Real80 halfPiExcess = 0x1p-65L;
    const Real80 turns = std::nearbyint(x / halfPi);
    const Real80 rest = turns == 0 ? x : std::fma(turns, halfPiExcess, std::fma(-turns, halfPi, x));
    const int quadrant = (static_cast<int>(std::fmod(turns, 4.0L)) + 4 + quarterTurns) % 4;
    const Real80 value = quadrant % 2 == 0 ? std::sin(rest) : std::cos(rest);
    return quadrant < 2 ? value : -value;
}

X87Result ofAngle(Real80 x, auto function) {
    return finish(std::isfinite(x) ? inexactIf(x != 0, function()) : invalid, x);
}

/// `toBase2` is applied last, so that a denormal logarithm is not rounded on its own.
X87Result timesLog(Real80 y, Real80 log, Real80 toBase2, bool isLogOfZero) {
    if (isLogOfZero && isOrdinary(y))
        return {y * log, ZeroDivide};
    return inexactIf(isOrdinary(y) && isOrdinary(log), y * log * toBase2);
}

X87Result partialRemainder(Real80 x, Real80 y, bool roundsToNearest) {
    if (!std::isfinite(x) || std::isnan(y) || y == 0)
        return invalid;
    if (x == 0 || std::isinf(y))
        return {x};
    // Intel leaves the size of a round open, from 32 to 63 bits.
    if (const int gap = std::ilogb(x) - std::ilogb(y); gap >= 64)
        return {std::fmod(x, std::scalbn(y, gap - (32 + gap % 32))), C2};

    const Real80 divisor = std::abs(y);
    Real80 rest = std::fmod(std::abs(x), 8 * divisor);
    unsigned quotient = 0;
    for (const unsigned bit : {4U, 2U, 1U}) {
        if (rest >= bit * divisor) {
            rest -= bit * divisor;
            quotient += bit;
        }
    }
    if (roundsToNearest && (2 * rest > divisor || (2 * rest == divisor && quotient % 2 != 0))) {
        rest -= divisor;
        ++quotient;
    }
    const auto codeFor = [&](unsigned bit, unsigned code) { return (quotient & bit) != 0 ? code : 0; };
    return {std::signbit(x) ? -rest : rest, codeFor(4, C0) | codeFor(2, C3) | codeFor(1, C1)};
}

} // namespace

bool isAngleTooLarge(Real80 x) {
    return std::isfinite(x) && std::abs(x) >= 0x1p63L;
}

X87Result sine(Real80 x) {
    return ofAngle(x, [x] { return shiftedSine(x, 0); });
}

X87Result cosine(Real80 x) {
    return ofAngle(x, [x] { return shiftedSine(x, 1); });
}

X87Result tangent(Real80 x) {
    return ofAngle(x, [x] { return shiftedSine(x, 0) / shiftedSine(x, 1); });
}

X87Result tangentDivisor(Real80 x) {
    return finish(std::isfinite(x) ? X87Result{1} : invalid, x);
}

X87Result arcTangent(Real80 x, Real80 y) {
    const bool isZero = !std::signbit(x) && (y == 0 || (std::isinf(x) && std::isfinite(y)));
    return finish(inexactIf(!isZero, std::atan2(y, x)), x, y);
}

X87Result scaledLog(Real80 x, Real80 y) {
    return finish(timesLog(y, std::log2(x), 1, x == 0), x, y);
}

X87Result scaledLogOfOnePlus(Real80 x, Real80 y) {
    return finish(timesLog(y, std::log1p(x), std::numbers::log2e_v<Real80>, x == -1), x, y);
}

X87Result powerOfTwoLessOne(Real80 x) {
    const Real80 value = std::abs(x) < 1 ? std::expm1(x * std::numbers::ln2_v<Real80>) : std::exp2(x) - 1;
    return finish(inexactIf(isOrdinary(x), value), x);
}

X87Result scale(Real80 x, Real80 y) {
    if (!std::isfinite(y))
        return finish({x * std::exp2(y)}, x, y);
    // Any power beyond this one gives zero or infinity too.
    constexpr Real80 farthest = 1 << 16;
    const int power = static_cast<int>(std::clamp(y, -farthest, farthest));
    const Real80 value = std::scalbn(x, power);
    return finish(inexactIf(std::scalbn(value, -power) != x, value), x, y);
}

X87Result exponent(Real80 x) {
    return finish({std::logb(x), x == 0 ? ZeroDivide : 0U}, x);
}

X87Result significand(Real80 x) {
    return finish({isOrdinary(x) ? std::scalbn(x, -std::ilogb(x)) : x}, x);
}

X87Result truncatedRemainder(Real80 x, Real80 y) {
    return finish(partialRemainder(x, y, false), x, y);
}

X87Result nearestRemainder(Real80 x, Real80 y) {
    return finish(partialRemainder(x, y, true), x, y);
}

} // namespace vt::roc::x87
