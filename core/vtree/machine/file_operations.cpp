#include "core/vtree/machine/files.h"
#include "core/vtree/machine/operations.h"

namespace vt::vtree::op {
namespace {

using eeprom::Entry;
using eeprom::FileType;

/// The firmware looks a file up by the copy of its name in Buffer1, so no more of the name counts.
constexpr std::size_t nameBufferSize = at::buffer2 - at::buffer1;

std::string copyNameToBuffer(Sequencer& cpu, auto nextByte) {
    std::string name;
    while (name.size() < nameBufferSize) {
        const std::uint8_t byte = nextByte();
        cpu.ram.set(at::buffer1 + name.size(), byte);
        if (byte == 0)
            break;
        name += static_cast<char>(byte);
    }
    return name;
}

std::string fetchName(Sequencer& cpu) {
    std::string name = copyNameToBuffer(cpu, [&] { return cpu.fetch(); });
    for (bool hasMore = name.size() == nameBufferSize; hasMore;)
        hasMore = cpu.fetch() != 0;
    return name;
}

std::string nameAt(Sequencer& cpu, std::uint32_t address) {
    return copyNameToBuffer(cpu, [&] { return cpu.readEeprom(address++); });
}

std::vector<Entry> searchDirectory(Sequencer& cpu) {
    ++cpu.state.eepromTraffic;
    return filesOf(cpu.state);
}

Entry fileNamed(Sequencer& cpu, const std::string& name) {
    for (Entry& file : searchDirectory(cpu)) {
        if (file.isNamed(name))
            return std::move(file);
    }
    fault(FaultCode::File, "The EEPROM has no file named '{}'.", Entry{.name = name}.printableName());
}

Entry fileListedAt(Sequencer& cpu, std::uint32_t address) {
    for (Entry& file : searchDirectory(cpu)) {
        if (eeprom::entryAddress(file.slot) == address)
            return std::move(file);
    }
    fault(FaultCode::File, "${:04X} is not the address of a file's directory entry.", address);
}

void openFile(Sequencer& cpu, const Entry& file, std::uint8_t type = 0) {
    if (type != 0 && file.type != FileType{type})
        fault(FaultCode::File, "The file '{}' is of type {}, not {}.", file.printableName(), typeName(file.type),
              typeName(FileType{type}));
    cpu.ram.setWord(at::fileStart, file.start);
    cpu.ram.setWord(at::fileEnd, file.end);
    cpu.ram.setWord(at::filePos, file.start);
    cpu.ram.setWord(at::fileDirPtr, eeprom::entryAddress(file.slot));
    cpu.state.fileIsOpen = true;
    cpu.state.fileIsReadOnly = file.readOnly;
}

bool atEndOfFile(const Sequencer& cpu) {
    return !cpu.state.fileIsOpen || cpu.ram.word(at::filePos) >= cpu.ram.word(at::fileEnd);
}

void replaceProgram(Sequencer& cpu, const ProgramBounds& program) {
    cpu.state.setProgram(program);
    cpu.watch.note({ramSpace, at::seqStart, 4});
    setWordAt(cpu.state.ram, at::seqPc, program.start);
    cpu.chargeJump();
    cpu.ram.set(at::seqSp, emptyStack);
    cpu.setCarries(0);
    // The new program starts with a count of 0, as after power-on.
    cpu.ram.setWord(at::instrCnt, 0);
    cpu.state.current.counts = false;
}

void runFile(Sequencer& cpu, const Entry& file) {
    if (!file.isRunnable())
        fault(FaultCode::File, "The file '{}' cannot be run: it is of type {}.", file.printableName(),
              typeName(file.type));
    replaceProgram(cpu, boundsOf(file));
}

} // namespace

void open(Sequencer& cpu, Arg type) {
    openFile(cpu, fileNamed(cpu, fetchName(cpu)), lowByte(type.value));
}

void openp(Sequencer& cpu, Arg type, Arg name) {
    openFile(cpu, fileNamed(cpu, nameAt(cpu, name.value)), lowByte(type.value));
}

void opend(Sequencer& cpu, Arg entry) {
    openFile(cpu, fileListedAt(cpu, entry.value));
}

void close(Sequencer& cpu) {
    cpu.state.fileIsOpen = false;
}

void seek(Sequencer& cpu, Arg position) {
    if (!cpu.state.fileIsOpen)
        fault(FaultCode::File, "SEEK needs an open file.");
    const std::uint32_t start = cpu.ram.word(at::fileStart);
    const std::uint32_t end = cpu.ram.word(at::fileEnd);
    if (start + position.value > end)
        fault(FaultCode::File, "SEEK to {} goes past the end of the file, whose size is {}.", position.value,
              std::max(start, end) - start);
    cpu.ram.setWord(at::filePos, start + position.value);
}

void jeof(Sequencer& cpu, Arg target) {
    if (atEndOfFile(cpu))
        cpu.jump(target.value);
}

void jneof(Sequencer& cpu, Arg target) {
    if (!atEndOfFile(cpu))
        cpu.jump(target.value);
}

void run(Sequencer& cpu) {
    runFile(cpu, fileNamed(cpu, fetchName(cpu)));
}

void runp(Sequencer& cpu, Arg name) {
    runFile(cpu, fileNamed(cpu, nameAt(cpu, name.value)));
}

void rund(Sequencer& cpu, Arg entry) {
    runFile(cpu, fileListedAt(cpu, entry.value));
}

void runm(Sequencer& cpu, Arg start, Arg end) {
    if (start.value >= end.value)
        fault(FaultCode::OutOfBounds, "RUNM's end, ${:04X}, is not above its start, ${:04X}.", end.value, start.value);
    cpu.requireRam(start.value, std::uint32_t{end.value} - start.value);
    replaceProgram(cpu, {start.value, end.value, true});
}

void endos(Sequencer& cpu) {
    const std::vector<Entry> files = searchDirectory(cpu);
    if (!files.empty() && files.front().type == FileType::Os)
        runFile(cpu, files.front());
    else
        end(cpu);
}

} // namespace vt::vtree::op
