// Some machines let a program call into the processor beneath it, as the vTree does with MCALL. That code has another
// instruction set and no source, and is in no CodeRegion: only running it tells it from data.
#pragma once

#include "core/target/target.h"

namespace vt {

struct NativeInstruction {
    /// At least 1. Bytes that are no instruction are given as data.
    std::uint32_t size = 1;
    std::string mnemonic;
    /// A target is written as nativeLabel() spells it.
    std::string operands;
    /// The address that it may jump to or call, if the instruction alone tells.
    std::optional<std::uint32_t> target;
    /// The instruction after it can be reached from it.
    bool continues = true;
};

/// "L0403"
std::string nativeLabel(std::uint32_t address);

/// A Machine that can run native code derives from this as well.
class NativeProcessor {
public:
    /// Null for a machine that has none.
    static const NativeProcessor* of(const Machine& machine) { return dynamic_cast<const NativeProcessor*>(&machine); }

    virtual ~NativeProcessor() = default;

    /// For showing its text. It neither assembles nor powers on.
    virtual const Target& nativeLanguage() const = 0;
    /// The code addresses of all native code; the processor's address n is at start + n. Machine::codeOf() reads it.
    virtual CodeRegion nativeRegion() const = 0;
    /// `memory` holds that region, and the address lies within it.
    virtual NativeInstruction decodeNative(ByteView memory, std::uint32_t address) const = 0;
    /// On one line, such as "A=01 X=00". Empty unless native code is running.
    virtual std::string nativeRegisters() const = 0;
};

} // namespace vt
