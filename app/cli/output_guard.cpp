#include "app/cli/output_guard.h"

#include "core/code_files.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/links.h"

#include <fmt/core.h>

#include <filesystem>
#include <set>

namespace vt::cli {
namespace {

using MayReplace = OutputGuard::MayReplace;

bool holdsImage(const std::string& path, bool countsHex = true) {
    try {
        const FileType type = identifyFile(path, &defaultTarget());
        return isWholeImage(type, path) && (countsHex || type.kind == FileKind::Image);
    } catch (const Error&) {
        return false;
    }
}

/// Why a file of this name must not be replaced, or empty.
std::string protectedKind(const std::string& name, MayReplace mayReplace) {
    const std::optional<FileType> type = identifyName(name);
    const std::string extension = extensionOf(name);
    if (isHeaderName(name))
        return "a header";
    if ((type && type->kind == FileKind::Source) || extension == ".asm" || extension == ".s")
        return "a source file";
    if (extension == ".links" && holdsImage(name.substr(0, name.size() - extension.size())))
        return "an image's links to its sources";
    if (mayReplace != MayReplace::AnyImage &&
        ((type && type->kind == FileKind::Image) || holdsImage(name, mayReplace == MayReplace::NoImage)))
        return "an EEPROM image; 'vtree image add' puts a file into one";
    return {};
}

/// A file does not know its hard links, so they are sought in its own folder and in those of `neighbours`.
std::set<std::string> hardLinksOf(const std::string& path, std::vector<std::string> neighbours) {
    std::error_code error;
    if (std::filesystem::hard_link_count(path, error) == 1)
        return {};
    neighbours.push_back(path);
    std::set<std::filesystem::path> folders = {std::filesystem::current_path(error)};
    for (const std::string& neighbour : neighbours)
        folders.insert(std::filesystem::path(destinationOf(neighbour)).parent_path());
    std::set<std::string> links;
    for (const std::filesystem::path& folder : folders) {
        for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
            if (std::filesystem::equivalent(entry, path, error))
                links.insert(entry.path());
        }
    }
    return links;
}

} // namespace

void OutputGuard::addInput(const std::string& path) {
    inputs_.push_back(path);
}

void OutputGuard::addOutput(const std::string& path, MayReplace mayReplace) {
    const auto refuse = [&](const std::string& cause) { throw Error("will not write " + path + ": " + cause); };
    std::error_code error;
    const std::filesystem::file_status status = std::filesystem::status(path, error);
    // A device or a pipe has nothing to lose.
    if (is_other(status))
        return;
    const bool isDescriptor = descriptorNamedBy(path).has_value();
    // Its number could go to the next file that the command opens.
    if (isDescriptor && !exists(status))
        refuse("that descriptor is not open");
    const std::string destination = destinationOf(path);
    for (const std::string& output : outputs_) {
        if (output == destination || std::filesystem::equivalent(output, path, error))
            refuse("another output goes there too");
    }
    outputs_.push_back(destination);
    if (!is_regular_file(status))
        return;

    for (const std::string& input : inputs_) {
        if (std::filesystem::equivalent(path, input, error))
            refuse(input == path ? "it is an input" : "it is the input " + input);
    }
    // As after `> defs.h`, where the shell has already emptied the file.
    if (isDescriptor && std::filesystem::is_empty(path, error))
        return;
    for (const std::string& name : linkChain(path)) {
        if (const std::string kind = protectedKind(name, mayReplace); !kind.empty())
            refuse("it is " + kind);
    }
    for (const std::string& name : hardLinksOf(path, inputs_)) {
        if (const std::string kind = protectedKind(name, mayReplace); !kind.empty())
            refuse(fmt::format("it is also {}, {}", name, kind));
    }
}

} // namespace vt::cli
