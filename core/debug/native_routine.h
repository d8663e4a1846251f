// A routine of native code as a Module: every instruction that can be reached from one entry, by rising address.
//
// Its path names the entry and its lines depend only on its bytes. A breakpoint on a line therefore means the same in
// the next run, in which the routine is not known until it is entered.
#pragma once

#include "core/debug/code_map.h"

namespace vt {

/// Whether this is a code address of the machine's native code.
bool isNativeAddress(const Machine& machine, std::uint32_t address);
/// `entry` is such an address.
Module disassembleRoutine(const Machine& machine, std::uint32_t entry);
/// Whether it has the form of a routine's path.
bool isRoutinePath(const std::string& path);
/// The entry of the routine that goes by this path, if one could on this machine.
std::optional<std::uint32_t> routineEntryOf(const Machine& machine, const std::string& path);
/// Its instructions are still those in the machine's memory.
bool isInMemory(const Module& routine, const Machine& machine);

} // namespace vt
