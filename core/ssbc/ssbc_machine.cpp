#include "core/ssbc/ssbc_machine.h"

#include "core/companion/companion_machine.h"
#include "core/companion/numbers.h"
#include "core/ssbc/ssbc_isa.h"
#include "core/target/paged_memory.h"

#include <fmt/core.h>

namespace vt::ssbc {
namespace {

using namespace companion;

constexpr std::uint32_t memorySpace = wholeMemory.space;
constexpr std::uint32_t registerSpace = 1;
constexpr std::uint32_t pcSlot = 0;
constexpr std::uint32_t spSlot = 1;

constexpr std::uint8_t zeroFlag = 0x80;
constexpr std::uint8_t negativeFlag = 0x40;
constexpr BitField statusBits[] = {{"Z", 7, 1, "The last sum or difference was 0"},
                                   {"N", 6, 1, "The last sum or difference had bit 7 set"}};

int fromSignMagnitude(int byte) {
    return byte < 0x80 ? byte : 0x80 - byte;
}

/// The number first wraps to 8 bits. Then -128 has no form, and becomes 0.
int toSignMagnitude(int number) {
    const int byte = number & 0xFF;
    return byte < 0x80 ? byte : byte == 0x80 ? 0 : 0x180 - byte;
}

class Computer final : public CompanionMachine {
public:
    Computer(const Bytes& image, const SsbcSettings& settings)
        : CompanionMachine({memorySpace, 0, static_cast<std::uint32_t>(image.size())}),
          signMagnitude_(settings.signMagnitude), numericPorts_(settings.numericPorts),
          switchesOfB_(settings.switches[0].has_value()), switchesOfD_(settings.switches[1].has_value()) {
        memory_.write(0, image);
        memory_.write(portB, settings.switches[0].value_or(0));
        memory_.write(portD, settings.switches[1].value_or(0));
        image_ = std::make_shared<const Bytes>(image);
    }

    std::unique_ptr<Machine> clone() const override { return std::make_unique<Computer>(*this); }
    std::size_t footprint() const override {
        return sizeof(*this) + memory_.footprint() + calls_.footprint() + console_.footprint() +
               image_->size() / static_cast<std::size_t>(image_.use_count());
    }
    [[gnu::flatten]] StopReason run(const RunLimits& limits, Probes& probes) override {
        return runSteps(
            limits, probes, [this] { return step(); }, [this] { return pc_; });
    }
    std::uint32_t pc() const override { return pc_; }

    std::vector<CallFrame> callStack(std::size_t limit) const override { return calls_.fromTop(limit); }
    std::size_t callDepth() const override { return calls_.size(); }
    std::vector<Memory> memories() const override { return {{"Memory", wholeMemory}}; }
    std::vector<ReportField> report() const override { return reportOf({registerCells()}); }

    std::vector<CellGroup> inspect() const override {
        std::vector<Cell> stack;
        for (std::uint32_t at = sp_ + 1; at <= stackBottom && stack.size() < shownStackDepth; ++at)
            stack.push_back(
                cell(at < scratch ? fmt::format("{:04X}", at) : std::string(namedAddresses[at - scratch].name),
                     memorySpace, at));
        return {{"Registers", "Registers", GroupStyle::List, registerCells()},
                {"Registers", "Flags", GroupStyle::List, flagCells(memorySpace, psw, statusBits)},
                {"Stack", "Stack", GroupStyle::Stack, std::move(stack)}};
    }

    Panel panel() const override {
        Panel front;
        for (const NamedAddress& named : namedAddresses) {
            if (named.address >= portA)
                front.ports.push_back({std::string(named.name), slotRange(memorySpace, named.address, 1),
                                       memory_.read(named.address), named.address == portB || named.address == portD});
        }
        return front;
    }

private:
    std::vector<Cell> registerCells() const {
        std::vector<Cell> cells = {cell("PC", registerSpace, pcSlot, "Address of the next instruction"),
                                   cell("SP", registerSpace, spSlot, "Address of the free byte above the stack's top")};
        for (const NamedAddress& named : namedAddresses) {
            // Numeric ports C and D work as A and B do.
            const std::uint32_t like = named.address - (numericPorts_ && named.address >= portC ? portC - portA : 0);
            if (named.address >= psw)
                cells.push_back(
                    cell(std::string(named.name), memorySpace, named.address, namedAddresses[like - scratch].help));
            if (named.address == psw)
                cells.back().fields = statusBits;
        }
        return cells;
    }

