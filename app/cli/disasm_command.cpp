#include "app/cli/program_files.h"
#include "app/cli/standard_streams.h"
#include "core/code_files.h"

#include <fmt/core.h>

namespace vt::cli {

void disassembleCommand(const InputOptions& options) {
    // Machine code can look like anything, so only its extension can tell that a file is a source.
    const std::optional<FileType> named = identifyName(options.path, options.target);
    if (named && named->kind == FileKind::Source)
        throw Error("cannot disassemble " + options.path + ": it is a source file");
    FileType type = identifyFile(options.path, options.target);
    // With --target, a raw image of another name can still be read as code.
    if (isWholeImage(type, options.path) && (options.target == nullptr || (named && named->kind == FileKind::Image)))
        throw Error("cannot disassemble " + options.path +
                    ": it is an EEPROM image; 'vtree image get' takes a program out");
    if (type.kind == FileKind::Source && options.target == nullptr)
        type.doubt = options.path + " looks like text";
    if (!type.doubt.empty()) {
        type.target = &defaultTarget();
        writeErrors(fmt::format("vtree: {}; taking it as {} code, unless --target says otherwise\n", type.doubt,
                                type.target->info().name));
    }
    writeOutput(type.target->disassemble(readMachineCode(type, options.path)));
}

} // namespace vt::cli
