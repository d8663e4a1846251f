#include "app/cli/run_setup.h"

#include "app/cli/output_guard.h"
#include "app/cli/program_files.h"
#include "app/cli/standard_streams.h"
#include "core/code_files.h"
#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/vtree/eeprom/intel_hex.h"

#include <filesystem>

namespace vt::cli {
namespace {

void checkRunOptions(const RunOptions& options, const FileType& type) {
    const TargetInfo& target = type.target->info();
    if (!target.isController && !options.controllerOptions.empty())
        throw UsageError(options.controllerOptions.front() + " does not apply to " + target.name);
    if (target.id != "ssbc" && !options.ssbcOptions.empty())
        throw UsageError(options.ssbcOptions.front() + " does not apply to " + target.name);
    if (!target.isController && type.kind == FileKind::Image)
        throw UsageError(options.input.path + " is an EEPROM image, and " + target.name + " has no EEPROM");
    if (type.kind == FileKind::Image && !options.image.empty())
        throw UsageError(options.input.path + " is itself an image, so it cannot run with --image");
    if (options.traceFrom > 0 && options.traceFrom >= options.limits.time)
        throw UsageError("--from must be earlier than the end that --for sets");
    if (options.artNet.empty() && options.sacn.empty() && (options.universe || options.firstChannel != 1))
        throw UsageError("--universe and --first-channel need --artnet or --sacn");
}

Bytes eepromIn(const std::string& path, const Bytes& content) {
    Bytes image = content;
    if (vtree::eeprom::isInHexForm(path, content)) {
        std::string warnings;
        image = vtree::eeprom::fromIntelHex(content, path, &warnings).bytes();
        writeErrors(warnings);
    }
    // To a machine, no bytes would mean a blank EEPROM.
    if (image.empty())
        throw Error("cannot use " + path + " as an image: it is empty");
    return image;
}

void guardRunOutputs(const RunOptions& options, const LoadedMachine& loaded, const std::string& image) {
    OutputGuard guard;
    if (image != options.input.path || !options.image.empty())
        guard.addInput(options.input.path);
    if (loaded.source) {
        for (const auto& file : loaded.source->files)
            guard.addInput(file->path());
    }
    for (const std::string& path : options.consoleFiles)
        guard.addInput(path == standardStreamName ? "/dev/stdin" : path);
    // Saving over the image that was run is how a show keeps what it wrote.
    if (!options.saveImage.empty())
        guard.addOutput(options.saveImage, OutputGuard::MayReplace::AnyImage);
    guard.addInput(image);
    for (const std::string& path : options.traces)
        guard.addOutput(path);
}

} // namespace

LoadedMachine loadMachine(const RunOptions& options) {
    const std::string& path = options.input.path;
    FileType type = identifyFile(path, options.input.target, options.input.assembly);
    checkInput(options.input, type);
    if (isWholeImage(type, path))
        type.kind = FileKind::Image;
    checkRunOptions(options, type);

    LoadedMachine loaded;
    loaded.target = type.target;
    loaded.isMachineGuessed =
        options.input.target == nullptr && (type.kind == FileKind::RawCode || type.kind == FileKind::IntelHex);
    MachineSetup setup;
    setup.programName = std::filesystem::path(path).stem();
    setup.settings = options.settings;
    if (type.kind == FileKind::Source)
        setup.program = loaded.source.emplace(assembleFile(*type.target, options.input)).bytes;
    else if (type.kind != FileKind::Image)
        setup.program = readMachineCode(type, path);
    const std::string& image = type.kind == FileKind::Image ? path : options.image;
    loaded.imagePath = image;
    if (!image.empty()) {
        loaded.imageContent = readFile(image, maxSourceBytes);
        setup.eeprom = eepromIn(image, loaded.imageContent);
    }
    guardRunOutputs(options, loaded, image);

    try {
        loaded.machine = type.target->powerOn(setup);
    } catch (const Error& error) {
        throw Error("cannot run " + path + (options.image.empty() ? "" : " with " + image) + ": " + error.what());
    }
    for (std::size_t console = 0; console < maxConsoles; ++console) {
        if (const std::string& file = options.consoleFiles[console]; !file.empty())
            loaded.machine->apply(ConsoleInput{console, readStream(file, maxSourceBytes)});
    }
    return loaded;
}

} // namespace vt::cli
