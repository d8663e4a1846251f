#include "core/vtree/assembler/operand_checks.h"

#include "core/vtree/assembler/forms.h"
#include "core/vtree/assembler/letters.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {
namespace {

bool jumpIsTaken(Opcode opcode, unsigned a, unsigned b) {
    switch (opcode) {
    case Opcode::Jlt: return a < b;
    case Opcode::Jle: return a <= b;
    case Opcode::Jeq: return a == b;
    case Opcode::Jne: return a != b;
    case Opcode::Jge: return a >= b;
    case Opcode::Jgt: return a > b;
    case Opcode::Jbs: return (a & b) != 0;
    case Opcode::Jabs: return (a & b) == b;
    case Opcode::Jbc: return (a & b) != b;
    case Opcode::Jabc: return (a & b) == 0;
    default: return a + 1 <= b;
    }
}

/// For a serial speed that stands where its code should.
std::optional<Advice> asBaudCode(const Inspection& source, const BuiltOperand& operand) {
    const auto rate = std::ranges::find(baudRates, static_cast<std::uint32_t>(operand.number));
    if (rate == baudRates.end())
        return {};
    const std::string meant = fmt::format("#{}", rate - baudRates.begin());
    return source.rewritten(operand, meant, "write " + meant);
}

/// For a register number such as `$ad`. Returns whether it was likely meant as a name.
bool checkHexName(const Inspection& source, const BuiltOperand& operand) {
    const auto nodes = source.nodesOf(operand);
    const std::string_view text =
        nodes.size() == 1 && nodes[0].op == Op::Number ? source.context.text(nodes[0].place.span) : "";
    if (!text.starts_with('$') || !operand.parsed->suffix.empty() || !operand.parsed->isBare)
        return false;
    const Name& name = source.context.names[source.context.names.intern(text.substr(1))];
    if (name.definition != noIndex || name.macro != noIndex)
        warnOfHexName(source.context, nodes[0].place, "name", fmt::format("$({})", name.text));
    return source.context.suspects.hexNames.contains(keyOf(nodes[0].place.span));
}

class OperandChecks {
public:
    OperandChecks(const Inspection& inspection, BuiltOperands operands) : source_(inspection), operands_(operands) {}

    bool run() {
        for (const BuiltOperand& operand : operands_) {
            if (operand.mode == Mode::Register && checkHexName(source_, operand)) {
                isSound_ = false;
                continue;
            }
            checkExistence(operand);
            if (operand.mode == Mode::Ram || operand.mode == Mode::Eeprom)
                checkSpace(operand);
            if (operand.isWritten())
                checkWritable(operand);
            if (operand.role->use == Use::Address)
                checkAddress(operand);
            else if (operand.isConstant() && !operand.isWritten())
                checkConstant(operand);
            else if (operand.role->use == Use::Halves && operand.width() == 1 && !operand.isConstant())
                warn(Warning::CutValue, operand, "a byte has no high byte to exchange, so it will become 0",
                     source_.asWord(operand, "use XCHN to exchange its nibbles"));
        }
        return isSound_;
    }

private:
    const Instruction& instruction() const { return *operands_[0].statement->instruction; }

    void warn(Warning kind, const BuiltOperand& operand, std::string_view problem, Advice advice) {
        source_.warn(kind, operand, problem, std::move(advice));
        isSound_ = false;
    }

    void checkExistence(const BuiltOperand& operand) {
        const auto fault = [&](std::string_view problem, Advice advice) {
            warn(Warning::NoSuchPlace, operand, fmt::format("{}, so this will fault", problem), std::move(advice));
        };
        if (namesRegister(operand.mode) && operand.value >= registerCount) {
            const bool mayBeConstant = operand.mode == Mode::Register && !operand.isWritten();
            fault(fmt::format("there is no register {}: the last is {}", operand.value, registerCount - 1),
                  mayBeConstant ? source_.asConstant(operand) : Advice{"choose a lower one"});
        } else if (namesWordRegister(operand) && operand.value == registerCount - 1) {
            fault(fmt::format("a word cannot start at the last register, {}", operand.value), {"choose a lower one"});
        }
        if (hasArrayId(operand.mode) && operand.arrayId >= arrayCount)
            fault(fmt::format("there is no array {}", operand.arrayId), {"write the array's name"});
        if (operand.mode == Mode::Control && operand.value >= controlVariableCount)
            fault(fmt::format("there is no control variable {}", operand.value), {"write the variable's name"});
        if (operand.mode == Mode::Ram && operand.value + operand.width() > ramSize)
            fault(fmt::format("RAM ends at ${:04X}", ramSize - 1), {"choose a lower address, or E: for the EEPROM"});
    }

