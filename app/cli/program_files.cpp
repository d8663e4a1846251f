#include "app/cli/program_files.h"

#include "app/cli/option_values.h"
#include "app/cli/standard_streams.h"
#include "core/code_files.h"

#include <fmt/core.h>

namespace vt::cli {
namespace {

/// For a source with errors. If it is something else under a misleading name, throws one Error in place of them all.
void refuseIfMisnamed(const Target& target, const InputOptions& input) {
    const FileType content = identifyContent(input.path, nullptr, input.assembly);
    const TargetInfo& machine = content.target->info();
    if (content.kind == FileKind::IntelHex || content.kind == FileKind::CodeFile)
        throw Error(fmt::format("{} holds machine code, and no source; give it the extension {}", input.path,
                                content.kind == FileKind::IntelHex ? ".hex" : machine.codeExtension));
    if (content.kind != FileKind::Source || content.target == &target)
        return;
    // A few lines can suit another machine by chance.
    constexpr std::size_t tellingStatements = 3;
    const Program other = content.target->assemble(input.path, SourceLoader(), input.assembly);
    if (other.ok() && other.statements.size() >= tellingStatements)
        throw Error(fmt::format("{} is {} source, and not {}; use --target {}", input.path, machine.name,
                                target.info().name, machine.id));
}

/// Says how to correct a machine that nobody named.
std::string guessedMachineNote(const Target& target, const InputOptions& input) {
    const bool isNamed = input.target != nullptr || identifyName(input.path);
    return isNamed ? "" : fmt::format(" as {} source; --target names another machine", target.info().name);
}

} // namespace

void checkMoreSources(const InputOptions& input, const FileType& type) {
    const TargetInfo& machine = type.target->info();
    for (const std::string& path : input.assembly.moreSources) {
        const std::string unexpected = "unexpected argument '" + path + "': ";
        if (!machine.takesSeveralSources)
            throw UsageError(unexpected + machine.name + " takes one file");
        // A text that only gives data says too little to be recognised, and so counts as the default machine's.
        const FileType more = identifyFile(path, input.target);
        const bool suits = more.target == type.target || (more.target == &defaultTarget() && !identifyName(path));
        if (type.kind != FileKind::Source || more.kind != FileKind::Source || !suits)
            throw UsageError(unexpected + "several files must all be " + machine.name + " sources");
    }
}

void checkInput(const InputOptions& input, const FileType& type) {
    if (!type.doubt.empty())
        throw Error(type.doubt + "; name it with --target " + targetChoices());
    checkMoreSources(input, type);
}

Program assembleFile(const Target& target, const InputOptions& input) {
    Program program = target.assemble(input.path, SourceLoader(), input.assembly);
    if (!program.ok() && input.target == nullptr && identifyName(input.path))
        refuseIfMisnamed(target, input);
    writeErrors(program.describeAll());
    if (!program.ok())
        throw Error(input.path + " does not assemble" + guessedMachineNote(target, input));
    if (input.warningsFail && !program.diagnostics.empty())
        throw Error(input.path + " has warnings, which --werror does not allow");
    return program;
}

Bytes readMachineCode(const FileType& type, const std::string& path) {
    std::string warnings;
    Bytes code = readCode(type, path, warnings);
    writeErrors(warnings);
    return code;
}

} // namespace vt::cli
