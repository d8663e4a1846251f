#include "core/vtree/isa/standing.h"

#include <array>
#include <string>

namespace vt::vtree {
namespace {

struct OwnDefinition {
    /// With a space between them.
    std::string_view names;
    std::string_view what;
};

constexpr auto ownDefinitions = std::to_array<OwnDefinition>({
    {"RAND", "the sequence of numbers"},
    {"DIV16 DIV32", "the result of dividing by 0"},
    {"MMOVE MADD MSUB MINC MDEC MAND MOR MXOR MANDOR", "bit 0 selects the first element"},
    {"JEOF JNEOF", "the result with no file open, or after a store to FilePos"},
    {"DJNZ", "the count, which follows the controller's notes; firmware 1.04 loops once more"},
    {"OPEN OPENP", "type 0, and ignoring the name's case"},
    {"OPEND", "the layout of the directory"},
    {"SEEK", "it may go to the very end"},
    {"OUTD AOUTD SOUTD SPOUTD", "what the display shows"},
    {"DOUT DOUTS DOUTU HOUT HOUTS HOUTU", "how the digit count works"},
    {"DOUTD HOUTD", "how the digit count works, and what the display shows"},
    {"INPUT", "the consoles, the editing, the echo and the NUL"},
    {"ATOI", "which texts are numbers"},
    {"RUN RUNP RUNM", "the open file stays open"},
    {"RUND", "a data file faults, and the open file stays open"},
    {"LEA", "the addresses, and 0 for a constant"},
    {"AMAG MSTEP", "how the MAG works"},
    {"BAUD", "the speeds"},
    {"MCALL", "the memory that the code can use"},
    {"RESET", "the values"},

    {"TransCtrl MAGCtrl MAGGCtrl TimeToggle TimeFlag UsrTmrFlg I2CError LineStat SCICtrl USBStat ConSCICtrl "
     "ConUSBCtrl EEStat Inhibits DispCtrl SeqCtrl Display",
     "what its bits mean"},
    {"Gain UsrTmrCnt UsrTmrLim FixTmrCnt", "the units"},
    {"DispIndex", "the scrolling"},
    {"SeqIOLim", "the meaning of 0"},
});

} // namespace

std::string_view whatIsOurs(std::string_view name) {
    const auto spaced = [](std::string_view text) { return std::string(" ").append(text).append(" "); };
    for (const OwnDefinition& definition : ownDefinitions) {
        if (spaced(definition.names).find(spaced(name)) != std::string::npos)
            return definition.what;
    }
    return {};
}

} // namespace vt::vtree