    void checkWritable(const BuiltOperand& operand) {
        if (operand.mode == Mode::File && operand.access == FileAccess::Read) {
            const std::string writable =
                fmt::format("~{}{}w", operand.isWord ? 'w' : 'b', operand.role->access == Access::Update ? "r" : "");
            warn(Warning::UnwritableDestination, operand,
                 "the destination is a read-only file operand, which cannot be written",
                 source_.rewritten(operand, writable, "write " + writable));
        }
        if (!operand.isConstant())
            return;
        Advice advice{"name a register, with no #"};
        if (&operand == operands_.data() && operands_.size() == 2 && operands_[1].role->use == Use::Stored &&
            !operands_[1].isConstant())
            advice.words = "put the destination first";
        else if (isLabel(operand))
            advice.words = "write {P:#label} for the byte at a label";
        else if (const std::string_view text = source_.textOf(operand);
                 text.starts_with('#') && operand.value < registerCount)
            advice = source_.rewritten(operand, std::string(text.substr(1)), advice.words);
        warn(Warning::UnwritableDestination, operand, "the destination is a constant, which cannot be written",
             std::move(advice));
    }

    bool isLabel(const BuiltOperand& operand) const {
        const Node* origin = source_.originOf(operand);
        return origin != nullptr && origin->op == Op::Offset;
    }

    /// For `{label}` and `{E:label}`.
    void checkSpace(const BuiltOperand& operand) {
        if (!isLabel(operand))
            return;
        std::string text(source_.textOf(operand));
        const std::size_t colon = text.find(':');
        if (text.starts_with('{'))
            text.replace(0, colon == std::string::npos ? 1 : colon + 1, "{P:");
        else
            text.clear();
        warn(Warning::BadAddress, operand,
             fmt::format("a label is an offset in the program, but this will reach address {} of {}", operand.value,
                         operand.mode == Mode::Ram ? "RAM" : "the EEPROM"),
             source_.rewritten(operand, text, "use the memory space P:"));
    }

    /// For what LEA should find.
    void checkLocated(const BuiltOperand& constant) {
        const std::string_view text = source_.textOf(constant);
        const bool isPlain = !text.empty() && constant.parsed->suffix.empty();
        warn(Warning::BadAddress, constant, "a constant or label has no address, so the result will be meaningless",
             isLabel(constant) ? source_.rewritten(constant, isPlain ? fmt::format("{{P:{}}}", text) : "",
                                                   "write {P:#label} for the byte at a label")
                               : Advice{"name a register, an array or a place in memory"});
    }

    void checkAddress(const BuiltOperand& operand) {
        if (operand.isConstant()) {
            if (isLabel(operand) && !operand.isWritten())
                warn(Warning::BadAddress, operand,
                     fmt::format("a label is an offset in the program, but {} will take it as an address",
                                 instruction().mnemonic),
                     {instruction().opcode == Opcode::Mcall || instruction().opcode == Opcode::Runm
                          ? "copy the code to RAM, and give its address there"
                          : "get the address with LEA p.w,{P:#label}"});
        } else if (operand.width() == 1 && (!operand.isWritten() || liesHigh(operands_[1]))) {
            warn(Warning::BadAddress, operand, "this address needs a word, but only a byte of it will be used",
                 source_.asWord(operand, "use a word register"));
        }
    }

    /// Whether its address may be above 255.
    static bool liesHigh(const BuiltOperand& operand) {
        if (operand.mode == Mode::Ram || operand.mode == Mode::Eeprom)
            return operand.value > 0xFF;
        return operand.mode >= Mode::Control;
    }

    void checkConstant(const BuiltOperand& constant) {
        switch (constant.role->use) {
        case Use::Stored: return checkStored(constant);
        case Use::Range: return checkRange(constant);
        case Use::Compared:
        case Use::Bits: return checkCondition(constant);
        case Use::Byte: checkLowByte(constant); return;
        case Use::Count: return checkLowByte(constant) ? checkCount(constant) : void();
        case Use::Mask: return checkLowByte(constant) ? checkMask(constant) : void();
        case Use::Devices: return checkLowByte(constant) ? checkDevices(constant) : void();
        case Use::DevicesAndBase: return checkBase(constant);
        case Use::BaudCode: return checkBaud(constant);
        case Use::FileType: return checkFileType(constant);
        case Use::Place: return checkLocated(constant);
        case Use::Format: return checkFormat(constant);
        default: return;
        }
    }

