#pragma once

#include "core/targets.h"

class QWidget;

namespace vt {

/// For a file whose machine is in doubt. It offers the best guess first. Null if the user cancels.
const Target* askForMachine(QWidget* parent, const FileType& type);

} // namespace vt
