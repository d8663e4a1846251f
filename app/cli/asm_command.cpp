#include "app/cli/output_guard.h"
#include "app/cli/program_files.h"
#include "app/cli/standard_streams.h"
#include "core/code_files.h"
#include "core/source/files.h"
#include "core/target/listing.h"

#include <filesystem>
#include <list>

#include <malloc.h>
#include <sys/mman.h>

#include <memory>

namespace vt::cli {
namespace {

/// Page faults take a third of the time that a large source needs. With huge pages under the heap there are few.
void preferHugeHeapPages() {
    constexpr int heapBytes = 24 << 20;
    constexpr std::size_t hugePage = std::size_t{2} << 20;
    ::mallopt(M_MMAP_THRESHOLD, heapBytes + 1024);
    ::mallopt(M_TRIM_THRESHOLD, 2 * heapBytes);
    // Once freed, the block is what later allocations are cut from.
    const auto block = std::make_unique_for_overwrite<char[]>(heapBytes);
    void* start = block.get();
    std::size_t size = heapBytes;
    if (std::align(hugePage, hugePage, start, size) != nullptr)
        ::madvise(start, size, MADV_HUGEPAGE);
}

struct AsmOutput {
    std::string path;
    std::string content;
};

const Target& targetOfSource(const InputOptions& input) {
    if (const std::optional<FileType> named = identifyName(input.path); named && named->kind != FileKind::Source)
        throw Error("cannot assemble " + input.path + ": by its extension it is not a source file");
    const FileType type = identifyFile(input.path, input.target, input.assembly);
    // A stray control character makes a source look like raw code; the assembler can say where it is.
    if (type.kind == FileKind::RawCode && (input.target != nullptr || type.target == &defaultTarget())) {
        checkMoreSources(input, {type.target, FileKind::Source});
        return *type.target;
    }
    if (type.kind == FileKind::Source || type.kind == FileKind::RawCode)
        checkInput(input, type);
    if (type.kind != FileKind::Source)
        throw Error("cannot assemble " + input.path +
                    (isWholeImage(type, input.path) ? ": it is an EEPROM image"
                                                    : ": it is machine code; 'vtree disasm' makes source of it"));
    return *type.target;
}

/// No file is replaced until all have been opened and given their content.
void writeTogether(const std::vector<AsmOutput>& outputs, OutputGuard& guard) {
    for (const auto& [path, content] : outputs) {
        if (path != standardStreamName)
            guard.addOutput(path);
    }
    std::list<AtomicFile> files;
    for (const auto& [path, content] : outputs) {
        if (path != standardStreamName)
            files.emplace_back(path).write(asBytes(content));
    }
    for (const auto& [path, content] : outputs) {
        if (path == standardStreamName)
            writeOutput(content);
    }
    for (AtomicFile& file : files)
        file.commit();
}

} // namespace

void assembleCommand(const AsmOptions& options) {
    preferHugeHeapPages();
    if (options.output == standardStreamName && options.listing == standardStreamName)
        throw UsageError("the code and the listing cannot both go to standard output");
    const Target& target = targetOfSource(options.input);
    const Program program = assembleFile(target, options.input);
    OutputGuard guard;
    for (const auto& file : program.files)
        guard.addInput(file->path());

    const std::string codePath = options.output.empty()
                                     ? std::filesystem::path(options.input.path).replace_extension(".bin").string()
                                     : options.output;
    std::vector<AsmOutput> outputs;
    if (!options.listing.empty())
        outputs.push_back({options.listing, listingText(program, target.info().listingOrigin)});
    outputs.push_back({codePath, std::string(asText(encodeCode(target, program, codePath)))});
    writeTogether(outputs, guard);
}

} // namespace vt::cli
