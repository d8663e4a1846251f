#include "core/targets.h"

#include "core/ccpu/ccpu_target.h"
#include "core/roc/roc_target.h"
#include "core/source/files.h"
#include "core/ssbc/ssbc_target.h"
#include "core/vtree/vtree_target.h"
#include "core/word16/word16_target.h"

namespace vt {

std::span<const Target* const> allTargets() {
    static const std::vector<const Target*> targets = {
        &vtree::target(), &ssbc::target(), &ccpu::target(), &word16::target(), &roc::target(),
    };
    return targets;
}

const Target& defaultTarget() {
    return *allTargets().front();
}

const Target* findTarget(std::string_view id) {
    const auto targets = allTargets();
    const auto found = std::ranges::find_if(targets, [&](const Target* target) { return target->info().id == id; });
    return found == targets.end() ? nullptr : *found;
}

bool isHeaderName(const std::string& path) {
    const std::string extension = extensionOf(path);
    return extension == ".h" || extension == ".inc";
}

std::optional<FileType> identifyName(const std::string& path, const Target* chosen) {
    const std::string extension = extensionOf(path);
    if (extension == ".bin" || extension == ".eep")
        return FileType{chosen != nullptr ? chosen : &defaultTarget(),
                        extension == ".bin" ? FileKind::RawCode : FileKind::Image};
    for (const Target* target : allTargets()) {
        if (extension == target->info().sourceExtension)
            return FileType{chosen != nullptr ? chosen : target, FileKind::Source};
        if (!extension.empty() && extension == target->info().codeExtension)
            return FileType{chosen != nullptr ? chosen : target, FileKind::CodeFile};
    }
    return {};
}

} // namespace vt
