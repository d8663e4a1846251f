// Makes the repairs that an assembler suggests.
#pragma once

#include "widgets/editor/program_index.h"

namespace vt {

class SourceText;

inline constexpr const char* repairKeys = "Alt+Return; Alt+Enter; Ctrl+.";
/// As keyboards label it.
inline constexpr const char* repairKeyName = "Alt+Enter";

/// The problem's repair, if both are in this file. Otherwise null, since the user would not see the edit.
const Repair* repairWithin(const ProgramIndex& program, const Diagnostic& problem, const std::string& path);

/// Repairs the problem on the cursor's line that is nearest to it, as one undo step. The program must be that of the
/// present text. Returns what to tell the user.
QString repairProblemAt(const Location& cursor, const ProgramIndex& program, SourceText& text);

} // namespace vt
