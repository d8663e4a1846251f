#include "core/roc/roc_x87.h"

#include "core/roc/roc_x87_formats.h"
#include "core/roc/roc_x87_functions.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

namespace vt::roc {
namespace {

constexpr std::uint16_t allExceptionsMasked = 0x3F;

class X87 {
public:
    X87(Execution& execution, Fpu& fpu) : execution_(execution), info_(execution.info), fpu_(fpu) {}

    unsigned run() {
        const bool isMove = info_.meta.category == ZYDIS_CATEGORY_FCMOV;
        if (!isControl() && !isMove)
            setStatus(C1, 0);
        // Opcodes D8, DA, DC and DE are the arithmetic and compare grid, apart from DA with a register.
        const bool isGrid = info_.opcode % 2 == 0 && (info_.opcode != 0xDA || hasMemory());
        if (isGrid && info_.mnemonic != ZYDIS_MNEMONIC_FCOMPP)
            arithmetic();
        else if (isMove)
            moveIf();
        else
            other();
        if (!isControl())
            noteInstruction();
        return written_;
    }

private:
    bool hasMemory() const { return info_.raw.modrm.mod != 3; }
    unsigned namedIndex() const { return info_.raw.modrm.rm; }
    void setStatus(unsigned mask, unsigned bits) {
        fpu_.status = static_cast<std::uint16_t>((fpu_.status & ~mask) | bits);
    }

    /// These leave no trace in the environment, so that they can be used to look at it.
    bool isControl() const {
        constexpr std::array controls = {
            ZYDIS_MNEMONIC_FNINIT,       ZYDIS_MNEMONIC_FNCLEX,       ZYDIS_MNEMONIC_FLDCW,
            ZYDIS_MNEMONIC_FNSTCW,       ZYDIS_MNEMONIC_FNSTSW,       ZYDIS_MNEMONIC_FNSTENV,
            ZYDIS_MNEMONIC_FLDENV,       ZYDIS_MNEMONIC_FNSAVE,       ZYDIS_MNEMONIC_FRSTOR,
            ZYDIS_MNEMONIC_FWAIT,        ZYDIS_MNEMONIC_FENI8087_NOP, ZYDIS_MNEMONIC_FDISI8087_NOP,
            ZYDIS_MNEMONIC_FSETPM287_NOP};
        return std::ranges::find(controls, info_.mnemonic) != controls.end();
    }
    void noteInstruction() {
        const auto& modrm = info_.raw.modrm;
        fpu_.lastInstruction = execution_.start;
        fpu_.lastOpcode =
            static_cast<std::uint16_t>((info_.opcode & 7) << 8 | modrm.mod << 6 | modrm.reg << 3 | modrm.rm);
        for (std::size_t operand = 0; operand < info_.operand_count; ++operand) {
            if (execution_.isMemory(operand))
                fpu_.lastOperand = execution_.addressOf(operand);
        }
    }

    Real80 get(unsigned index) {
        if (!fpu_.stack[index])
            setStatus(C1, InvalidOperation | StackFault);
        return fpu_.stack[index].value_or(indefinite);
    }
    void set(unsigned index, Real80 value) {
        fpu_.stack[index] = value;
        written_ |= 1U << index;
    }
    /// Makes register `index` the new st0.
    void turnTo(unsigned index) {
        std::rotate(fpu_.stack.begin(), fpu_.stack.begin() + index, fpu_.stack.end());
        written_ = std::rotr(static_cast<std::uint8_t>(written_), static_cast<int>(index));
        setStatus(TopBits, (fpu_.status + (index << 11)) & TopBits);
    }
    void push(Real80 value) {
        turnTo(Fpu::depth - 1);
        const bool overflows = fpu_.stack[0].has_value();
        if (overflows)
            setStatus(0, InvalidOperation | StackFault | C1);
        set(0, overflows ? indefinite : value);
    }
    void pop(int count = 1) {
        for (; count > 0; --count) {
            fpu_.stack[0].reset();
            turnTo(1);
        }
    }

    Real80 rounded(Real80 value) const {
        switch (fpu_.control >> 10 & 3) {
        case 0: return std::nearbyint(value);
        case 1: return std::floor(value);
        case 2: return std::ceil(value);
        default: return std::trunc(value);
        }
    }

    /// The operand in memory, or else the register that the instruction names.
    Real80 source() {
        if (!hasMemory())
            return get(namedIndex());
        const unsigned bits = execution_.bitsOf(0);
        if (info_.mnemonic == ZYDIS_MNEMONIC_FBLD)
            return loadPackedDecimal(execution_, execution_.addressOf(0));
        if (bits == 80)
            return loadExtended(execution_, execution_.addressOf(0));
        const std::uint64_t raw = execution_.read(0);
        if (execution_.instruction.operands[0].element_type == ZYDIS_ELEMENT_TYPE_INT)
            return static_cast<Real80>(signExtend(raw, bits));
        return bits == 32 ? Real80{std::bit_cast<float>(static_cast<std::uint32_t>(raw))} : std::bit_cast<double>(raw);
    }

