#include "core/vtree/machine/transfers.h"

#include "core/vtree/devices/display.h"
#include "core/vtree/devices/number_text.h"

namespace vt::vtree {
namespace {

using TransferKind = Transfer::Kind;

constexpr std::array<std::uint16_t, maxConsoles> consoleControls = {at::conSciCtrl, at::conUsbCtrl};
constexpr std::uint8_t transferFlags = bits::byteCarry | bits::wordCarry | bits::timedOut;

void restartTimeOut(Sequencer& cpu) {
    cpu.ram.set(at::seqIoCnt, 0);
    cpu.state.transfer.ticksOverflowed = false;
}

void startTransfer(Sequencer& cpu, TransferKind kind, std::uint16_t devices, Transfer transfer) {
    transfer.kind = kind;
    transfer.devices = lowByte(devices);
    cpu.state.transfer = transfer;
    restartTimeOut(cpu);
    continueTransfer(cpu);
}

void finishTransfer(Sequencer& cpu) {
    cpu.state.transfer.kind = TransferKind::None;
}

void countByte(Sequencer& cpu) {
    cpu.ram.set(at::ioCount, cpu.ram[at::ioCount] + 1U);
}

void sendToConsole(Sequencer& cpu, std::size_t console, std::uint8_t byte) {
    cpu.watch.probes.output[console].push_back(byte);
    ++cpu.state.consoleTraffic[console];
    if (console == serialConsole)
        cpu.spend(serialByteTime(cpu.state.ram));
}

void sendByte(Sequencer& cpu, std::uint8_t byte) {
    const unsigned devices = cpu.state.transfer.devices;
    cpu.ram.setBits(at::seqCtrl, transferFlags, 0);
    for (const std::size_t console : {serialConsole, usbConsole}) {
        if ((devices >> console & 1) != 0)
            sendToConsole(cpu, console, byte);
    }
    if ((devices & bits::toDisplay) != 0)
        writeToDisplay(cpu.ram, byte);
    countByte(cpu);
}

void sendNextOfBlock(Sequencer& cpu, Transfer& transfer) {
    if (transfer.padding > 0) {
        --transfer.padding;
        return sendByte(cpu, ' ');
    }
    sendByte(cpu, cpu.byteOf(transfer.place, transfer.done));
    if (++transfer.done == transfer.count)
        finishTransfer(cpu);
}

void sendNextOfString(Sequencer& cpu, Transfer& transfer, std::uint8_t byte) {
    if (transfer.count == 0 && byte == 0)
        return finishTransfer(cpu);
    sendByte(cpu, byte);
    if (++transfer.done == transfer.count)
        finishTransfer(cpu);
}

std::uint8_t fetchFromString(Sequencer& cpu, const Transfer& transfer) {
    cpu.spend(cost::fetchedByte);
    return cpu.readEeprom(transfer.place.value + transfer.done);
}

void printNumber(Sequencer& cpu, Arg value, Arg format, std::uint16_t devices, unsigned usualBase) {
    constexpr std::array<unsigned, 4> bases = {2, 8, 10, 16};
    const unsigned base = highByte(devices) == 0 ? usualBase : bases[(highByte(devices) - 1U) % bases.size()];
    const std::string digits = formatDigits(value.value, base, lowByte(format.value));
    for (std::size_t i = 0; i <= digits.size() && i < maxDigits; ++i)
        cpu.ram.set(at::buffer1 + i, static_cast<std::uint8_t>(digits[i]));
    const std::uint8_t count = lowByte(digits.size());
    startTransfer(cpu, TransferKind::SendBlock, devices,
                  {.place = {.address = at::buffer1, .home = Arg::Home::Ram},
                   .count = count,
                   .padding = lowByte(std::max(highByte(format.value), count) - count)});
}

/// The console to read from next, if one that the transfer listens to has a byte.
bool listensTo(const State& state, std::size_t console) {
    return state.transfer.kind == TransferKind::ReceiveLine ? (state.ram[consoleControls[console]] & bits::listen) != 0
                                                            : (state.transfer.devices >> console & 1) != 0;
}

std::optional<std::size_t> readyConsole(const State& state) {
    for (const std::size_t console : {serialConsole, usbConsole}) {
        if (listensTo(state, console) && !state.received[console].empty())
            return console;
    }
    return {};
}

bool mayTimeOut(const Transfer& transfer) {
    return (transfer.devices & bits::mayTimeOut) != 0;
}

bool hasTimedOut(const State& state) {
    const std::uint8_t limit = state.ram[at::seqIoLim];
    const bool reached = state.transfer.ticksOverflowed || (limit != 0 && state.ram[at::seqIoCnt] >= limit);
    return mayTimeOut(state.transfer) && reached;
}

void waitForInput(Sequencer& cpu) {
    State& state = cpu.state;
    const bool stillBusy = state.current.busyUntil > state.now;
    state.transfer.waiting = stillBusy ? Transfer::Waiting::WhileBusy : Transfer::Waiting::Asleep;
    if (stillBusy)
        return;
    if (mayTimeOut(state.transfer))
        cpu.waitUntil(periodAfter(state.time(), timeOutPeriod));
    else
        state.current.busyUntil = never;
}

/// `byte` is empty after a failed read.
void receiveIntoValue(Sequencer& cpu, Transfer& transfer, std::optional<std::uint8_t> byte) {
    Arg& dest = transfer.place;
    const bool isHighByte = dest.isWord && transfer.done++ == 0;
    dest.value = makeWord(lowByte(dest.value), byte.value_or(0));
    if (isHighByte && byte)
        restartTimeOut(cpu);
    else
        finishTransfer(cpu);
    if (!isHighByte)
        cpu.store(dest, dest.value);
}

void receiveIntoBlock(Sequencer& cpu, Transfer& transfer, std::optional<std::uint8_t> byte) {
    cpu.setByteOf(transfer.place, transfer.done, byte.value_or(0));
    if (++transfer.done == transfer.count || !byte) {
        finishTransfer(cpu);
        cpu.writeBack(transfer.place);
    }
}

void echo(Sequencer& cpu, std::size_t console, ByteView bytes) {
    if ((cpu.ram[consoleControls[console]] & bits::echo) == 0)
        return;
    for (const std::uint8_t byte : bytes)
        sendToConsole(cpu, console, byte);
}

void editLine(Sequencer& cpu, Transfer& line, std::size_t console, std::uint8_t byte) {
    constexpr std::uint8_t deleteKey = 0x7F;
    if (byte == '\r' || byte == '\n') {
        if (byte == '\r')
            cpu.state.received[console].skipLineFeed();
        echo(cpu, console, asBytes("\r\n"));
        cpu.setByteOf(line.place, line.done, 0);
        finishTransfer(cpu);
        return cpu.writeBack(line.place);
    }
    if (byte != '\b' && byte != deleteKey) {
        if (line.done < line.count) {
            cpu.setByteOf(line.place, line.done++, byte);
            echo(cpu, console, {&byte, 1});
        }
    } else if (line.done > 0) {
        --line.done;
        echo(cpu, console, asBytes("\b \b"));
    }
    // Reading takes no time, but a flood with no line end must not get round the time limit.
    constexpr std::uint64_t bytesPerMicro = 256;
    if (cpu.state.consoleTraffic[console] % bytesPerMicro == 0)
        cpu.spend(1);
}

void receiveNext(Sequencer& cpu, Transfer& transfer) {
    State& state = cpu.state;
    cpu.ram.setBits(at::seqCtrl, transferFlags, 0);
    transfer.waiting = Transfer::Waiting::No;
    std::optional<std::uint8_t> byte;
    if (const std::optional<std::size_t> console = readyConsole(state)) {
        byte = state.received[*console].take();
        ++state.consoleTraffic[*console];
        countByte(cpu);
        if (transfer.kind == TransferKind::ReceiveLine)
            return editLine(cpu, transfer, *console, *byte);
    } else if ((transfer.devices & bits::noWait) != 0) {
        cpu.setCarries(bits::byteCarry);
    } else if (hasTimedOut(state)) {
        cpu.ram.setBits(at::seqCtrl, transferFlags, transferFlags);
    } else {
        return waitForInput(cpu);
    }
    if (transfer.kind == TransferKind::ReceiveValue)
        receiveIntoValue(cpu, transfer, byte);
    else
        receiveIntoBlock(cpu, transfer, byte);
}

} // namespace

void op::inp(Sequencer& cpu, Arg dest, std::uint16_t devices) {
    startTransfer(cpu, TransferKind::ReceiveValue, devices, {.place = dest});
}

void op::ainp(Sequencer& cpu, Arg dest, Arg count, std::uint16_t devices) {
    const std::uint8_t bytes = std::min(lowByte(count.value), dest.extent);
    // Alone among the block instructions, the firmware's AINP passes over a constant.
    if (dest.home == Arg::Home::Constant)
        return;
    cpu.requireWritable(dest);
    if (bytes != 0)
        startTransfer(cpu, TransferKind::ReceiveBlock, devices, {.place = dest, .count = bytes});
}

void op::input(Sequencer& cpu, Arg dest, Arg length) {
    cpu.requireWritable(dest);
    const std::uint32_t room = std::min<std::uint32_t>(lowByte(length.value), dest.extent - 1U);
    startTransfer(cpu, TransferKind::ReceiveLine, 0, {.place = dest, .count = room});
}

void op::out(Sequencer& cpu, Arg value, std::uint16_t devices) {
    const Arg bytes = Arg::constant(value.value, value.isWord);
    startTransfer(cpu, TransferKind::SendBlock, devices, {.place = bytes, .count = bytes.extent});
}

void op::aout(Sequencer& cpu, Arg src, Arg count, std::uint16_t devices) {
    if (const std::uint8_t bytes = std::min(lowByte(count.value), src.extent); bytes != 0)
        startTransfer(cpu, TransferKind::SendBlock, devices, {.place = src, .count = bytes});
}

void op::dout(Sequencer& cpu, Arg value, Arg format, std::uint16_t devices) {
    printNumber(cpu, value, format, devices, 10);
}

void op::hout(Sequencer& cpu, Arg value, Arg format, std::uint16_t devices) {
    printNumber(cpu, value, format, devices, 16);
}

void op::sout(Sequencer& cpu, Arg length, std::uint16_t devices) {
    startTransfer(cpu, TransferKind::SendInline, devices, {.count = length.value});
}

void op::spout(Sequencer& cpu, Arg length, Arg address, std::uint16_t devices) {
    startTransfer(cpu, TransferKind::SendEeprom, devices, {.place = address, .count = length.value});
}

void continueTransfer(Sequencer& cpu) {
    Transfer& transfer = cpu.state.transfer;
    switch (transfer.kind) {
    case TransferKind::SendBlock: sendNextOfBlock(cpu, transfer); break;
    case TransferKind::SendInline: sendNextOfString(cpu, transfer, cpu.fetch()); break;
    case TransferKind::SendEeprom: sendNextOfString(cpu, transfer, fetchFromString(cpu, transfer)); break;
    default: receiveNext(cpu, transfer);
    }
    // A run can stop at any of these moments, so each must be one that a time limit can name.
    const Cycles next = cpu.state.current.busyUntil;
    if (transfer.kind != TransferKind::None && next != never)
        cpu.waitUntil((next + cyclesPerMicro - 1) / cyclesPerMicro);
}

bool transferAwaitsInput(const State& state) {
    const Transfer& transfer = state.transfer;
    return transfer.waiting != Transfer::Waiting::No && !mayTimeOut(transfer) && !readyConsole(state);
}

std::size_t awaitedConsoleOf(const State& state) {
    return !listensTo(state, serialConsole) && listensTo(state, usbConsole) ? usbConsole : serialConsole;
}

void wakeTransfer(State& state) {
    if (state.transfer.waiting == Transfer::Waiting::Asleep)
        state.current.busyUntil = (state.time() + 1) * cyclesPerMicro;
}

} // namespace vt::vtree
