#include "core/vtree/machine/execute.h"

#include "core/vtree/machine/basic_operations.h"
#include "core/vtree/machine/machine_code.h"
#include "core/vtree/machine/operands.h"
#include "core/vtree/machine/operations.h"
#include "core/vtree/machine/transfers.h"

namespace vt::vtree {
namespace {

using Args = std::array<Arg, maxOperands>;

Args readOperands(Sequencer& cpu, const Decoded& instruction) {
    Ram& ram = cpu.state.ram;
    const std::uint32_t start = cpu.state.seqPc();
    Args args;
    std::uint32_t fetched = start + 1;
    for (std::size_t i = 0; i < args.size() && i < instruction.operandCount; ++i) {
        // An operand that reads SeqPC sees it just past its own bytes.
        const Operand& operand = instruction.operands[i];
        fetched += encodedSize(operand.mode, operand.form);
        setWordAt(ram, at::seqPc, fetched);
        args[i] = readOperand(cpu, operand);
    }
    setWordAt(ram, at::seqPc, start + instruction.size);
    if (instruction.status == DecodeStatus::Reserved)
        fault(FaultCode::ReservedOperand, "Operand {} has a reserved type byte; the program may have run into data.",
              instruction.operandCount + 1);
    if (instruction.status == DecodeStatus::Truncated)
        cpu.fetch(); // It faults, and says why.
    return args;
}

template <Role... roles>
void applyBasic(auto operation, op::Shape<roles...>, Sequencer& cpu, const Args& args) {
    [&]<std::size_t... i>(std::index_sequence<i...>) {
        operation(cpu, args[i]...);
    }
    (std::make_index_sequence<sizeof...(roles)>());
}

void applyOther(Opcode opcode, Sequencer& cpu, const Args& args) {
    constexpr std::uint16_t serial = bits::toSerial | bits::mayTimeOut;
    constexpr std::uint16_t usb = bits::toUsb | bits::mayTimeOut;
    const auto& [a, b, c] = args;
    switch (opcode) {
    case Opcode::Andor: return op::andor(cpu, a, b, c);
    case Opcode::Mul: return op::mul(cpu, a, b);
    case Opcode::Div16: return op::div16(cpu, a, b, c);
    case Opcode::Div32: return op::div32(cpu, a, b);
    case Opcode::Wait: return op::wait(cpu, a);
    case Opcode::Lwait: return op::lwait(cpu, a);
    case Opcode::Amove: return op::amove(cpu, a, b, c);
    case Opcode::Aload: return op::aload(cpu, a, b);
    case Opcode::Mmove: return op::mmove(cpu, a, b, c);
    case Opcode::Madd: return op::madd(cpu, a, b, c);
    case Opcode::Msub: return op::msub(cpu, a, b, c);
    case Opcode::Minc: return op::minc(cpu, a, b);
    case Opcode::Mdec: return op::mdec(cpu, a, b);
    case Opcode::Mand: return op::mand(cpu, a, b, c);
    case Opcode::Mor: return op::mor(cpu, a, b, c);
    case Opcode::Mxor: return op::mxor(cpu, a, b, c);
    case Opcode::Mandor: return op::mandor(cpu, a, b, c);
    case Opcode::Jeof: return op::jeof(cpu, a);
    case Opcode::Jneof: return op::jneof(cpu, a);
    case Opcode::Call: return op::call(cpu, a);
    case Opcode::Ret: return op::ret(cpu);
    case Opcode::Push: return op::push(cpu, a);
    case Opcode::Pop: return op::pop(cpu, a);
    case Opcode::Rsp: return op::rsp(cpu);
    case Opcode::Open: return op::open(cpu, a);
    case Opcode::Openp: return op::openp(cpu, a, b);
    case Opcode::Opend: return op::opend(cpu, a);
    case Opcode::Close: return op::close(cpu);
    case Opcode::Seek: return op::seek(cpu, a);
    case Opcode::Inp: return op::inp(cpu, a, b.value);
    case Opcode::Inps: return op::inp(cpu, a, serial);
    case Opcode::Inpu: return op::inp(cpu, a, usb);
    case Opcode::Out: return op::out(cpu, a, b.value);
    case Opcode::Outs: return op::out(cpu, a, serial);
    case Opcode::Outu: return op::out(cpu, a, usb);
    case Opcode::Outd: return op::out(cpu, a, bits::toDisplay);
    case Opcode::Ainp: return op::ainp(cpu, a, b, c.value);
    case Opcode::Ainps: return op::ainp(cpu, a, b, serial);
    case Opcode::Ainpu: return op::ainp(cpu, a, b, usb);
    case Opcode::Aout: return op::aout(cpu, a, b, c.value);
    case Opcode::Aouts: return op::aout(cpu, a, b, serial);
    case Opcode::Aoutu: return op::aout(cpu, a, b, usb);
    case Opcode::Aoutd: return op::aout(cpu, a, b, bits::toDisplay);
    case Opcode::Dout: return op::dout(cpu, a, b, c.value);
    case Opcode::Douts: return op::dout(cpu, a, b, serial);
    case Opcode::Doutu: return op::dout(cpu, a, b, usb);
    case Opcode::Doutd: return op::dout(cpu, a, b, bits::toDisplay);
    case Opcode::Hout: return op::hout(cpu, a, b, c.value);
    case Opcode::Houts: return op::hout(cpu, a, b, serial);
    case Opcode::Houtu: return op::hout(cpu, a, b, usb);
    case Opcode::Houtd: return op::hout(cpu, a, b, bits::toDisplay);
    case Opcode::Sout: return op::sout(cpu, a, b.value);
    case Opcode::Souts: return op::sout(cpu, a, serial);
    case Opcode::Soutu: return op::sout(cpu, a, usb);
    case Opcode::Soutd: return op::sout(cpu, a, bits::toDisplay);
    case Opcode::Spout: return op::spout(cpu, a, b, c.value);
    case Opcode::Spouts: return op::spout(cpu, a, b, serial);
    case Opcode::Spoutu: return op::spout(cpu, a, b, usb);
    case Opcode::Spoutd: return op::spout(cpu, a, b, bits::toDisplay);
    case Opcode::Input: return op::input(cpu, a, b);
    case Opcode::Atoi: return op::atoi(cpu, a, b);
    case Opcode::Run: return op::run(cpu);
    case Opcode::Runp: return op::runp(cpu, a);
    case Opcode::Rund: return op::rund(cpu, a);
    case Opcode::Runm: return op::runm(cpu, a, b);
    case Opcode::Lea: return op::lea(cpu, a, b);
    case Opcode::Size: return op::size(cpu, a, b);
    case Opcode::Amag: return op::amag(cpu, a);
    case Opcode::Mstep: return op::mstep(cpu);
    case Opcode::Baud: return op::baud(cpu, a);
    case Opcode::Mcall: return op::mcall(cpu, a, b, c);
    case Opcode::Init: return op::init(cpu);
    case Opcode::Reset: return op::reset(cpu);
    case Opcode::Break: return op::break_(cpu);
    case Opcode::End: return op::end(cpu);
    case Opcode::Endos: return op::endos(cpu);
    default:
        if (const auto code = static_cast<std::uint8_t>(opcode); code >= firstBadOpcode)
            fault(FaultCode::BadOpcode, "${:02X} is no instruction; the program may have run into data.", code);
    }
}

} // namespace

void execute(Sequencer& cpu, const Decoded& instruction) {
    const Opcode opcode = instruction.opcode;
    if (instruction.size != 0)
        cpu.state.lastOpcode = static_cast<std::uint8_t>(opcode);
    cpu.spend(instruction.cost());
    const Args args = readOperands(cpu, instruction);
    if (!op::visitBasicOperation(opcode, [&](auto operation, auto shape) { applyBasic(operation, shape, cpu, args); }))
        applyOther(opcode, cpu, args);
}

} // namespace vt::vtree
