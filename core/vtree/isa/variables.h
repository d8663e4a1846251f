// The registers, arrays and control variables, and where they lie in RAM. The assembler, the machine, the
// inspectors, the manual and <vtree.h> all read these tables.
#pragma once

#include "core/target/state.h"

#include <array>

namespace vt::vtree {

/// As in MemoryRange::space.
inline constexpr std::uint32_t ramSpace = 0;
inline constexpr std::uint32_t eepromSpace = 1;

inline constexpr std::uint16_t ramSize = 0x1000;
/// Register r is the byte at RAM address r.
inline constexpr std::uint16_t registerCount = 112;
/// The stack grows down to this one, unless SeqSPLim is changed.
inline constexpr std::uint16_t firstStackRegister = 96;
inline constexpr std::size_t arrayCount = 19;
inline constexpr std::size_t controlVariableCount = 36;
inline constexpr std::uint32_t knobCount = 4;
/// The serial speeds, by the code that BAUD takes.
inline constexpr std::array<std::uint32_t, 8> baudRates = {1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200};

/// RAM addresses. Words are stored high byte first.
namespace at {
// clang-format off
inline constexpr std::uint16_t
    intensity = 0x70, transCtrl = 0x78, magCtrl = 0x80, magCount = 0x88, magPreCnt = 0x90, magClkDiv = 0x98,
    magStep = 0xA0, magBound1 = 0xA8, magBound2 = 0xB0, gain = 0xB8, analogIn = 0xBC, usrTmrCnt = 0xC0,
    usrTmrLim = 0xC8, display = 0xD0, fixTmrCnt = 0xD4, buffer1 = 0xDC, buffer2 = 0xEC, buffer3 = 0xF4,

    magGCtrl = 0x100, magSteps = 0x101, digitalOn = 0x103, timeToggle = 0x104, timeFlag = 0x105, usrTmrFlg = 0x106,
    randSeed = 0x107, i2cError = 0x109, acPeriod = 0x10A, lineStat = 0x10C, sciCtrl = 0x10D, usbStat = 0x10E,
    conSciCtrl = 0x10F, conUsbCtrl = 0x110, eeStat = 0x111, inhibits = 0x112, dispCtrl = 0x113, dispIndex = 0x114,
    fileStart = 0x115, fileEnd = 0x117, filePos = 0x119, fileDirPtr = 0x11B, seqCtrl = 0x11D, seqPc = 0x11E,
    seqSp = 0x120, seqSpLim = 0x121, seqStart = 0x122, seqEnd = 0x124, execPc = 0x126, instrCnt = 0x128,
    ioCount = 0x12A, seqIoCnt = 0x12B, seqIoLim = 0x12C, seconds = 0x12D, clock = 0x12F, clockSec = 0x131,

    variablesEnd = 0x132, processorStack = 0x300, freeRam = 0x400;
// clang-format on
} // namespace at

/// Masks and values within the control bytes and device masks. Their names in source are in namedConstants().
namespace bits {
// clang-format off
inline constexpr std::uint8_t
    magRun = 0x01, magDown = 0x02, magAction = 0x0C, magEnded = 0x80,
    magRestart = 0x00, magBounce = 0x04, magStop = 0x08, magRandom = 0x0C,
    transSource = 0x03, transIndex = 0x0C, transGain = 0x10, transInvert = 0x20, transDigital = 0x40, transOff = 0x80,
    fromIntensity = 0, fromMag = 1, fromAnalog = 2, fromScaledMag = 3,
    magAuto = 0x01, holdMag = 0x01, holdTimers = 0x02, displayBlank = 0x01, displayBlink = 0x02, point = 0x80,
    byteCarry = 0x01, wordCarry = 0x02, timedOut = 0x04, inRam = 0x40, running = 0x80,
    listen = 0x01, echo = 0x02, linePresent = 0x01, lineLocked = 0x02, line50Hz = 0x04,
    baudRate = 0x07, usbConfigured = 0x01, chipAbsent = 0x01,
    toSerial = 0x01, toUsb = 0x02, toDisplay = 0x04, noWait = 0x40, mayTimeOut = 0x80;
// clang-format on
} // namespace bits

/// An array, or a control variable.
struct Variable {
    std::string_view name;
    std::uint8_t id = 0;
    /// In bytes: an array's length, or 1 or 2 for a control variable.
    std::uint8_t size = 0;
    std::uint16_t address = 0;
    std::string_view help;
    /// Of each element. They carry the names that <vtree.h> gives their masks.
    std::span<const BitField> fields = {};

    MemoryRange range() const { return {ramSpace, address, size}; }
};

/// Both by rising id.
std::span<const Variable> arrays();
std::span<const Variable> controlVariables();

/// Whatever the case, or null. FileStat finds Inhibits.
const Variable* findArray(std::string_view name);
const Variable* findControlVariable(std::string_view name);

struct NamedConstant {
    std::string_view name;
    std::uint16_t value = 0;
    std::string_view help;
    /// What it is for, such as "MAGCtrl" or "Device masks". Constants of one heading stand together.
    std::string_view heading;
};

/// The content of <vtree.h>.
const std::vector<NamedConstant>& namedConstants();

} // namespace vt::vtree
