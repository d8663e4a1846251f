#include "app/cli/image_command.h"

#include "app/cli/output_guard.h"
#include "core/source/ascii.h"
#include "core/source/error.h"
#include "core/source/file_lock.h"
#include "core/source/files.h"
#include "core/source/hex_records.h"
#include "core/source/limits.h"
#include "core/vtree/eeprom/content.h"
#include "core/vtree/eeprom/intel_hex.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/core.h>

namespace vt {
namespace {

namespace eeprom = vtree::eeprom;
using MayReplace = cli::OutputGuard::MayReplace;

struct ImageArguments {
    std::string image;
    std::string file;
    std::optional<std::string> name;
    std::string type;
    std::string output;
    std::size_t kibibytes = 64;
    bool readOnly = false;
    bool replace = false;
    AssemblyOptions assembly;
    bool warningsFail = false;
};

eeprom::Image openImage(const std::string& path) {
    std::string warnings;
    eeprom::Image image = eeprom::readImage(path, &warnings);
    fmt::print(stderr, "{}", warnings);
    return image;
}

void createImageFile(const std::string& path, const eeprom::Image& image) {
    const FileLock lock(path);
    if (!createFile(path, encodeForName(path, image.bytes())))
        throw Error(path + " already exists, and a new image does not overwrite anything");
}

void writeFromImage(const ImageArguments& arguments, ByteView bytes, MayReplace mayReplace) {
    cli::OutputGuard guard;
    guard.addInput(arguments.image);
    guard.addOutput(arguments.output, mayReplace);
    writeFile(arguments.output, bytes);
}

/// Names the image in what `use` throws.
template <typename Use>
void useImage(const ImageArguments& arguments, Use use) {
    eeprom::Image image = openImage(arguments.image);
    try {
        use(image);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", arguments.image, error.what()));
    }
}

template <typename Change>
void changeImage(const ImageArguments& arguments, Change change) {
    const FileLock lock(arguments.image);
    Bytes changed;
    useImage(arguments, [&](eeprom::Image& image) {
        change(image);
        changed = image.bytes();
    });
    writeFile(arguments.image,
              eeprom::encodeImage(changed, arguments.image, readFile(arguments.image, maxSourceBytes)));
}

eeprom::Entry namedFile(const eeprom::Image& image, const ImageArguments& arguments) {
    return image.require(arguments.name.value_or(""));
}

void newImage(const ImageArguments& arguments) {
    createImageFile(arguments.image, eeprom::Image::blank(arguments.kibibytes * 1024));
}

void addToImage(const ImageArguments& arguments) {
    const eeprom::Content content = eeprom::readContent(arguments.file, {}, arguments.assembly);
    fmt::print(stderr, "{}", content.warnings);
    if (arguments.warningsFail && !content.warnings.empty())
        throw Error(arguments.file + " has warnings, which --werror does not allow, so the image is unchanged");
    const std::string name = arguments.name.value_or(eeprom::defaultName(arguments.file));
    changeImage(arguments, [&](eeprom::Image& image) {
        const std::optional<eeprom::Entry> old = arguments.replace ? image.find(name) : std::nullopt;
        const std::uint32_t slot = old ? old->slot : image.add(name, content.type, content.bytes).slot;
        if (old)
            image.replace(slot, content.bytes);
        for (const eeprom::FileType type : eeprom::fileTypes) {
            if (equalIgnoringCase(arguments.type, eeprom::typeName(type)))
                image.retype(slot, type);
        }
        if (arguments.readOnly)
            image.setReadOnly(slot, true);
        if (image.file(slot).type == eeprom::FileType::Os && image.files().front().slot != slot)
            fmt::print(stderr, "note: an OS boots only as the first file; 'vtree image boot' puts it there\n");
    });
}

void getFromImage(const ImageArguments& arguments) {
    Bytes content;
    useImage(arguments, [&](const eeprom::Image& image) {
        const std::uint32_t slot = namedFile(image, arguments).slot;
        content = image.extract(slot);
        for (const eeprom::Problem& problem : image.check()) {
            if (problem.slot == slot)
                fmt::print(stderr, "{}: warning: {}\n", arguments.image, problem.message);
        }
    });
    writeFromImage(arguments, encodeForName(arguments.output, content), MayReplace::NoImage);
}

void removeFromImage(const ImageArguments& arguments) {
    changeImage(arguments, [&](eeprom::Image& image) { image.remove(namedFile(image, arguments).slot); });
}

void chooseBootOfImage(const ImageArguments& arguments) {
    changeImage(arguments, [&](eeprom::Image& image) { image.chooseBoot(namedFile(image, arguments).slot); });
}

void compactImage(const ImageArguments& arguments) {
    changeImage(arguments, [](eeprom::Image& image) { image.compact(); });
}

std::string notesOn(const eeprom::Entry& file, const eeprom::Image& image) {
    const std::vector<eeprom::Problem> problems = image.check();
    const bool damaged = std::ranges::find(problems, file.slot, &eeprom::Problem::slot) != problems.end();
    return fmt::format("{}{}{}", file == eeprom::bootEntry(image.files()) ? "  boot" : "",
                       file.readOnly ? "  read-only" : "", damaged ? "  damaged" : "");
}

void listImage(const ImageArguments& arguments) {
    useImage(arguments, [](const eeprom::Image& image) {
        image.requireDirectory();
        fmt::print("{:16}  {:7}  {:>5}  {}\n", "Name", "Type", "Size", "Address");
        for (const eeprom::Entry& file : image.files())
            fmt::print("{:16}  {:7}  {:5}     {:04X}{}\n", file.printableName(), eeprom::typeName(file.type),
                       file.size(), file.start, notesOn(file, image));
        fmt::print("{} of {} files, {} bytes free\n", image.files().size(), eeprom::entryCount, image.freeBytes());
    });
}

void checkImage(const ImageArguments& arguments) {
    useImage(arguments, [&](const eeprom::Image& image) {
        const std::vector<eeprom::Problem> problems = image.check();
        std::string report = problems.size() == 1 ? "1 problem" : fmt::format("{} problems", problems.size());
        for (const eeprom::Problem& problem : problems)
            report += "\n  " + problem.message;
        if (!problems.empty())
            throw Error(report);
        fmt::print("{}: no problems\n", arguments.image);
    });
}

void importImage(const ImageArguments& arguments) {
    std::string warnings;
    const eeprom::Image image = eeprom::readIntelHex(arguments.file, &warnings);
    fmt::print(stderr, "{}", warnings);
    createImageFile(arguments.image, image);
}

void exportImage(const ImageArguments& arguments) {
    writeFromImage(arguments, asBytes(eeprom::toIntelHex(openImage(arguments.image))), MayReplace::HexImage);
}

void describeAdding(CLI::App& add, ImageArguments& arguments) {
    std::vector<std::string> types;
    std::ranges::transform(eeprom::fileTypes, std::back_inserter(types), eeprom::typeName);
    add.add_option("FILE", arguments.file, "A source, a program as .bin or Intel HEX, or data")->required();
    add.add_option("--name", arguments.name, "Its name in the image, in place of the file's stem");
    add.add_option("--type", arguments.type, "By default .q, .bin and Intel HEX files are programs, and others data")
        ->check(CLI::IsMember(types, CLI::ignore_case));
    add.add_flag("--read-only", arguments.readOnly, "Programs may not write to it");
    add.add_flag("--replace", arguments.replace, "Replace the content of a file that has this name");
    add.add_option("-I", arguments.assembly.includeFolders, "Look for includes here too")->allow_extra_args(false);
    add.add_option("-D", arguments.assembly.defines, "Define NAME or NAME=VALUE")->allow_extra_args(false);
    add.add_flag("--ignore-case", arguments.assembly.ignoreCase, "Names in the source match whatever their case");
    add.add_flag("--werror", arguments.warningsFail, "Fail if the source has warnings");
}

} // namespace

void addImageCommand(CLI::App& app) {
    CLI::App* image = app.add_subcommand("image", "Make, change and examine EEPROM images")->require_subcommand(1);
    const auto arguments = std::make_shared<ImageArguments>();
    const auto add = [&](const char* name, const char* help, void (*run)(const ImageArguments&)) {
        CLI::App* command = image->add_subcommand(name, help)->callback([arguments, run] { run(*arguments); });
        command->add_option("IMAGE", arguments->image, "The .eep or Intel HEX file")->required();
        return command;
    };
    const auto withName = [&](CLI::App* command) {
        command->add_option("NAME", arguments->name, "A file in the image")->required();
        return command;
    };
    const auto withOutput = [&](CLI::App* command) {
        command->add_option("-o,--output", arguments->output, "The file to write")->required();
    };

    add("new", "Make an empty image", newImage)
        ->add_option("--size", arguments->kibibytes, "In KiB; 64 by default")
        ->check(CLI::IsMember({32, 64}));
    describeAdding(*add("add", "Add a file; a source is assembled", addToImage), *arguments);
    withOutput(withName(add("get", "Copy a file out of the image", getFromImage)));
    withName(add("rm", "Delete a file", removeFromImage));
    add("ls", "List the files", listImage);
    add("check", "Name everything that is wrong with the image", checkImage);
    withName(add("boot", "Make a program or OS the one that power-on runs", chooseBootOfImage));
    add("compact", "Close the gaps between files", compactImage);
    add("import", "Make an image from Intel HEX", importImage)
        ->add_option("HEX", arguments->file, "The Intel HEX file")
        ->required();
    withOutput(add("export", "Write the image as Intel HEX", exportImage));
}

} // namespace vt
