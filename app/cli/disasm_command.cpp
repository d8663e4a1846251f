#include "app/cli/program_files.h"
#include "app/cli/standard_streams.h"

namespace vt::cli {

void disassembleCommand(const InputOptions& options) {
    refuseIntelHex(options.path, "disassemble");
    // Machine code can look like anything, so only its extension can rule a file out.
    const std::optional<FileType> named = identifyName(options.path, options.target);
    if (named && named->kind == FileKind::Source)
        throw Error("cannot disassemble " + options.path + ": it is a source file");
    if (named && named->kind == FileKind::Image)
        throw Error("cannot disassemble " + options.path +
                    ": it is an EEPROM image; 'vtree image get' takes a program out");
    const FileType type = identifyFile(options.path, options.target);
    writeOutput(type.target->disassemble(readMachineCode(type, options.path)));
}

} // namespace vt::cli