    bool isLiteral(const BuiltOperand& constant) const {
        const Node* origin = source_.originOf(constant);
        return origin != nullptr && origin->op == Op::Number;
    }

    /// -1 and ~4 are words only because their high byte is full of ones, and as bytes they mean the same.
    bool exceedsByte(const BuiltOperand& constant) const {
        const bool isAdded = operands_[0].role->access == Access::Update;
        if (constant.number < 0)
            return constant.number < (isAdded ? -0x100 : -0x80);
        return constant.value > 0xFF && (constant.value < 0xFF00 || isLiteral(constant));
    }

    std::string shown(const BuiltOperand& constant) const {
        if (isLabel(constant))
            return fmt::format("this label, at {},", constant.value);
        return std::to_string(constant.number);
    }

    /// Returns whether it fits.
    bool checkLowByte(const BuiltOperand& constant) {
        const bool isValue = constant.role->role == Role::Source && instruction().opcode != Opcode::Div16;
        const bool mayBeInverted = isValue || constant.role->use == Use::Mask;
        if (mayBeInverted ? !exceedsByte(constant) : constant.value <= 0xFF)
            return true;
        warn(Warning::CutValue, constant,
             fmt::format("{} uses only the low byte of its {}, so {} acts as {}", instruction().mnemonic,
                         constant.role->name, shown(constant), constant.value & 0xFF),
             {instruction().opcode == Opcode::Div16 ? "use DIV32 to divide by a word" : "use a value from 0 to 255"});
        return false;
    }

    void checkStored(const BuiltOperand& constant) {
        const BuiltOperand& subject = operands_[0];
        if (subject.width() == 1 && !subject.isConstant() && exceedsByte(constant))
            warn(Warning::CutValue, constant,
                 fmt::format("the destination is a byte, so {} is cut to {}", shown(constant), constant.value & 0xFF),
                 source_.asWord(subject));
    }

    void checkRange(const BuiltOperand& constant) {
        const BuiltOperand& subject = operands_[operands_[0].isWritten() ? 0 : 1];
        if (subject.width() == 1 && !subject.isConstant() && constant.value > 0x100)
            warn(Warning::CutValue, constant,
                 fmt::format("the result may be up to {}, but will be cut to a byte", constant.value - 1),
                 source_.asWord(subject));
    }

    void checkCondition(const BuiltOperand& constant) {
        const bool isFirst = &constant == operands_.data();
        const BuiltOperand& subject = operands_[isFirst ? 1 : 0];
        // A limit that has a name may well be another on another day.
        const auto nodes = source_.nodesOf(constant);
        const bool isFixed = nodes.size() == 1 && source_.symbolAt(nodes[0]) == noIndex && isLiteral(constant);
        const auto isTaken = [&](unsigned value) {
            return isFirst ? jumpIsTaken(instruction().opcode, constant.value, value)
                           : jumpIsTaken(instruction().opcode, value, constant.value);
        };
        if (subject.isConstant())
            return;
        if (isFixed && constant.value == 0 && constant.role->use == Use::Compared && !subject.isWritten() &&
            constant.parsed->place.macroUse == 0 && isTaken(0) == isTaken(1))
            warn(Warning::FixedCondition, constant,
                 fmt::format("no value is below 0, so this will {} jump", isTaken(0) ? "always" : "never"),
                 {"test for a borrow with JBCS or JWCS after the subtraction"});
        if (subject.width() == 2 || constant.value < (isFixed ? 0xFF : 0x100))
            return;
        Advice advice = source_.asWord(subject);
        if (constant.value > 0xFF && !exceedsByte(constant))
            advice = asByte(constant);
        if (isTaken(0) == isTaken(0xFF))
            warn(Warning::FixedCondition, constant,
                 fmt::format("a byte is 0 to 255, so with {} this will {} jump", constant.value,
                             isTaken(0) ? "always" : "never"),
                 std::move(advice));
        else if (exceedsByte(constant))
            warn(Warning::CutValue, constant,
                 fmt::format("a byte has only 8 bits to test, so ${:X} acts as ${:X}", constant.value,
                             constant.value & 0xFF),
                 std::move(advice));
    }

    /// For a negative or inverted constant.
    Advice asByte(const BuiltOperand& constant) const {
        const std::string_view text = source_.textOf(constant);
        const bool isPlain = text.starts_with('#') && constant.parsed->suffix.empty();
        return source_.rewritten(constant, isPlain ? fmt::format("#LOW({})", text.substr(1)) : "",
                                 "take its low byte with LOW");
    }

