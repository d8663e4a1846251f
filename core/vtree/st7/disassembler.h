#pragma once

#include "core/target/native_code.h"

namespace vt::vtree::st7 {

/// In ST's syntax. An illegal opcode, or an instruction that runs past the end of memory, is a DB of one byte.
NativeInstruction disassembleAt(ByteView memory, std::uint32_t address);

} // namespace vt::vtree::st7
