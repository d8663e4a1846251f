#include "core/vtree/machine/operations.h"

namespace vt::vtree::op {
namespace {

void pushByte(Sequencer& cpu, std::uint8_t value) {
    const unsigned top = cpu.ram[at::seqSp];
    if (top > emptyStack)
        fault(FaultCode::Stack, "SeqSP is {}, above the last register, so nothing can be pushed.", top);
    if (top < cpu.ram[at::seqSpLim])
        fault(FaultCode::Stack, "The stack is full: too many calls or pushes have taken it down to register {}.",
              cpu.ram[at::seqSpLim]);
    cpu.ram.set(top, value);
    cpu.ram.set(at::seqSp, top - 1);
}

std::uint8_t popByte(Sequencer& cpu) {
    const unsigned top = cpu.ram[at::seqSp];
    if (top >= emptyStack)
        fault(FaultCode::Stack, "The stack is empty: there is a RET or POP with no CALL or PUSH to match it.");
    cpu.ram.set(at::seqSp, top + 1);
    return cpu.ram[top + 1];
}

std::uint16_t popWord(Sequencer& cpu) {
    const std::uint8_t high = popByte(cpu);
    return makeWord(high, popByte(cpu));
}

} // namespace

void call(Sequencer& cpu, Arg target) {
    State& state = cpu.state;
    const std::uint16_t returnAddress = state.seqPc();
    push(cpu, Arg::constant(returnAddress, true));
    cpu.jump(target.value);
    const ProgramBounds& program = state.current.program;
    state.current.call = {
        {state.current.address, program.codeAddress(state.seqPc()), program.codeAddress(returnAddress)},
        false,
        cpu.ram[at::seqSp]};
}

void ret(Sequencer& cpu) {
    const std::uint32_t address = popWord(cpu);
    const ProgramBounds& program = cpu.state.current.program;
    // As for any jump, the report shows a bad target.
    setWordAt(cpu.state.ram, at::seqPc, address);
    if (!program.contains(address))
        fault(FaultCode::OutOfBounds, "RET took ${:04X} from the stack, which is no address in the program.", address);
    cpu.jump(address - program.start);
}

void push(Sequencer& cpu, Arg value) {
    pushByte(cpu, lowByte(value.value));
    if (value.isWord)
        pushByte(cpu, highByte(value.value));
}

void pop(Sequencer& cpu, Arg dest) {
    cpu.store(dest, dest.isWord ? popWord(cpu) : popByte(cpu));
}

void rsp(Sequencer& cpu) {
    cpu.ram.set(at::seqSp, emptyStack);
    cpu.ram.set(at::seqSpLim, defaultStackLimit);
}

void init(Sequencer& cpu) {
    const unsigned last = std::min(cpu.ram[at::seqSp], emptyStack);
    for (unsigned number = 16; number <= last; ++number)
        cpu.ram.set(number, 0);
}

} // namespace vt::vtree::op
