#include "core/vtree/st7/st7.h"

#include "core/vtree/st7/opcodes.h"

namespace vt::vtree::st7 {
namespace {

constexpr std::uint16_t trapVector = 0xFFFC;

class Execution {
public:
    Execution(Registers& registers, Bus& bus) : r_(registers), bus_(bus), memory_(bus.memory()) {}

    Outcome run() {
        opcode_ = fetch();
        if (Prefix::is(opcode_)) {
            prefix_ = {byte(opcode_)};
            opcode_ = fetch();
        }
        const OpcodeRow& row = opcodeTable[opcode_];
        if (!prefix_.allows(row))
            throw Failure{Failure::Cause::IllegalOpcode, word(unsigned{prefix_.value} << 8 | opcode_)};
        address_ = fetchAddress(row.inMemory());
        perform(row.action, row.first, row.second);
        return {byte(row.cycles + prefix_.cycles()), event_, end_};
    }

private:
    static std::uint8_t byte(unsigned value) { return static_cast<std::uint8_t>(value); }
    static std::uint16_t word(unsigned value) { return static_cast<std::uint16_t>(value); }

    std::uint16_t present(unsigned address) const {
        if (word(address) >= memory_.size())
            throw Failure{Failure::Cause::AbsentMemory, word(address)};
        return word(address);
    }
    unsigned read(unsigned address) const { return memory_[present(address)]; }
    void write(unsigned address, unsigned value) { bus_.write(present(address), byte(value)); }
    unsigned fetch() {
        const unsigned value = read(r_.pc);
        end_ = ++r_.pc;
        return value;
    }
    void push(unsigned value) { write(stackPage + r_.sp--, value); }
    std::uint8_t pop() { return byte(read(stackPage + ++r_.sp)); }

    std::uint8_t& index() { return prefix_.usesY() ? r_.y : r_.x; }
    unsigned shortAddress() { return prefix_.usesPointer() ? read(fetch()) : fetch(); }
    unsigned longAddress() {
        const unsigned first = fetch();
        return prefix_.usesPointer() ? read(first) << 8 | read(first + 1) : first << 8 | fetch();
    }
    unsigned relativeTo(unsigned offset) const { return relativeTarget(r_.pc, offset); }
    unsigned fetchAddress(Site site) {
        switch (site) {
        case Site::Immediate: fetch(); return r_.pc - 1U;
        case Site::Indexed: return index();
        case Site::Short: return shortAddress();
        case Site::Long: return longAddress();
        case Site::ShortIndexed: return shortAddress() + index();
        case Site::LongIndexed: return longAddress() + index();
        case Site::Relative: return relativeTo(shortAddress());
        default: return 0;
        }
    }

    std::uint8_t& registerAt(Site site) {
        switch (site) {
        case Site::A: return r_.a;
        case Site::Index: return index();
        case Site::OtherIndex: return prefix_.usesY() ? r_.x : r_.y;
        case Site::S: return r_.sp;
        default: return r_.cc;
        }
    }
    unsigned load(Site site) { return isRegister(site) ? registerAt(site) : read(address_); }
    void store(Site site, unsigned value) {
        if (isRegister(site))
            registerAt(site) = byte(site == Site::Cc ? value | flag::unused : value);
        else
            write(address_, value);
    }

    bool has(std::uint8_t flags) const { return (r_.cc & flags) != 0; }
    unsigned carry() const { return r_.cc & flag::carry; }
    void setFlag(unsigned flags, bool on) { r_.cc = byte(on ? r_.cc | flags : r_.cc & ~flags); }
    /// Sets N and Z from the low byte, and gives that.
    std::uint8_t result(unsigned value) {
        setFlag(flag::negative, (value & 0x80) != 0);
        setFlag(flag::zero, byte(value) == 0);
        return byte(value);
    }
    std::uint8_t resultWithCarry(unsigned value, unsigned carryOut) {
        setFlag(flag::carry, carryOut != 0);
        return result(value);
    }
    std::uint8_t add(unsigned value, unsigned carryIn) {
        setFlag(flag::halfCarry, (r_.a & 0xFU) + (value & 0xF) + carryIn > 0xF);
        const unsigned sum = r_.a + value + carryIn;
        return resultWithCarry(sum, sum >> 8);
    }
    std::uint8_t subtract(unsigned from, unsigned value) { return resultWithCarry(from - value, (from - value) >> 8); }
    std::uint8_t shiftRight(unsigned value, unsigned topBit) {
        return resultWithCarry(value >> 1 | topBit << 7, value & 1);
    }
    std::uint8_t shiftLeft(unsigned value, unsigned lowBit) { return resultWithCarry(value << 1 | lowBit, value >> 7); }

    unsigned bitMask() const { return 1U << selectorOf(opcode_); }
    void jumpIfBitIs(bool wanted) {
        const bool isSet = (read(address_) & bitMask()) != 0;
        const unsigned target = relativeTo(fetch());
        setFlag(flag::carry, isSet);
        if (isSet == wanted)
            r_.pc = word(target);
    }

