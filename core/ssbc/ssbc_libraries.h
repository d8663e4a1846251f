// Sources that can complete another's program.
#pragma once

#include "core/source/source_loader.h"

namespace vt::ssbc {

struct Library {
    std::shared_ptr<const SourceFile> file;
    /// Views of the file's text: the labels that it defines, and those of them that it declares global.
    std::vector<std::string_view> labels = {};
    std::vector<std::string_view> globals = {};
};

/// Leaves out the files that are programs of their own. Throws an Error for one that cannot be read.
std::vector<Library> readLibraries(const std::vector<std::string>& paths, const SourceLoader& loader);

} // namespace vt::ssbc
