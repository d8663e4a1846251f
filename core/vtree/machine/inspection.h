// What a controller shows of itself. Each function is the one of Machine with the like name.
#pragma once

#include "core/vtree/machine/state.h"

namespace vt::vtree {

Bytes peekAt(const State& state, const MemoryRange& range);
std::vector<CodeRegion> codeRegionsOf(const State& state);
HaltReport haltReportOf(const State& state);
std::vector<CellGroup> cellsOf(const State& state);
std::vector<ReportField> reportOf(const State& state);
std::string nativeRegistersOf(const State& state);
Panel panelOf(const State& state);
Storage storageOf(const State& state);

inline MemoryRange eepromRange(const State& state) {
    return {eepromSpace, 0, static_cast<std::uint32_t>(state.eeprom.size())};
}

/// Where the bytes at a code address lie.
inline MemoryRange rangeOfCode(std::uint32_t address, std::uint32_t size) {
    return {address < ramProgramBase ? eepromSpace : ramSpace, lowWord(address), size};
}

} // namespace vt::vtree