    SpaceShape shapeOf(std::uint32_t space) const override {
        return space == memorySpace ? SpaceShape{1, wholeMemory.size} : SpaceShape{2, space == registerSpace ? 2U : 0U};
    }
    std::uint64_t readSlot(std::uint32_t space, std::uint32_t index) const override {
        return space == memorySpace ? memory_.read(index) : index == pcSlot ? pc_ : sp_;
    }
    void writeSlot(std::uint32_t space, std::uint32_t index, std::uint64_t bits) override {
        if (space == registerSpace) {
            (index == pcSlot ? pc_ : sp_) = static_cast<std::uint16_t>(bits);
            return;
        }
        memory_.write(index, static_cast<std::uint8_t>(bits));
        switchesOfB_ |= index == portB;
        switchesOfD_ |= index == portD;
    }
    void setPc(std::uint32_t address) override { pc_ = address & 0xFFFF; }

    bool lacksInput() const override {
        return pc_ <= stackBottom && static_cast<Op>(memory_.read(pc_)) == Op::PushExt && sp_ != 0 &&
               mustWaitFor(addressOperand());
    }

    bool readsNumber(std::uint32_t address) const { return address == portB || (address == portD && numericPorts_); }

    bool mustWaitFor(std::uint32_t address) const {
        if (readsNumber(address))
            return !((address == portB ? switchesOfB_ : switchesOfD_) && console_.blank()) && !console_.peekWord();
        return address == portD && !switchesOfD_ && !console_.byteReady();
    }

    std::uint32_t wordAt(std::uint32_t address) const {
        return memory_.read(address) * 256U + memory_.read(address + 1);
    }
    std::uint32_t addressOperand() const { return wordAt(pc_ + 1); }

    bool step() {
        if (pc_ > stackBottom) [[unlikely]]
            return explain("The program ran into the status byte and the ports; is a halt missing?");
        switch (static_cast<Op>(memory_.read(pc_))) {
        case Op::Noop: return advance(Op::Noop);
        case Op::Halt: return finish();
        case Op::PushImm: return canPush() && push(memory_.read(pc_ + 1)) && advance(Op::PushImm);
        case Op::PushExt: return canPush() && pushFrom(addressOperand()) && advance(Op::PushExt);
        case Op::PopInh: return canPop() && moveSp(sp_ + 1) && advance(Op::PopInh);
        case Op::PopExt: return canPop() && popInto(addressOperand()) && advance(Op::PopExt);
        case Op::Jnz: return (memory_.read(psw) & zeroFlag) == 0 ? jump() : advance(Op::Jnz);
        case Op::Jnn: return (memory_.read(psw) & negativeFlag) == 0 ? jump() : advance(Op::Jnn);
        case Op::Add: return hasTwo() && replaceTwoWithFlags(top() + second()) && advance(Op::Add);
        case Op::Sub: return hasTwo() && replaceTwoWithFlags(difference()) && advance(Op::Sub);
        case Op::Nor: return hasTwo() && replaceTwo(~(top() | second())) && advance(Op::Nor);
        }
        return unknownOpcode();
    }

    [[gnu::noinline, gnu::cold]] bool explain(const char* explanation) { return fault(explanation); }
    [[gnu::noinline, gnu::cold]] bool unknownOpcode() {
        return fault(
            fmt::format("The byte {:02X} is no instruction; did the program run into data?", memory_.read(pc_)));
    }

    bool canPush() { return sp_ != 0 || explain("The stack is full: it has grown down to address 0."); }
    bool canPop() { return sp_ < stackBottom || explain("The stack is empty, so there is nothing to pop."); }
    bool hasTwo() { return sp_ < scratch || explain("This instruction needs two bytes on the stack."); }
    int top() const { return memory_.read(sp_ + 1); }
    int second() const { return memory_.read(sp_ + 2); }
    int difference() const {
        return signMagnitude_ ? toSignMagnitude(fromSignMagnitude(top()) - fromSignMagnitude(second()))
                              : top() - second();
    }