    /// The odd opcode of each pair jumps if its flags are set, the even one if they are clear.
    void jumpRelative() {
        // JRF has no flag. JRIH tests the interrupt line, which is always high, as the unused bits are.
        static constexpr std::array<std::uint8_t, 8> tested = {0,
                                                               flag::carry | flag::zero,
                                                               flag::carry,
                                                               flag::zero,
                                                               flag::halfCarry,
                                                               flag::negative,
                                                               flag::interruptMask,
                                                               flag::unused};
        if (has(tested[selectorOf(opcode_)]) == (opcode_ % 2 == 1))
            r_.pc = word(address_);
    }

    void multiply() {
        const unsigned product = unsigned{index()} * r_.a;
        index() = byte(product >> 8);
        r_.a = byte(product);
        setFlag(flag::halfCarry | flag::carry, false);
    }

    /// A load from one register to another leaves the flags alone.
    void copy(Site to, Site from) { store(to, isRegister(to) && isRegister(from) ? load(from) : result(load(from))); }

    void call(unsigned target) {
        push(r_.pc);
        push(r_.pc >> 8U);
        r_.pc = word(target);
        event_ = Event::Call;
    }
    void returnFromCall() {
        const unsigned high = pop();
        r_.pc = word(high << 8 | pop());
        event_ = Event::Return;
    }
    void returnFromInterrupt() {
        for (const Site saved : {Site::Cc, Site::A, Site::Index})
            store(saved, pop());
        returnFromCall();
    }
    void trap() {
        call(read(trapVector) << 8 | read(trapVector + 1));
        for (const std::uint8_t saved : {r_.x, r_.a, r_.cc})
            push(saved);
        setFlag(flag::interruptMask, true);
    }
    void sleep(Event event) {
        setFlag(flag::interruptMask, false);
        event_ = event;
    }

    void perform(Action action, Site first, Site second) {
        using enum Action;
        switch (action) {
        case Btjt: return jumpIfBitIs(true);
        case Btjf: return jumpIfBitIs(false);
        case Bset: return store(first, load(first) | bitMask());
        case Bres: return store(first, load(first) & ~bitMask());
        case Jr: return jumpRelative();
        case Neg: return store(first, subtract(0, load(first)));
        case Cpl: return store(first, resultWithCarry(~load(first), 1));
        case Srl: return store(first, shiftRight(load(first), 0));
        case Rrc: return store(first, shiftRight(load(first), carry()));
        case Sra: return store(first, shiftRight(load(first), load(first) >> 7));
        case Sll: return store(first, shiftLeft(load(first), 0));
        case Rlc: return store(first, shiftLeft(load(first), carry()));
        case Dec: return store(first, result(load(first) - 1));
        case Inc: return store(first, result(load(first) + 1));
        case Tnz: result(load(first)); return;
        case Swap: return store(first, result(load(first) << 4 | load(first) >> 4));
        case Clr: return store(first, result(0));
        case Mul: return multiply();
        case Iret: return returnFromInterrupt();
        case Ret: return returnFromCall();
        case Trap: return trap();
        case Pop: return store(first, pop());
        case Push: return push(load(first));
        case Halt: return sleep(Event::Halt);
        case Wfi: return sleep(Event::WaitForInterrupt);
        case Rcf: return setFlag(flag::carry, false);
        case Scf: return setFlag(flag::carry, true);
        case Rim: return setFlag(flag::interruptMask, false);
        case Sim: return setFlag(flag::interruptMask, true);
        case Rsp: return store(Site::S, stackTop);
        case Sub: return store(first, subtract(r_.a, load(second)));
        case Cp: subtract(load(first), load(second)); return;
        case Sbc: return store(first, subtract(r_.a, load(second) + carry()));
        case And: return store(first, result(r_.a & load(second)));
        case Bcp: result(r_.a & load(second)); return;
        case Ld: return copy(first, second);
        case Xor: return store(first, result(r_.a ^ load(second)));
        case Adc: return store(first, add(load(second), carry()));
        case Or: return store(first, result(r_.a | load(second)));
        case Add: return store(first, add(load(second), 0));
        case Jp: r_.pc = word(address_); return;
        case Call: return call(address_);
        case Nop:
        case Illegal: return;
        }
    }

    Registers& r_;
    Bus& bus_;
    ByteView memory_;
    Prefix prefix_;
    unsigned opcode_ = 0;
    /// Of the operand in memory, or of a jump's target.
    unsigned address_ = 0;
    std::uint16_t end_ = 0;
    Event event_ = Event::None;
};

} // namespace

[[gnu::flatten]] Outcome step(Registers& registers, Bus& bus) {
    return Execution(registers, bus).run();
}

} // namespace vt::vtree::st7