    void storeDecimal() {
        if (!storePackedDecimal(execution_, execution_.addressOf(0), rounded(get(0))))
            setStatus(0, InvalidOperation);
    }

    void storeReal() {
        const Real80 value = get(0);
        if (!hasMemory())
            set(namedIndex(), value);
        else if (execution_.bitsOf(0) == 32)
            execution_.write(0, std::bit_cast<std::uint32_t>(static_cast<float>(value)));
        else if (execution_.bitsOf(0) == 64)
            execution_.write(0, std::bit_cast<std::uint64_t>(static_cast<double>(value)));
        else
            storeExtended(execution_, execution_.addressOf(0), value);
    }

    /// What does not fit is stored as the lowest integer.
    void storeInteger() {
        const Real80 value = rounded(get(0));
        const Real80 limit = std::ldexp(1.0L, static_cast<int>(execution_.bitsOf(0)) - 1);
        const bool fits = value >= -limit && value < limit;
        if (!fits)
            setStatus(0, InvalidOperation);
        execution_.write(0, static_cast<std::uint64_t>(static_cast<std::int64_t>(fits ? value : -limit)));
    }

    /// Notes an operation that made a NaN out of numbers.
    Real80 checked(Real80 result, Real80 a, Real80 b) {
        if (!std::isnan(result) || std::isnan(a) || std::isnan(b))
            return result;
        setStatus(0, InvalidOperation);
        return indefinite;
    }

    Real80 quotient(Real80 dividend, Real80 divisor) {
        if (divisor == 0 && dividend != 0 && std::isfinite(dividend))
            setStatus(0, ZeroDivide);
        return dividend / divisor;
    }

    /// The middle bits of the second byte choose the operation, always in terms of st0 and the other operand.
    void arithmetic() {
        const Real80 other = source();
        const Real80 top = get(0);
        const bool pops = info_.opcode == 0xDE && !hasMemory();
        Real80 result = 0;
        switch (info_.raw.modrm.reg) {
        case 0: result = top + other; break;
        case 1: result = top * other; break;
        case 2: return compare(other, pops ? 1 : 0);
        case 3: return compare(other, 1);
        case 4: result = top - other; break;
        case 5: result = other - top; break;
        case 6: result = quotient(top, other); break;
        default: result = quotient(other, top);
        }
        const bool underflows = !fpu_.stack[0] || (!hasMemory() && !fpu_.stack[namedIndex()]);
        set(hasMemory() || info_.opcode == 0xD8 ? 0 : namedIndex(),
            underflows ? indefinite : checked(result, top, other));
        pop(pops ? 1 : 0);
    }

    /// Comparing a NaN is invalid, except for the instructions that are made for it.
    bool checkUnordered(Real80 a, Real80 b) {
        constexpr std::array tolerant = {ZYDIS_MNEMONIC_FUCOM, ZYDIS_MNEMONIC_FUCOMP, ZYDIS_MNEMONIC_FUCOMPP,
                                         ZYDIS_MNEMONIC_FUCOMI, ZYDIS_MNEMONIC_FUCOMIP};
        const bool unordered = std::isunordered(a, b);
        if (unordered && std::ranges::find(tolerant, info_.mnemonic) == tolerant.end())
            setStatus(0, InvalidOperation);
        return unordered;
    }

    void compare(Real80 other, int pops) {
        const Real80 top = get(0);
        setStatus(C0 | C2 | C3, checkUnordered(top, other) ? C0 | C2 | C3 : top < other ? C0 : top == other ? C3 : 0U);
        pop(pops);
    }

    void compareIntoFlags(int pops) {
        const Real80 other = source();
        const Real80 top = get(0);
        const bool unordered = checkUnordered(top, other);
        execution_.setFlag(ZeroFlag, unordered || top == other);
        execution_.setFlag(CarryFlag, unordered || top < other);
        execution_.setFlag(ParityFlag, unordered);
        for (const Flag cleared : {OverflowFlag, SignFlag, AdjustFlag})
            execution_.setFlag(cleared, false);
        pop(pops);
    }

    void classify() {
        const Real80 value = fpu_.stack[0].value_or(0);
        const unsigned kind = !fpu_.stack[0]         ? C3 | C0
                              : std::isnan(value)    ? C0
                              : std::isinf(value)    ? C2 | C0
                              : value == 0           ? C3
                              : std::isnormal(value) ? C2
                                                     : C3 | C2;
        setStatus(C0 | C1 | C2 | C3, kind | (std::signbit(value) ? C1 : 0U));
    }

