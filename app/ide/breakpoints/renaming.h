// Keeps conditions, messages and watches up with a name that has been renamed in the source.
#pragma once

#include "core/debug/breakpoint.h"

#include <QString>

namespace vt {

/// Whole names only, and none in quotes or after a dot, where it is a suffix.
std::string renamedIn(const std::string& expression, const QString& oldName, const QString& newName);
Breakpoint renamedIn(Breakpoint breakpoint, const QString& oldName, const QString& newName);

} // namespace vt
