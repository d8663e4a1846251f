#include "core/vtree/st7/opcodes.h"

namespace vt::vtree::st7 {
namespace {

using OpcodeRows = std::array<OpcodeRow, 256>;

/// One addressing mode, which is one row of the map.
struct ModeRow {
    unsigned base;
    Site site;
    std::uint8_t cycles;
};

constexpr void addBitsAndJumps(OpcodeRows& rows) {
    using enum Action;
    constexpr std::array jumps = {"JRA",  "JRF", "JRUGT", "JRULE", "JRNC", "JRC", "JRNE", "JREQ",
                                  "JRNH", "JRH", "JRPL",  "JRMI",  "JRNM", "JRM", "JRIL", "JRIH"};
    for (unsigned low = 0; low < 16; ++low) {
        const bool isEven = low % 2 == 0;
        rows[0x00 + low] = {isEven ? "BTJT" : "BTJF", isEven ? Btjt : Btjf, Site::Short, Site::None, 5};
        rows[0x10 + low] = {isEven ? "BSET" : "BRES", isEven ? Bset : Bres, Site::Short, Site::None, 5};
        rows[0x20 + low] = {jumps[low], Jr, Site::Relative, Site::None, 3};
    }
}

constexpr void addModifiers(OpcodeRows& rows, const ModeRow& mode) {
    using enum Action;
    const auto add = [&](unsigned low, std::string_view mnemonic, Action action) {
        rows[mode.base + low] = {mnemonic, action, mode.site, Site::None, mode.cycles};
    };
    add(0x0, "NEG", Neg);
    add(0x3, "CPL", Cpl);
    add(0x4, "SRL", Srl);
    add(0x6, "RRC", Rrc);
    add(0x7, "SRA", Sra);
    add(0x8, "SLL", Sll);
    add(0x9, "RLC", Rlc);
    add(0xA, "DEC", Dec);
    add(0xC, "INC", Inc);
    add(0xD, "TNZ", Tnz);
    add(0xE, "SWAP", Swap);
    add(0xF, "CLR", Clr);
    // TNZ writes nothing back.
    if (!isRegister(mode.site))
        --rows[mode.base + 0xD].cycles;
}

/// The mode's cycles are those of a load.
constexpr void addLoadsAndArithmetic(OpcodeRows& rows, const ModeRow& mode) {
    using enum Action;
    const auto add = [&](unsigned low, std::string_view mnemonic, Action action, Site first, Site second,
                         int more = 0) {
        rows[mode.base + low] = {mnemonic, action, first, second, static_cast<std::uint8_t>(mode.cycles + more)};
    };
    add(0x0, "SUB", Sub, Site::A, mode.site);
    add(0x1, "CP", Cp, Site::A, mode.site);
    add(0x2, "SBC", Sbc, Site::A, mode.site);
    add(0x3, "CP", Cp, Site::Index, mode.site);
    add(0x4, "AND", And, Site::A, mode.site);
    add(0x5, "BCP", Bcp, Site::A, mode.site);
    add(0x6, "LD", Ld, Site::A, mode.site);
    add(0x8, "XOR", Xor, Site::A, mode.site);
    add(0x9, "ADC", Adc, Site::A, mode.site);
    add(0xA, "OR", Or, Site::A, mode.site);
    add(0xB, "ADD", Add, Site::A, mode.site);
    add(0xE, "LD", Ld, Site::Index, mode.site);
    if (mode.site == Site::Immediate)
        return;
    add(0x7, "LD", Ld, mode.site, Site::A, 1);
    add(0xC, "JP", Jp, mode.site, Site::None, -1);
    add(0xD, "CALL", Call, mode.site, Site::None, 2);
    add(0xF, "LD", Ld, mode.site, Site::Index, 1);
}

constexpr void addIrregulars(OpcodeRows& rows) {
    using enum Action;
    using enum Site;
    rows[0x42] = {"MUL", Mul, Index, A, 11};
    rows[0x80] = {"IRET", Iret, None, None, 9};
    rows[0x81] = {"RET", Ret, None, None, 6};
    rows[0x83] = {"TRAP", Trap, None, None, 10};
    rows[0x84] = {"POP", Pop, A, None, 4};
    rows[0x85] = {"POP", Pop, Index, None, 4};
    rows[0x86] = {"POP", Pop, Cc, None, 4};
    rows[0x88] = {"PUSH", Push, A, None, 3};
    rows[0x89] = {"PUSH", Push, Index, None, 3};
    rows[0x8A] = {"PUSH", Push, Cc, None, 3};
    rows[0x8E] = {"HALT", Halt, None, None, 2};
    rows[0x8F] = {"WFI", Wfi, None, None, 2};
    rows[0x93] = {"LD", Ld, Index, OtherIndex, 2};
    rows[0x94] = {"LD", Ld, S, Index, 2};
    rows[0x95] = {"LD", Ld, S, A, 2};
    rows[0x96] = {"LD", Ld, Index, S, 2};
    rows[0x97] = {"LD", Ld, Index, A, 2};
    rows[0x98] = {"RCF", Rcf, None, None, 2};
    rows[0x99] = {"SCF", Scf, None, None, 2};
    rows[0x9A] = {"RIM", Rim, None, None, 2};
    rows[0x9B] = {"SIM", Sim, None, None, 2};
    rows[0x9C] = {"RSP", Rsp, None, None, 2};
    rows[0x9D] = {"NOP", Nop, None, None, 2};
    rows[0x9E] = {"LD", Ld, A, S, 2};
    rows[0x9F] = {"LD", Ld, A, Index, 2};
    rows[0xAD] = {"CALLR", Call, Relative, None, 6};
}

constexpr OpcodeRows makeOpcodeRows() {
    using enum Site;
    constexpr auto modifierModes = std::to_array<ModeRow>(
        {{0x30, Short, 5}, {0x40, A, 3}, {0x50, Index, 3}, {0x60, ShortIndexed, 6}, {0x70, Indexed, 5}});
    constexpr auto loadModes = std::to_array<ModeRow>({{0xA0, Immediate, 2},
                                                       {0xB0, Short, 3},
                                                       {0xC0, Long, 4},
                                                       {0xD0, LongIndexed, 5},
                                                       {0xE0, ShortIndexed, 4},
                                                       {0xF0, Indexed, 3}});
    OpcodeRows rows{};
    addBitsAndJumps(rows);
    for (const ModeRow& mode : modifierModes)
        addModifiers(rows, mode);
    for (const ModeRow& mode : loadModes)
        addLoadsAndArithmetic(rows, mode);
    addIrregulars(rows);
    return rows;
}

} // namespace

constinit const OpcodeRows opcodeTable = makeOpcodeRows();

} // namespace vt::vtree::st7
