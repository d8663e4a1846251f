#include "core/vtree/isa/variables.h"

#include "core/source/ascii.h"

#include <bit>

namespace vt::vtree {
namespace {

constexpr BitField field(std::string_view name, std::uint8_t mask, std::string_view help) {
    return {name, static_cast<std::uint8_t>(std::countr_zero(mask)), static_cast<std::uint8_t>(std::popcount(mask)),
            help};
}

constexpr std::array transFields = {
    field("TRANS_SOURCE", bits::transSource,
          "The bits that pick a light's source: 0 Intensity, 1 MAGCount, 2 AnalogIn[k], 3 MAGCount times Intensity."),
    field("TRANS_INDEX", bits::transIndex, "The bits that hold k, which picks a light's knob and gain."),
    field("TRANS_GAIN", bits::transGain, "Multiply the level by Gain[k] / 16."),
    field("TRANS_INVERT", bits::transInvert, "Turn the level upside down, so that 0 is full on."),
    field("TRANS_DIGITAL", bits::transDigital, "Make the light full on from DigitalON upwards, and otherwise off."),
    field("TRANS_OFF", bits::transOff, "Keep the light off."),
};
constexpr std::array magFields = {
    field("MAG_RUN", bits::magRun, "The ramp moves while this bit is set."),
    field("MAG_DOWN", bits::magDown, "The ramp heads down, for MAGBound1."),
    field("MAG_ACTION", bits::magAction,
          "The bits that say what a ramp does at a bound: 0 restart, 1 bounce, 2 stop, 3 jump to a random count."),
    field("MAG_ENDED", bits::magEnded, "The ramp has reached an end."),
};
constexpr std::array segmentFields = {
    field("SEG_A", 0x01, "Light a digit's top segment."),
    field("SEG_B", 0x02, "Light a digit's upper right segment."),
    field("SEG_C", 0x04, "Light a digit's lower right segment."),
    field("SEG_D", 0x08, "Light a digit's bottom segment."),
    field("SEG_E", 0x10, "Light a digit's lower left segment."),
    field("SEG_F", 0x20, "Light a digit's upper left segment."),
    field("SEG_G", 0x40, "Light a digit's middle segment."),
    field("SEG_POINT", bits::point, "Light a digit's decimal point."),
};
constexpr std::array fixedTimerFields = {
    field("TIME_LINE", 0x01, "The timer that ticks each line cycle."),
    field("TIME_10MS", 0x02, "The timer that ticks every 10 ms."),
    field("TIME_50MS", 0x04, "The timer that ticks every 50 ms."),
    field("TIME_100MS", 0x08, "The timer that ticks every 100 ms."),
    field("TIME_250MS", 0x10, "The timer that ticks every 250 ms."),
    field("TIME_500MS", 0x20, "The timer that ticks every 500 ms."),
    field("TIME_SECOND", 0x40, "The timer that ticks each second."),
    field("TIME_MINUTE", 0x80, "The timer that ticks each minute."),
};
constexpr std::array userTimerFields = {
    field("TIMER_0", 0x01, "User timer 0 has reached its limit."),
    field("TIMER_1", 0x02, "User timer 1 has reached its limit."),
    field("TIMER_2", 0x04, "User timer 2 has reached its limit."),
    field("TIMER_3", 0x08, "User timer 3 has reached its limit."),
    field("TIMER_4", 0x10, "User timer 4 has reached its limit."),
    field("TIMER_5", 0x20, "User timer 5 has reached its limit."),
    field("TIMER_6", 0x40, "User timer 6 has reached its limit."),
    field("TIMER_7", 0x80, "User timer 7 has reached its limit."),
};
constexpr std::array magGlobalFields = {field("MAG_AUTO", bits::magAuto, "Each line cycle clocks the MAG.")};
constexpr std::array i2cFields = {field("I2C_ABSENT", bits::chipAbsent, "No chip answered at an EEPROM address.")};
constexpr std::array lineFields = {
    field("LINE_PRESENT", bits::linePresent, "Mains power is present."),
    field("LINE_LOCKED", bits::lineLocked, "The controller is in step with the mains."),
    field("LINE_50HZ", bits::line50Hz, "The mains runs at 50 Hz, not 60."),
};
constexpr std::array sciFields = {
    field("SCI_BAUD", bits::baudRate, "The bits that hold the serial speed: 0 to 7 for 1200 to 115200 baud.")};
constexpr std::array usbFields = {field("USB_CONFIGURED", bits::usbConfigured, "A host has set up the USB port.")};
constexpr std::array consoleFields = {
    field("CON_LISTEN", bits::listen, "INPUT reads from this console."),
    field("CON_ECHO", bits::echo, "INPUT echoes what is typed."),
};
constexpr std::array inhibitFields = {
    field("INHIBIT_MAG", bits::holdMag, "Hold the MAG, against MSTEP too."),
    field("INHIBIT_TIMERS", bits::holdTimers, "Hold the user timers."),
};
constexpr std::array displayFields = {
    field("DISP_BLANK", bits::displayBlank, "Keep the display dark."),
    field("DISP_BLINK", bits::displayBlink, "Blink the display once a second."),
};
constexpr std::array sequencerFields = {
    field("SEQ_BC", bits::byteCarry, "The byte carry, out of bit 7, is set."),
    field("SEQ_WC", bits::wordCarry, "The word carry, out of bit 15, is set."),
    field("SEQ_TIMEOUT", bits::timedOut, "The latest transfer timed out."),
    field("SEQ_RAM", bits::inRam, "The program runs from RAM."),
    field("SEQ_RUNNING", bits::running, "A program is running."),
};

constexpr std::array<Variable, arrayCount> arrayTable = {{
    {"Intensity", 0, 8, at::intensity, "The level that the program sets for each light."},
    {"TransCtrl", 1, 8, at::transCtrl, "How each light gets its level.", transFields},
    {"MAGCtrl", 2, 8, at::magCtrl, "Whether and how each ramp moves.", magFields},
    {"MAGCount", 3, 8, at::magCount, "Where each ramp stands."},
    {"MAGPreCnt", 4, 8, at::magPreCnt, "MAG clocks since each ramp last moved."},
    {"MAGClkDiv", 5, 8, at::magClkDiv, "MAG clocks from one move of a ramp to the next."},
    {"MAGStep", 6, 8, at::magStep, "How far each ramp goes in one move."},
    {"MAGBound1", 7, 8, at::magBound1, "The lower end of each ramp."},
    {"MAGBound2", 8, 8, at::magBound2, "The upper end of each ramp."},
    {"Gain", 9, 4, at::gain, "Factors for light levels, in sixteenths."},
    {"AnalogIn", 10, 4, at::analogIn, "The positions of the four knobs."},
    {"UsrTmrCnt", 11, 8, at::usrTmrCnt, "The count of each user timer, in 10 ms ticks."},
    {"UsrTmrLim", 12, 8, at::usrTmrLim, "The period of each user timer, in 10 ms ticks; 0 stops it."},
    {"Display", 13, 4, at::display, "The lit segments of each digit, from the left.", segmentFields},
    {"FixTmrCnt", 14, 8, at::fixTmrCnt, "Counts of line cycles, 10, 50, 100, 250 and 500 ms, seconds and minutes."},
    {"Buffer1", 15, 16, at::buffer1, "Overwritten by printed numbers, and by names given to OPEN or RUN."},
    {"Buffer2", 16, 8, at::buffer2, "Spare bytes."},
    {"Buffer3", 17, 8, at::buffer3, "Spare bytes."},
    {"Register", 18, 16, 0, "Registers 0 to 15, as an array."},
}};

constexpr std::array<Variable, controlVariableCount> controlTable = {{
    {"MAGGCtrl", 0, 1, at::magGCtrl, "Settings for the whole MAG.", magGlobalFields},
    {"MAGSteps", 1, 2, at::magSteps, "How many more clocks the MAG takes; $FFFF is endless."},
    {"DigitalON", 2, 1, at::digitalOn, "The level from which a digital light is on."},
    {"TimeToggle", 3, 1, at::timeToggle, "Each fixed timer flips its bit once a period.", fixedTimerFields},
    {"TimeFlag", 4, 1, at::timeFlag, "Each fixed timer sets its bit once a period.", fixedTimerFields},
    {"UsrTmrFlg", 5, 1, at::usrTmrFlg, "Each user timer sets its bit at its limit.", userTimerFields},
    {"RandSeed", 6, 2, at::randSeed, "The state of the random number generator."},
    {"I2CError", 7, 1, at::i2cError, "What went wrong on the EEPROM bus.", i2cFields},
    {"ACPeriod", 8, 2, at::acPeriod, "The length of a line cycle, in units of 2 microseconds."},
    {"LineStat", 9, 1, at::lineStat, "The state of the mains.", lineFields},
    {"SCICtrl", 10, 1, at::sciCtrl, "The serial port's settings.", sciFields},
    {"USBStat", 11, 1, at::usbStat, "The state of the USB port.", usbFields},
    {"ConSCICtrl", 12, 1, at::conSciCtrl, "How INPUT treats the serial port.", consoleFields},
    {"ConUSBCtrl", 13, 1, at::conUsbCtrl, "How INPUT treats USB.", consoleFields},
    {"EEStat", 14, 1, at::eeStat, "How many 32 KiB EEPROM chips are fitted."},
    {"Inhibits", 15, 1, at::inhibits, "Holds background work; also named FileStat.", inhibitFields},
    {"DispCtrl", 16, 1, at::dispCtrl, "Blanks or blinks the display.", displayFields},
    {"DispIndex", 17, 1, at::dispIndex, "The digit that takes the next character; at 4 the display scrolls."},
    {"FileStart", 18, 2, at::fileStart, "The EEPROM address of the latest file's first byte."},
    {"FileEnd", 19, 2, at::fileEnd, "The EEPROM address just past the latest file."},
    {"FilePos", 20, 2, at::filePos, "The EEPROM address that the next file operand uses."},
    {"FileDirPtr", 21, 2, at::fileDirPtr, "The EEPROM address of the latest file's directory entry."},
    {"SeqCtrl", 22, 1, at::seqCtrl, "The carries and the sequencer's state.", sequencerFields},
    {"SeqPC", 23, 2, at::seqPc, "The address of the next program byte; writing it jumps."},
    {"SeqSP", 24, 1, at::seqSp, "The register that takes the next push."},
    {"SeqSPLim", 25, 1, at::seqSpLim, "The lowest register that the stack may use."},
    {"SeqStart", 26, 2, at::seqStart, "The address of the program's first byte."},
    {"SeqEnd", 27, 2, at::seqEnd, "The address just past the program."},
    {"ExecPC", 28, 2, at::execPc, "The address of the current instruction."},
    {"InstrCnt", 29, 2, at::instrCnt, "Instructions completed since the program started."},
    {"IOCount", 30, 1, at::ioCount, "Goes up with each byte that is sent or received."},
    {"SeqIOCnt", 31, 1, at::seqIoCnt, "100 ms ticks since a transfer, or a byte of INP, began."},
    {"SeqIOLim", 32, 1, at::seqIoLim, "The 100 ms ticks after which a transfer times out; 0 means 256."},
    {"Seconds", 33, 2, at::seconds, "Goes up once a second."},
    {"Clock", 34, 2, at::clock, "The time of day: hours in the high byte, minutes in the low."},
    {"ClockSec", 35, 1, at::clockSec, "The seconds of the time of day."},
}};

/// Those that are not the mask of a bit field.
constexpr auto otherConstants = std::to_array<NamedConstant>({
    {"TRANS_INTENSITY", bits::fromIntensity, "The light takes its level from Intensity.", "TransCtrl"},
    {"TRANS_MAG", bits::fromMag, "The light takes its level from its ramp, MAGCount.", "TransCtrl"},
    {"TRANS_ANALOG", bits::fromAnalog, "The light takes its level from a knob, AnalogIn[k].", "TransCtrl"},
    {"TRANS_SCALED", bits::fromScaledMag, "The light takes its level from MAGCount * Intensity / 255.", "TransCtrl"},
    {"TRANS_K0", 0x00, "The light uses AnalogIn[#0] and Gain[#0].", "TransCtrl"},
    {"TRANS_K1", 0x04, "The light uses AnalogIn[#1] and Gain[#1].", "TransCtrl"},
    {"TRANS_K2", 0x08, "The light uses AnalogIn[#2] and Gain[#2].", "TransCtrl"},
    {"TRANS_K3", 0x0C, "The light uses AnalogIn[#3] and Gain[#3].", "TransCtrl"},
    {"MAG_RESTART", bits::magRestart, "At a bound, the ramp starts again from the other.", "MAGCtrl"},
    {"MAG_BOUNCE", bits::magBounce, "At a bound, the ramp turns round.", "MAGCtrl"},
    {"MAG_STOP", bits::magStop, "At a bound, the ramp stops.", "MAGCtrl"},
    {"MAG_RANDOM", bits::magRandom, "At a bound, the ramp jumps to a random count between the two.", "MAGCtrl"},
    {"MAG_ENDLESS", 0xFFFF, "The MAG takes any number of clocks.", "MAGSteps"},
    {"BAUD_1200", 0, "Run the serial port at 1200 baud.", "SCICtrl"},
    {"BAUD_2400", 1, "Run the serial port at 2400 baud.", "SCICtrl"},
    {"BAUD_4800", 2, "Run the serial port at 4800 baud.", "SCICtrl"},
    {"BAUD_9600", 3, "Run the serial port at 9600 baud, as at power-on.", "SCICtrl"},
    {"BAUD_19200", 4, "Run the serial port at 19200 baud.", "SCICtrl"},
    {"BAUD_38400", 5, "Run the serial port at 38400 baud.", "SCICtrl"},
    {"BAUD_57600", 6, "Run the serial port at 57600 baud.", "SCICtrl"},
    {"BAUD_115200", 7, "Run the serial port at 115200 baud.", "SCICtrl"},
    {"DEV_SERIAL", bits::toSerial, "Use the serial port.", "Device masks"},
    {"DEV_USB", bits::toUsb, "Use the USB port.", "Device masks"},
    {"DEV_DISPLAY", bits::toDisplay, "Write to the display.", "Device masks"},
    {"DEV_NOWAIT", bits::noWait, "Do not wait for input.", "Device masks"},
    {"DEV_TIMEOUT", bits::mayTimeOut, "Give up waiting after SeqIOLim ticks of 100 ms.", "Device masks"},
    {"DEV_BINARY", 0x100, "DOUT and HOUT print in binary.", "Device masks"},
    {"DEV_OCTAL", 0x200, "DOUT and HOUT print in octal.", "Device masks"},
    {"DEV_DECIMAL", 0x300, "DOUT and HOUT print in decimal.", "Device masks"},
    {"DEV_HEX", 0x400, "DOUT and HOUT print in hex.", "Device masks"},
    {"FILE_ANY", 0, "OPEN takes a file of any type.", "File types"},
    {"FILE_PROGRAM", 1, "The file is a program.", "File types"},
    {"FILE_DATA", 2, "The file holds data.", "File types"},
    {"FILE_OS", 3, "The file is the program that power-on and ENDOS run.", "File types"},
});

const Variable* findVariable(std::span<const Variable> table, std::string_view name) {
    const auto found = std::find_if(table.begin(), table.end(),
                                    [&](const Variable& variable) { return equalIgnoringCase(variable.name, name); });
    return found == table.end() ? nullptr : &*found;
}

std::vector<NamedConstant> collectConstants() {
    std::vector<NamedConstant> constants;
    const auto add = [&](const NamedConstant& constant) {
        // Two variables may share their fields.
        if (std::none_of(constants.begin(), constants.end(), [&](auto& known) { return known.name == constant.name; }))
            constants.push_back(constant);
    };
    for (const auto table : {arrays(), controlVariables()}) {
        for (const Variable& variable : table) {
            for (const BitField& part : variable.fields) {
                const auto mask = static_cast<std::uint16_t>(((1U << part.width) - 1) << part.shift);
                add({part.name, mask, part.help, variable.name});
            }
            for (const NamedConstant& constant : otherConstants) {
                if (constant.heading == variable.name)
                    add(constant);
            }
        }
    }
    std::for_each(otherConstants.begin(), otherConstants.end(), add);
    return constants;
}

} // namespace

std::span<const Variable> arrays() {
    return arrayTable;
}

std::span<const Variable> controlVariables() {
    return controlTable;
}

const Variable* findArray(std::string_view name) {
    return findVariable(arrayTable, name);
}

const Variable* findControlVariable(std::string_view name) {
    return findVariable(controlTable, equalIgnoringCase(name, "FileStat") ? "Inhibits" : name);
}

const std::vector<NamedConstant>& namedConstants() {
    static const std::vector<NamedConstant> constants = collectConstants();
    return constants;
}

} // namespace vt::vtree
