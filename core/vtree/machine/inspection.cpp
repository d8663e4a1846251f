#include "core/vtree/machine/inspection.h"

#include "core/vtree/devices/display.h"
#include "core/vtree/devices/lights.h"
#include "core/vtree/machine/files.h"

namespace vt::vtree {
namespace {

std::uint16_t valueOf(const Ram& ram, const Variable& variable) {
    return variable.size == 2 ? wordAt(ram, variable.address) : ram[variable.address];
}

Cell byteCell(const Ram& ram, std::string name, std::uint32_t address) {
    return {.name = std::move(name), .range = {ramSpace, address, 1}, .bits = ram[address]};
}

CellGroup registerCells(const Ram& ram) {
    CellGroup group{"Registers", "Registers", GroupStyle::Registers, {}};
    group.cells.reserve(registerCount);
    for (std::uint32_t number = 0; number < registerCount; ++number)
        group.cells.push_back(byteCell(ram, std::to_string(number), number));
    return group;
}

CellGroup carryCells(const Ram& ram) {
    const auto carry = [&](const char* name, std::uint8_t mask, std::string_view help) {
        Cell cell = byteCell(ram, name, at::seqCtrl);
        cell.flagMask = mask;
        cell.help = help;
        return cell;
    };
    return {"Registers",
            "Carries",
            GroupStyle::List,
            {carry("Byte carry", bits::byteCarry, "The carry out of bit 7, or no data from a transfer."),
             carry("Word carry", bits::wordCarry, "The carry out of bit 15, a time-out or a failed ATOI.")}};
}

CellGroup stackCells(const Ram& ram) {
    CellGroup group{"Registers", "Stack", GroupStyle::Stack, {}};
    for (std::uint32_t number = ram[at::seqSp] + 1U; number < registerCount; ++number)
        group.cells.push_back(byteCell(ram, std::to_string(number), number));
    return group;
}

bool changesByItself(const Variable& variable) {
    constexpr std::array<std::uint32_t, 9> addresses = {at::fixTmrCnt, at::timeToggle, at::timeFlag,
                                                        at::seqPc,     at::execPc,     at::instrCnt,
                                                        at::seconds,   at::clock,      at::clockSec};
    return std::ranges::count(addresses, variable.address) > 0;
}

CellGroup arrayCells(const Ram& ram) {
    CellGroup group{"Arrays", "Arrays", GroupStyle::Table, {}};
    for (const Variable& array : arrays()) {
        for (std::uint32_t index = 0; index < array.size; ++index) {
            Cell cell = byteCell(ram, fmt::format("{}[#{}]", array.name, index), array.address + index);
            cell.help = array.help;
            cell.fields = array.fields;
            cell.row = array.name;
            cell.changesByItself = changesByItself(array);
            group.cells.push_back(std::move(cell));
        }
    }
    return group;
}

CellGroup controlCells(const Ram& ram) {
    CellGroup group{"Control", "Control variables", GroupStyle::List, {}};
    for (const Variable& variable : controlVariables()) {
        group.cells.push_back({.name = std::string(variable.name),
                               .range = variable.range(),
                               .bits = valueOf(ram, variable),
                               .help = variable.help,
                               .fields = variable.fields,
                               .changesByItself = changesByItself(variable)});
    }
    return group;
}

ReportField numberList(std::string_view name, ByteView bytes) {
    return {std::string(name), std::vector<std::int64_t>(bytes.begin(), bytes.end())};
}

ReportField number(std::string_view name, std::uint64_t value) {
    return {std::string(name), static_cast<std::int64_t>(value)};
}

CodeRegion regionOf(std::string name, const ProgramBounds& program) {
    return {std::move(name), program.codeAddress(program.start), program.size()};
}

} // namespace

Bytes peekAt(const State& state, const MemoryRange& range) {
    if (range.space == eepromSpace)
        return state.eeprom.read(range.address, range.size);
    Bytes bytes(range.size);
    if (range.space == ramSpace && range.address < ramSize)
        std::copy_n(state.ram.begin() + range.address, std::min(range.size, ramSize - range.address), bytes.begin());
    return bytes;
}

std::vector<CodeRegion> codeRegionsOf(const State& state) {
    std::vector<CodeRegion> regions;
    if (state.setUpProgram)
        regions.push_back(regionOf("", *state.setUpProgram));
    for (const eeprom::Entry& file : filesOf(state)) {
        if (file.isRunnable() && file.isInRange(state.eeprom.size()) && boundsOf(file) != state.setUpProgram)
            regions.push_back(regionOf(file.name, boundsOf(file)));
    }
    // One in RAM, or one that has moved its own bounds or rewritten its entry.
    const auto addIfUnlisted = [&](const ProgramBounds& program) {
        const CodeRegion region = regionOf(program.inRam ? "RAM" : "EEPROM", program);
        const auto holdsIt = [&](const CodeRegion& other) {
            return other.start <= region.start && region.start + region.size <= other.start + other.size;
        };
        if (std::ranges::none_of(regions, holdsIt))
            regions.push_back(region);
    };
    // A RUN that is under way still belongs to the program that it has replaced.
    if (state.phase != Phase::BetweenInstructions)
        addIfUnlisted(state.current.program);
    addIfUnlisted(state.program());
    return regions;
}

HaltReport haltReportOf(const State& state) {
    if (state.halt == Halt::None)
        return {};
    const Ram& ram = state.ram;
    const ProgramBounds program = state.program();
    return {fmt::format("ER={:02X} OP={:02X} PC={:04X} XP={:04X} XO={:04X} SA={:04X} EA={:04X} IC={:04X} SP={:02X} "
                        "FL={:08b}",
                        static_cast<unsigned>(state.haltCause.code), state.lastOpcode, state.seqPc(),
                        wordAt(ram, at::execPc), state.offset(), program.start, program.end, wordAt(ram, at::instrCnt),
                        ram[at::seqSp], ram[at::seqCtrl]),
            state.haltCause.explanation};
}

std::vector<CellGroup> cellsOf(const State& state) {
    std::vector<CellGroup> groups;
    for (const auto makeGroup : {registerCells, carryCells, stackCells, arrayCells, controlCells})
        groups.push_back(makeGroup(state.ram));
    return groups;
}

std::vector<ReportField> reportOf(const State& state) {
    const ByteView ram = state.ram;
    std::vector<ReportField> arrayFields;
    for (const Variable& array : arrays())
        arrayFields.push_back(numberList(array.name, ram.subspan(array.address, array.size)));
    std::vector<ReportField> controlFields;
    for (const Variable& variable : controlVariables())
        controlFields.push_back(number(variable.name, valueOf(state.ram, variable)));
    return {number("error", static_cast<std::uint8_t>(state.haltCause.code)),
            number("offset", state.offset()),
            number("time_us", state.time()),
            numberList("registers", ram.first(registerCount)),
            {"byte_carry", (ram[at::seqCtrl] & bits::byteCarry) != 0},
            {"word_carry", (ram[at::seqCtrl] & bits::wordCarry) != 0},
            {"arrays", std::move(arrayFields)},
            {"control", std::move(controlFields)},
            numberList("lights", lightLevels(state.ram))};
}

std::string nativeRegistersOf(const State& state) {
    if (!state.machineCode.active)
        return {};
    const st7::Registers& registers = state.machineCode.registers;
    std::string flags = "HINZC";
    for (std::size_t i = 0; i < flags.size(); ++i) {
        if ((registers.cc & (st7::flag::halfCarry >> i)) == 0)
            flags[i] = '-';
    }
    return fmt::format("A={:02X} X={:02X} Y={:02X} S={:02X} CC={}", registers.a, registers.x, registers.y, registers.sp,
                       flags);
}

Panel panelOf(const State& state) {
    Panel panel;
    panel.lights = lightLevels(state.ram);
    for (std::size_t light = 0; light < lightCount; ++light)
        panel.ramps[light] = rampOf(state.ram, light);
    const Digits digits = visibleDigits(state.ram, state.time());
    panel.display = digits;
    panel.displayText = displayText(digits);
    panel.knobs = peekAt(state, {ramSpace, at::analogIn, knobCount});
    panel.hasInterruptButton = true;
    panel.activity = {{"Serial", state.consoleTraffic[serialConsole]},
                      {"USB", state.consoleTraffic[usbConsole]},
                      {"EEPROM", state.eepromTraffic}};
    return panel;
}

Storage storageOf(const State& state) {
    Storage storage{eepromRange(state), eeprom::pageSize, {}, {}};
    storage.pageWrites.resize(state.eeprom.size() / eeprom::pageSize);
    for (std::size_t page = 0; page < storage.pageWrites.size(); ++page)
        storage.pageWrites[page] = state.writesToPage(page);
    if (state.fileIsOpen)
        storage.filePosition = wordAt(state.ram, at::filePos);
    return storage;
}

} // namespace vt::vtree
