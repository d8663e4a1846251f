#include "core/code_files.h"

#include "core/source/files.h"
#include "core/source/hex_records.h"
#include "core/source/limits.h"
#include "core/vtree/eeprom/intel_hex.h"

namespace vt {

bool isWholeImage(const FileType& type, const std::string& path) {
    return type.kind == FileKind::Image ||
           (type.kind == FileKind::IntelHex && vtree::eeprom::isHexImage(path, readFile(path, maxSourceBytes)));
}

Bytes readCode(const FileType& type, const std::string& path, std::string& warnings) {
    const TargetInfo& machine = type.target->info();
    if (type.kind == FileKind::CodeFile)
        return type.target->readCodeFile(*SourceLoader().load(path));
    if (type.kind != FileKind::IntelHex)
        return readFile(path, machine.maxProgramSize);
    const HexRecords records(readFile(path, maxSourceBytes), path);
    warnings += records.warnings();
    const std::uint64_t lowest = records.lowestAddress();
    // A controller's program can lie anywhere in its EEPROM. The other machines load at one address.
    if (machine.isController)
        return records.bytesFrom(lowest, machine.maxProgramSize, vtree::eeprom::erasedByte);
    return records.bytesFrom(lowest >= machine.listingOrigin ? machine.listingOrigin : 0, machine.maxProgramSize, 0);
}

Bytes encodeCode(const Target& target, const Program& program, const std::string& path) {
    const std::optional<FileType> type = identifyName(path);
    if (type && type->kind == FileKind::CodeFile)
        return toBytes(target.writeCodeFile(program));
    return encodeForName(path, program.bytes);
}

} // namespace vt
