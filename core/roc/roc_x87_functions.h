// The x87's transcendental, scaling and remainder functions, with Intel's special cases. `x` is st0 and `y` is st1.
#pragma once

#include "core/roc/roc_fpu.h"

namespace vt::roc {

struct X87Result {
    Real80 value = 0;
    /// The FpuStatus bits that it sets.
    unsigned status = 0;
};

namespace x87 {

/// The next four functions do not take such an angle.
bool isAngleTooLarge(Real80 x);
X87Result sine(Real80 x);
X87Result cosine(Real80 x);
X87Result tangent(Real80 x);
/// The 1 that fptan pushes.
X87Result tangentDivisor(Real80 x);
/// The angle of the point (x, y).
X87Result arcTangent(Real80 x, Real80 y);

/// y times the logarithm to base 2.
X87Result scaledLog(Real80 x, Real80 y);
X87Result scaledLogOfOnePlus(Real80 x, Real80 y);
X87Result powerOfTwoLessOne(Real80 x);

/// x times 2 to the power of y's whole part.
X87Result scale(Real80 x, Real80 y);
X87Result exponent(Real80 x);
X87Result significand(Real80 x);

/// Of x / y. C0, C3 and C1 are the quotient's low bits; or C2 says that x is only reduced, and needs another round.
X87Result truncatedRemainder(Real80 x, Real80 y);
X87Result nearestRemainder(Real80 x, Real80 y);

} // namespace x87
} // namespace vt::roc
