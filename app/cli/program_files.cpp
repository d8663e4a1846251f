#include "app/cli/program_files.h"

#include "app/cli/standard_streams.h"
#include "core/source/files.h"

namespace vt::cli {

void refuseIntelHex(const std::string& path, const std::string& action) {
    if (identifyFile(path).kind == FileKind::IntelHex)
        throw Error("cannot " + action + ' ' + path + ": it is Intel HEX; 'vtree image import' makes an image of it");
}

Program assembleFile(const Target& target, const InputOptions& input) {
    Program program = target.assemble(input.path, SourceLoader(), input.assembly);
    writeErrors(program.describeAll());
    if (!program.ok())
        throw Error(input.path + " does not assemble");
    if (input.warningsFail && !program.diagnostics.empty())
        throw Error(input.path + " has warnings, which --werror does not allow");
    return program;
}

Bytes readMachineCode(const FileType& type, const std::string& path) {
    if (type.kind == FileKind::CodeFile)
        return type.target->readCodeFile(*SourceLoader().load(path));
    return readFile(path, type.target->info().maxProgramSize);
}

} // namespace vt::cli
