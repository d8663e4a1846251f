#include "core/vtree/eeprom/content.h"

#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/hex_records.h"
#include "core/source/limits.h"
#include "core/target/listing.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "core/vtree/vtree_target.h"

#include <filesystem>

namespace vt::vtree::eeprom {

bool isSource(const std::string& path) {
    return extensionOf(path) == target().info().sourceExtension;
}

std::string defaultName(const std::string& path) {
    return std::filesystem::path(path).stem();
}

Content assembleContent(const std::string& path, const SourceLoader& loader, const AssemblyOptions& options) {
    Program program = target().assemble(path, loader, options);
    std::string diagnostics = program.describeAll();
    if (!program.ok())
        throw Error(path + " has errors, so the image is unchanged\n" + diagnostics.substr(0, diagnostics.size() - 1));
    Content content{std::move(program.bytes), FileType::Program, std::move(diagnostics)};
    for (const auto& file : program.files) {
        if (!isBuiltInPath(file->path()))
            content.sourcePaths.push_back(canonicalPath(file->path()));
    }
    return content;
}

Content copyContent(const std::string& path) {
    if (extensionOf(path) == ".bin")
        return {readFile(path, maxImageSize), FileType::Program, {}};
    const Bytes content = readFile(path, maxSourceBytes);
    if (!isInHexForm(path, content))
        return {readFile(path, maxImageSize), FileType::Data, {}};
    const HexRecords records(content, path);
    Bytes bytes = records.bytesFrom(records.lowestAddress(), maxImageSize, erasedByte);
    if (hasSignature(bytes) && bytes.size() >= chipSize)
        throw Error(path + " is a whole image, and not a file to put into one");
    return {std::move(bytes), FileType::Program, records.warnings()};
}

Content readContent(const std::string& path, const SourceLoader& loader, const AssemblyOptions& options) {
    return isSource(path) ? assembleContent(path, loader, options) : copyContent(path);
}

} // namespace vt::vtree::eeprom
