// What a file on the computer becomes when it is added to an image.
#pragma once

#include "core/target/target.h"
#include "core/vtree/eeprom/directory.h"

namespace vt::vtree::eeprom {

struct Content {
    Bytes bytes;
    FileType type = FileType::Data;
    /// The assembler's or the reader's, ready to print.
    std::string warnings;
    /// Canonical: a source, and the files on disk that it includes.
    std::vector<std::string> sourcePaths = {};
};

/// By its extension.
bool isSource(const std::string& path);
/// The name that it gets unless another is chosen: its stem, which need not be a valid name.
std::string defaultName(const std::string& path);

/// For a source with errors, the Error holds all of its diagnostics.
Content assembleContent(const std::string& path, const SourceLoader& loader, const AssemblyOptions& options = {});
/// A .bin file is a program as it is, and so are the bytes that Intel HEX gives. Anything else is data.
Content copyContent(const std::string& path);
/// A source is assembled, and anything else is copied.
Content readContent(const std::string& path, const SourceLoader& loader, const AssemblyOptions& options = {});

} // namespace vt::vtree::eeprom