    // These return true, so that the parts of an instruction chain with &&.
    bool advance(Op op) {
        pc_ += instructions[static_cast<std::size_t>(op)].size();
        return true;
    }
    bool store(std::uint32_t address, int value) {
        memory_.write(address, static_cast<std::uint8_t>(value));
        noteWrite(slotRange(memorySpace, address, 1));
        return true;
    }
    bool moveSp(std::uint32_t address) {
        sp_ = address;
        noteWrite(slotRange(registerSpace, spSlot, 2));
        return true;
    }
    bool push(int value) { return moveSp(sp_ - 1) && store(sp_ + 1, value); }
    bool replaceTwo(int result) { return moveSp(sp_ + 1) && store(sp_ + 1, result); }
    bool replaceTwoWithFlags(int result) {
        const int flags = (result & 0xFF) == 0 ? zeroFlag : (result & 0x80) != 0 ? negativeFlag : 0;
        return replaceTwo(result) && store(psw, flags);
    }
    bool pushFrom(std::uint32_t address) {
        return (address < portB || latchInput(address)) && push(memory_.read(address));
    }
    bool popInto(std::uint32_t address) {
        const int value = top();
        if (address >= portA) [[unlikely]]
            sendOutput(address, value);
        return moveSp(sp_ + 1) && store(address, value);
    }

    /// False if the input has not come.
    [[gnu::noinline]] bool latchInput(std::uint32_t address) {
        if (mustWaitFor(address))
            return false;
        if (readsNumber(address)) {
            const Integer number = scanInteger(console_.peekWord().value_or(""), 10);
            console_.takeFromWord(number.length);
            const int byte = static_cast<std::uint8_t>(number.bits());
            if (number.length > 0)
                store(address, signMagnitude_ && number.negative ? toSignMagnitude(byte) : byte);
        } else if (address == portD && !(switchesOfD_ && console_.empty())) {
            store(portD, console_.takeByte());
        }
        return true;
    }

    [[gnu::noinline]] void sendOutput(std::uint32_t address, int value) {
        if (address == portA || (address == portC && numericPorts_))
            print(fmt::format("{}\n", signMagnitude_ ? fromSignMagnitude(value)
                                      : value < 0x80 ? value
                                                     : value - 0x100));
        else if (address == portC)
            print(std::string(1, static_cast<char>(value)));
    }

    bool jump() {
        const std::uint32_t destination = addressOperand();
        // Both jsr and jump end with `popext PSW` and `jnz`.
        if (pc_ >= 3 && memory_.read(pc_ - 1) == (psw & 0xFF))
            followCalls(destination);
        noteWrite(slotRange(registerSpace, pcSlot, 2));
        pc_ = destination;
        return true;
    }

    /// The hardware knows no calls. A call is the bytes of a jsr; a return is a jump to the latest return address
    /// through an operand that the program has filled in.
    [[gnu::noinline]] void followCalls(std::uint32_t destination) {
        constexpr std::size_t deepest = 0x8000;
        constexpr auto pushImm = static_cast<std::uint32_t>(Op::PushImm) << 8;
        const std::uint32_t next = pc_ + 3;
        const std::uint32_t site = next - jsrSize;
        if (next >= jsrSize && wordAt(site) == (pushImm | (next & 0xFF)) && wordAt(site + 2) == (pushImm | next >> 8)) {
            if (calls_.size() < deepest)
                calls_.push({site, destination, next});
        } else if (!calls_.empty() && calls_.top().returnAddress == destination) {
            if (next > image_->size() || (*image_)[pc_ + 1] * 256U + (*image_)[pc_ + 2] != destination)
                calls_.pop();
        }
    }

    PagedMemory memory_{wholeMemory.size};
    std::uint32_t pc_ = 0;
    std::uint32_t sp_ = stackBottom;
    bool signMagnitude_;
    bool numericPorts_;
    /// Once an input port's switches are set, it keeps its value rather than wait for the console.
    bool switchesOfB_;
    bool switchesOfD_;
    SharedStack<CallFrame> calls_;
    std::shared_ptr<const Bytes> image_;
};

} // namespace

std::unique_ptr<Machine> makeMachine(const Bytes& image, const SsbcSettings& settings) {
    return std::make_unique<Computer>(image, settings);
}

} // namespace vt::ssbc