    void checkCount(const BuiltOperand& count) {
        for (const BuiltOperand& block : operands_) {
            // 255 is the way to say "all of it".
            if (block.role->use != Use::Block || count.value <= block.extent() || count.value == 0xFF)
                continue;
            const std::size_t extent = block.extent();
            return warn(Warning::ClippedBlock, count,
                        fmt::format("{} can reach only {} byte{} at its {}, so the other {} will be left out",
                                    instruction().mnemonic, extent, extent == 1 ? "" : "s", block.role->name,
                                    count.value - extent),
                        extent > 2 && instruction().trailer == Trailer::None && operands_[1].role->use != Use::Block
                            ? source_.rewritten(count, fmt::format("#{}", extent), "lower the count")
                            : Advice{"lower the count, or do the rest with further instructions"});
        }
    }

    void checkMask(const BuiltOperand& mask) {
        const std::size_t extent = operands_[0].extent();
        const unsigned selected = mask.value & 0xFFU;
        if (selected != 0 && (selected & ((1U << extent) - 1)) == 0)
            warn(Warning::ClippedBlock, mask,
                 fmt::format("the mask selects only elements past the end, so {} will do nothing",
                             instruction().mnemonic),
                 {fmt::format("use bits 0 to {}", extent - 1)});
    }

    void checkDevices(const BuiltOperand& mask) {
        const bool isInput = operands_[0].isWritten();
        const unsigned devices = bits::toSerial | bits::toUsb | (isInput ? 0U : bits::toDisplay);
        // A plain 0 is the way to switch a transfer off.
        if (mask.value != 0 && (mask.value & devices) == 0)
            warn(Warning::BadCode, mask,
                 fmt::format("the mask names no device to {}, so nothing will be {}", isInput ? "read" : "write to",
                             isInput ? "received" : "sent"),
                 {isInput ? "add 1 for serial or 2 for USB" : "add 1 for serial, 2 for USB or 4 for the display"});
    }

    void checkBase(const BuiltOperand& mask) {
        if (mask.value >> 8 <= 4)
            return checkDevices(mask);
        warn(Warning::BadCode, mask,
             fmt::format("the high byte takes a code from 1 to 4 for the base, so {} acts as {}", mask.value >> 8,
                         ((mask.value >> 8) - 1) % 4 + 1),
             {"use 1 for binary, 2 for octal, 3 for decimal or 4 for hex"});
    }

    void checkBaud(const BuiltOperand& code) {
        if (code.value < baudRates.size())
            return;
        warn(Warning::BadCode, code,
             fmt::format("BAUD takes a code from 0 to 7, so {} selects {} baud", code.value,
                         baudRates[code.value & bits::baudRate]),
             asBaudCode(source_, code).value_or(Advice{"use 0 for 1200 up to 7 for 115200"}));
    }

    void checkFileType(const BuiltOperand& type) {
        if (checkLowByte(type) && type.value > 3)
            warn(Warning::BadCode, type, fmt::format("no file has type {}, so this will fault", type.value),
                 {"use 1 for a program, 2 for data, 3 for an OS or 0 for any"});
    }

    void checkFormat(const BuiltOperand& format) {
        constexpr unsigned mostDigits = 16;
        if ((format.value & 0xFFU) > mostDigits)
            warn(Warning::BadCode, format,
                 fmt::format("the format asks for {} digits, but only {} will be printed", format.value & 0xFF,
                             mostDigits),
                 {"put the digit count in the low byte and the width in the high, as in $0402"});
    }

    const Inspection& source_;
    BuiltOperands operands_;
    bool isSound_ = true;
};

} // namespace

bool checkOperands(const Inspection& inspection, BuiltOperands operands) {
    return OperandChecks(inspection, operands).run();
}

SyntaxError explainRefusal(const Inspection& inspection, const BuiltOperand& operand, SyntaxError error) {
    const ParsedOperand& parsed = *operand.parsed;
    if (!parsed.suffix.empty() || (operand.mode != Mode::Register && !operand.isConstant()) ||
        checkHexName(inspection, operand) || operand.isWritten())
        return error;
    if (auto code = operand.role->use == Use::BaudCode ? asBaudCode(inspection, operand) : std::nullopt)
        return {error.place, fmt::format("BAUD takes a code from 0 to 7; {}", code->words), std::move(code->repair)};
    if (operand.mode == Mode::Register && operand.number >= -0x8000 && operand.number <= 0xFFFF)
        error.repair = inspection.asConstant(operand).repair;
    return error;
}

} // namespace vt::vtree::assembler
