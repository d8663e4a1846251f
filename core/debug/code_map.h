#pragma once

#include "core/debug/readings.h"
#include "core/target/target.h"

#include <map>

namespace vt {

/// A program in a machine, with the source that it came from or else its disassembly.
struct Module {
    CodeRegion region;
    std::shared_ptr<const Program> program;
    bool isDisassembly = false;
    /// The canonical path of each of the program's files.
    std::vector<std::string> paths;
    /// Set only for a routine of native code. Its region then starts where all native code does, so that offsets are
    /// the processor's addresses, and only the instructions that the routine can reach are statements.
    const Target* nativeLanguage = nullptr;
    /// For native code, the program that called it, whose names serve in conditions. May be null.
    std::shared_ptr<const Program> caller = nullptr;

    bool isNative() const { return nativeLanguage != nullptr; }
};

/// Sources by CodeRegion::name.
using SourcePrograms = std::map<std::string, std::shared_ptr<const Program>>;

/// A disassembly is on no disk; this is the path that it goes by.
std::string disassemblyPath(const Target& target, const std::string& name);

/// Translates between code addresses and source lines.
class CodeMap {
public:
    /// A source counts only if it gives the very bytes that are in the machine.
    CodeMap(const Target& target, const Machine& machine, const SourcePrograms& sources);

    const Target& target() const { return *target_; }
    const std::vector<Module>& modules() const { return modules_; }
    const Module* moduleAt(std::uint32_t address) const;
    /// What its text is written in.
    const Target& languageOf(const Module& module) const;
    /// A copy that also covers a program which has appeared at the machine's pc, as one in RAM does.
    std::optional<CodeMap> extendedFor(const Machine& machine) const;
    /// A copy that shows the native code on the machine's stack as it is in memory now; empty if this one does.
    std::optional<CodeMap> withNativeCodeOf(const Machine& machine) const;
    /// Likewise for the native routine that starts at the machine's pc.
    std::optional<CodeMap> withRoutineEnteredBy(const Machine& machine) const;

    /// With the canonical path, or line 0 where there is no code that we know.
    Location locate(std::uint32_t address) const;
    /// Going from one address to the other only moves on within a line of source.
    bool continuesLine(std::uint32_t from, std::uint32_t to) const;
    /// Where the first line with code at or after this one starts, each time that the file was assembled.
    std::vector<std::uint32_t> addressesOfLine(const std::string& path, int line) const;
    /// The nearest label, such as "fade" or "fade+5".
    std::string nameOf(std::uint32_t address) const;

    /// The module that the machine is in, or called from if it is in native or unknown code. May be null.
    const Module* currentModule(const Machine& machine) const;
    /// The pc, unless the program has ended outside its code, and then each caller.
    std::vector<StackEntry> stack(const Machine& machine) const;
    /// The innermost entry of the stack that has a source line.
    Location currentLocation(const Machine& machine) const;

private:
    void add(const CodeRegion& region, const Bytes& code, std::shared_ptr<const Program> source);
    void addRoutine(Module routine, const Machine& machine);
    StackEntry stackEntry(std::uint32_t address) const;
    std::uint32_t innermostKnown(const Machine& machine) const;

    const Target* target_;
    std::vector<Module> modules_;
};

} // namespace vt
