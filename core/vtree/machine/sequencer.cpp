#include "core/vtree/machine/sequencer.h"

#include "core/vtree/devices/lights.h"
#include "core/vtree/eeprom/directory.h"
#include "core/vtree/machine/code_cache.h"

#include <utility>

namespace vt::vtree {

Sequencer::Sequencer(State& machine, CodeCache& cache, Probes& probes)
    : state(machine), watch{probes, machine.current.address}, ram{machine.ram,
                                                                  probes.watchedRanges.empty() ? nullptr : &watch},
      cache_(cache) {}

void Sequencer::beginInstruction() {
    CurrentInstruction& current = state.current;
    current.address = watch.instruction = state.pc();
    current.counts = !state.machineCode.active;
    current.jumped = false;
    current.busyUntil = state.now;
    current.call.reset();
    if (!state.machineCode.active) {
        current.program = state.program();
        current.offset = state.offset();
        setWordAt(state.ram, at::execPc, state.seqPc());
    }
    state.phase = Phase::UnderWay;
}

void Sequencer::halt(Halt kind, Fault cause) {
    state.phase = Phase::HaltedByInstruction;
    state.transfer = {};
    state.setHalt(kind, std::move(cause));
}

void Sequencer::jump(std::uint32_t offset) {
    const ProgramBounds program = state.program();
    // Before the check, so that the report shows a bad target.
    setWordAt(state.ram, at::seqPc, program.start + offset);
    if (offset >= program.size())
        fault(FaultCode::OutOfBounds, "The jump goes to offset ${:04X}, but the program ends at ${:04X}.", offset,
              program.size());
    chargeJump();
}

void Sequencer::chargeJump() {
    if (!std::exchange(state.current.jumped, true))
        spend(cost::jump);
}

std::uint8_t Sequencer::fetch() {
    const ProgramBounds program = state.program();
    const std::uint32_t address = state.seqPc();
    if (address == program.end && program.codeAddress(address) == state.current.address)
        fault(FaultCode::OutOfBounds, "The program ran off its end; finish it with END or a jump.");
    if (address == program.end)
        fault(FaultCode::OutOfBounds, "The program ends in the middle of this instruction or its data.");
    if (!program.contains(address))
        fault(FaultCode::OutOfBounds, "SeqPC is ${:04X}, outside the program from ${:04X} up to ${:04X}.", address,
              program.start, program.end);
    program.inRam ? requireRam(address) : requireEeprom(address);
    setWordAt(state.ram, at::seqPc, address + 1);
    spend(cost::fetchedByte);
    return program.inRam ? ram[address] : state.eeprom.read(address);
}

void Sequencer::requireRam(std::uint32_t address, std::uint32_t size) const {
    if (address + size > ramSize)
        fault(FaultCode::OutOfBounds, "There is no RAM at ${:04X}; it ends at ${:04X}.",
              std::max<std::uint32_t>(address, ramSize), ramSize - 1);
}

void Sequencer::writeRam(std::uint32_t address, std::uint8_t value) {
    ram.set(address, afterWriting(state.ram, address, value));
    if (address >= at::variablesEnd)
        cache_.noteWrite(ramProgramBase + address);
    else if (address >= registerCount && feedsLights({ramSpace, address, 1}))
        lightsTouched = true;
    else if (address - at::seqPc < 2 && !state.machineCode.active)
        chargeJump();
}

void Sequencer::requireEeprom(std::uint32_t address, std::uint32_t size) {
    if (address + size <= state.eeprom.size())
        return;
    ram.setBits(at::i2cError, bits::chipAbsent, bits::chipAbsent);
    fault(FaultCode::AbsentEeprom, "There is no EEPROM at ${:04X}; it ends at ${:04X}.",
          std::max<std::size_t>(address, state.eeprom.size()), state.eeprom.size() - 1);
}

std::uint8_t Sequencer::readEeprom(std::uint32_t address) {
    requireEeprom(address);
    ++state.eepromTraffic;
    return state.eeprom.read(address);
}

void Sequencer::writeEeprom(const Arg& dest, std::uint32_t value) {
    const std::uint32_t first = dest.address;
    const std::uint32_t last = first + (dest.isWord ? 1 : 0);
    for (std::uint32_t address = first; address <= last; ++address) {
        state.eeprom.write(address, address == last ? lowByte(value) : highByte(value));
        cache_.noteWrite(address);
    }
    for (std::uint32_t page = first / eeprom::pageSize; page <= last / eeprom::pageSize; ++page)
        state.countWriteToPage(page);
    watch.note({eepromSpace, first, last + 1 - first});
    ++state.eepromTraffic;
    spend(cost::eepromWrite);
}

void Sequencer::store(const Arg& dest, std::uint32_t value) {
    if (dest.home != Arg::Home::Ram) {
        requireWritable(dest);
        writeEeprom(dest, value);
    } else if (dest.isWord) {
        writeRam(dest.address, highByte(value));
        writeRam(dest.address + 1U, lowByte(value));
    } else {
        writeRam(dest.address, lowByte(value));
    }
}

void Sequencer::requireWritable(const Arg& block) const {
    if (block.home == Arg::Home::Constant)
        fault(FaultCode::ConstantWritten,
              "The instruction stores into a constant or a read-only file operand, which cannot change.");
    if (block.home == Arg::Home::ReadOnlyFile)
        fault(FaultCode::ConstantWritten, "The instruction writes to the open file, which is read-only.");
}

std::uint8_t Sequencer::byteOf(const Arg& block, std::uint32_t index) const {
    if (block.home != Arg::Home::Ram)
        return block.isWord && index == 0 ? highByte(block.value) : lowByte(block.value);
    requireRam(block.address + index);
    return ram[block.address + index];
}

void Sequencer::setByteOf(Arg& block, std::uint32_t index, std::uint8_t value) {
    if (block.home == Arg::Home::Ram) {
        requireRam(block.address + index);
        writeRam(block.address + index, value);
    } else if (block.isWord && index == 0) {
        block.value = makeWord(value, lowByte(block.value));
    } else {
        block.value = makeWord(highByte(block.value), value);
    }
}

void Sequencer::writeBack(const Arg& block) {
    if (block.home != Arg::Home::Ram)
        store(block, block.value);
}

} // namespace vt::vtree