    void moveIf() {
        constexpr std::array<unsigned, 4> belowEqualEitherUnordered = {0x2, 0x4, 0x6, 0xA};
        const Real80 value = source();
        if (!fpu_.stack[0] || !fpu_.stack[namedIndex()])
            set(0, get(fpu_.stack[0] ? namedIndex() : 0));
        else if (execution_.conditionHolds(belowEqualEitherUnordered[info_.raw.modrm.reg % 4U] | (info_.opcode & 1U)))
            set(0, value);
    }

    void exchange() {
        const Real80 top = get(0);
        set(0, source());
        set(namedIndex(), top);
    }

    /// Gives the value, and takes over the flags. Of the condition codes, those in `codes` are replaced.
    Real80 accept(const X87Result& result, unsigned codes = 0) {
        setStatus(codes, result.status);
        return result.value;
    }

    /// Replaces st0 with one function of it, and pushes another. With no room for that, both are indefinite.
    void replaceAndPush(X87Result (*first)(Real80), X87Result (*second)(Real80)) {
        const bool overflows = fpu_.stack[0] && fpu_.stack.back();
        const Real80 top = overflows ? indefinite : get(0);
        const bool underflows = !fpu_.stack[0];
        set(0, accept(first(top)));
        push(accept(second(top)));
        if (underflows)
            setStatus(C1, 0);
    }

    /// An angle that is too large stays where it is, and C2 says so.
    void trigonometry(X87Result (*first)(Real80), X87Result (*second)(Real80) = nullptr) {
        const bool overflows = second != nullptr && fpu_.stack.back();
        if (!overflows && x87::isAngleTooLarge(get(0)))
            return setStatus(0, C2);
        setStatus(C2, 0);
        if (second != nullptr)
            replaceAndPush(first, second);
        else
            set(0, accept(first(get(0))));
    }

    /// An empty register makes the result indefinite, whatever the other holds.
    X87Result ofTopTwo(X87Result (*function)(Real80, Real80)) {
        const Real80 top = get(0);
        const Real80 next = get(1);
        return fpu_.stack[0] && fpu_.stack[1] ? function(top, next) : X87Result{indefinite};
    }

    void replaceTopTwo(X87Result (*function)(Real80, Real80)) {
        set(1, accept(ofTopTwo(function)));
        pop();
    }

    /// With no quotient, C0 and C3 stay as they are.
    void takeRemainder(X87Result (*function)(Real80, Real80)) {
        const X87Result result = ofTopTwo(function);
        set(0, accept(result, std::isnan(result.value) ? C2 : C0 | C2 | C3));
    }

    void restore(void (*load)(const Execution&, Fpu&)) {
        load(execution_, fpu_);
        written_ = 0xFF;
    }

