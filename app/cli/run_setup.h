#pragma once

#include "app/cli/commands.h"

namespace vt::cli {

struct LoadedMachine {
    const Target* target = nullptr;
    std::unique_ptr<Machine> machine;
    /// If it was assembled here.
    std::optional<Program> source;
    /// The file that the EEPROM came from, if any, and what it held.
    std::string imagePath;
    Bytes imageContent;
    /// It is raw code, and nothing but its bytes told the machine.
    bool isMachineGuessed = false;
};

/// Checks the options against the machine and each other, reads every input, and powers on with the input queued.
LoadedMachine loadMachine(const RunOptions& options);

} // namespace vt::cli
