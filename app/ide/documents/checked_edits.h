// Edits that must not change what a program means. The assembler judges them, on its own thread, before they are made.
#pragma once

#include "core/target/target.h"
#include "widgets/editor/text_edit.h"

#include <functional>
#include <map>

namespace vt {

class Workspace;

struct FileEdits {
    /// The text that they are for.
    std::string before;
    std::vector<TextEdit> changes;
};
using EditsByPath = std::map<std::string, FileEdits>;

enum class EditsOutcome : std::uint8_t {
    Applied,
    WouldChangeMeaning,
    /// A file was edited or closed while the assembler was at work.
    Outdated,
};

/// Edits all the files, as one undo step in each, or none. `program` is that of the present text.
void applyIfMeaningIsKept(Workspace& workspace, const Target& target, std::shared_ptr<const Program> program,
                          const EditsByPath& edits, std::function<void(EditsOutcome)> done);

} // namespace vt