    void other() {
        switch (info_.mnemonic) {
        case ZYDIS_MNEMONIC_FLD:
        case ZYDIS_MNEMONIC_FILD:
        case ZYDIS_MNEMONIC_FBLD: return push(source());
        case ZYDIS_MNEMONIC_FLDZ: return push(0);
        case ZYDIS_MNEMONIC_FLD1: return push(1);
        case ZYDIS_MNEMONIC_FLDPI: return push(std::numbers::pi_v<Real80>);
        case ZYDIS_MNEMONIC_FLDL2E: return push(std::numbers::log2e_v<Real80>);
        case ZYDIS_MNEMONIC_FLDLN2: return push(std::numbers::ln2_v<Real80>);
        case ZYDIS_MNEMONIC_FLDL2T: return push(std::log2(10.0L));
        case ZYDIS_MNEMONIC_FLDLG2: return push(std::log10(2.0L));

        case ZYDIS_MNEMONIC_FST: return storeReal();
        case ZYDIS_MNEMONIC_FIST: return storeInteger();
        case ZYDIS_MNEMONIC_FSTPNCE:
        case ZYDIS_MNEMONIC_FSTP: storeReal(); return pop();
        case ZYDIS_MNEMONIC_FISTP: storeInteger(); return pop();
        case ZYDIS_MNEMONIC_FBSTP: storeDecimal(); return pop();
        case ZYDIS_MNEMONIC_FXCH: return exchange();

        case ZYDIS_MNEMONIC_FTST: return compare(0, 0);
        case ZYDIS_MNEMONIC_FUCOM: return compare(source(), 0);
        case ZYDIS_MNEMONIC_FUCOMP: return compare(source(), 1);
        case ZYDIS_MNEMONIC_FCOMPP:
        case ZYDIS_MNEMONIC_FUCOMPP: return compare(source(), 2);
        case ZYDIS_MNEMONIC_FCOMI:
        case ZYDIS_MNEMONIC_FUCOMI: return compareIntoFlags(0);
        case ZYDIS_MNEMONIC_FCOMIP:
        case ZYDIS_MNEMONIC_FUCOMIP: return compareIntoFlags(1);
        case ZYDIS_MNEMONIC_FXAM: return classify();

        case ZYDIS_MNEMONIC_FSQRT: return set(0, checked(std::sqrt(get(0)), get(0), 0));
        case ZYDIS_MNEMONIC_FABS: return set(0, fpu_.stack[0] ? std::abs(get(0)) : get(0));
        case ZYDIS_MNEMONIC_FCHS: return set(0, fpu_.stack[0] ? -get(0) : get(0));
        case ZYDIS_MNEMONIC_FRNDINT: return set(0, rounded(get(0)));

        case ZYDIS_MNEMONIC_FSIN: return trigonometry(x87::sine);
        case ZYDIS_MNEMONIC_FCOS: return trigonometry(x87::cosine);
        case ZYDIS_MNEMONIC_FSINCOS: return trigonometry(x87::sine, x87::cosine);
        case ZYDIS_MNEMONIC_FPTAN: return trigonometry(x87::tangent, x87::tangentDivisor);
        case ZYDIS_MNEMONIC_FPATAN: return replaceTopTwo(x87::arcTangent);
        case ZYDIS_MNEMONIC_FYL2X: return replaceTopTwo(x87::scaledLog);
        case ZYDIS_MNEMONIC_FYL2XP1: return replaceTopTwo(x87::scaledLogOfOnePlus);
        case ZYDIS_MNEMONIC_F2XM1: return set(0, accept(x87::powerOfTwoLessOne(get(0))));
        case ZYDIS_MNEMONIC_FSCALE: return set(0, accept(ofTopTwo(x87::scale)));
        case ZYDIS_MNEMONIC_FPREM: return takeRemainder(x87::truncatedRemainder);
        case ZYDIS_MNEMONIC_FPREM1: return takeRemainder(x87::nearestRemainder);
        case ZYDIS_MNEMONIC_FXTRACT: return replaceAndPush(x87::exponent, x87::significand);

        case ZYDIS_MNEMONIC_FNSTENV:
            storeEnvironment(execution_, fpu_);
            fpu_.control |= allExceptionsMasked;
            return;
        case ZYDIS_MNEMONIC_FLDENV: return restore(loadEnvironment);
        case ZYDIS_MNEMONIC_FRSTOR: return restore(loadWholeState);
        case ZYDIS_MNEMONIC_FNSAVE: storeWholeState(execution_, fpu_); [[fallthrough]];
        case ZYDIS_MNEMONIC_FNINIT: fpu_ = {}; return;
        case ZYDIS_MNEMONIC_FNCLEX: return setStatus(ExceptionBits, 0);
        case ZYDIS_MNEMONIC_FLDCW: fpu_.control = static_cast<std::uint16_t>(execution_.read(0)); return;
        case ZYDIS_MNEMONIC_FNSTCW: return execution_.write(0, fpu_.control);
        case ZYDIS_MNEMONIC_FNSTSW: return execution_.write(0, fpu_.status);
        case ZYDIS_MNEMONIC_FFREE: return fpu_.stack[namedIndex()].reset();
        case ZYDIS_MNEMONIC_FFREEP: fpu_.stack[namedIndex()].reset(); return pop();
        case ZYDIS_MNEMONIC_FINCSTP: return turnTo(1);
        case ZYDIS_MNEMONIC_FDECSTP: return turnTo(Fpu::depth - 1);
        case ZYDIS_MNEMONIC_FENI8087_NOP:
        case ZYDIS_MNEMONIC_FDISI8087_NOP:
        case ZYDIS_MNEMONIC_FSETPM287_NOP:
        case ZYDIS_MNEMONIC_FNOP:
        case ZYDIS_MNEMONIC_FWAIT: return;
        default: execution_.refuse();
        }
    }

    Execution& execution_;
    const ZydisDecodedInstruction& info_;
    Fpu& fpu_;
    unsigned written_ = 0;
};

} // namespace

bool isX87(const ZydisDecodedInstruction& info) {
    return info.mnemonic == ZYDIS_MNEMONIC_FWAIT ||
           (info.opcode_map == ZYDIS_OPCODE_MAP_DEFAULT && info.opcode >= 0xD8 && info.opcode <= 0xDF);
}

unsigned executeX87(Execution& execution, Fpu& fpu) {
    Fpu changed = fpu;
    const unsigned written = X87(execution, changed).run();
    fpu = changed;
    return written;
}

} // namespace vt::roc
