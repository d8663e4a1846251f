// The commands, with their arguments as plain values. Bad input throws an Error.
#pragma once

#include "core/source/error.h"
#include "core/target/target.h"

namespace vt::cli {

enum class Status : std::uint8_t { Success = 0, BadInput = 1, BadUsage = 2, FaultOrBreak = 3 };

/// Arguments that make no sense, whatever the files hold.
class UsageError : public Error {
public:
    using Error::Error;
};

struct InputOptions {
    std::string path;
    /// Null to go by the file.
    const Target* target = nullptr;
    AssemblyOptions assembly;
    bool warningsFail = false;
};

struct AsmOptions {
    InputOptions input;
    std::string output;
    std::string listing;
};

struct RunOptions {
    InputOptions input;
    RunLimits limits;
    /// Show time for each unit of real time, or infinity.
    std::optional<double> speed;
    bool json = false;

    /// The options that were given and that only a controller can honour.
    std::vector<std::string> controllerOptions;
    /// Likewise, those that only the SSBC can.
    std::vector<std::string> ssbcOptions;
    std::optional<bool> bars;
    std::string console;
    /// For each console, a file to queue at the start.
    std::array<std::string, maxConsoles> consoleFiles;
    std::string image;
    std::string saveImage;
    MachineSettings settings;
    std::vector<std::string> traces;
    Micros traceFrom = 0;
    bool pty = false;
    std::string port;
    std::string artNet;
    std::string sacn;
    std::optional<int> universe;
    int firstChannel = 1;

    bool bridgesSerial() const { return pty || !port.empty(); }
    bool hasLimit() const { return limits.steps != never || limits.time != never; }
};

void assembleCommand(const AsmOptions& options);
void disassembleCommand(const InputOptions& options);
Status runCommand(const RunOptions& options);

} // namespace vt::cli
