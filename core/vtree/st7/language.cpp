#include "core/vtree/st7/language.h"

#include "core/source/ascii.h"
#include "core/source/error.h"
#include "core/vtree/st7/disassembler.h"

#include <fmt/core.h>

namespace vt::vtree::st7 {
namespace {

constexpr const char* onlyThroughMcall = "ST7 code runs only when a vTree program calls it with MCALL";

struct Meaning {
    const char* name;
    const char* help;
};

constexpr auto mnemonicMeanings = std::to_array<Meaning>({
    {"LD", "Copy the second operand to the first."},
    {"CLR", "Set to zero."},
    {"PUSH", "Put a register on the stack."},
    {"POP", "Take a register off the stack."},
    {"RSP", "Empty the stack."},
    {"ADD", "Add to A."},
    {"ADC", "Add to A, with the carry."},
    {"SUB", "Subtract from A."},
    {"SBC", "Subtract from A, with the carry."},
    {"MUL", "Multiply by A; the index register gets the high byte and A the low."},
    {"INC", "Add one."},
    {"DEC", "Subtract one."},
    {"NEG", "Change the sign."},
    {"CP", "Set the flags as a subtraction would."},
    {"TNZ", "Set N and Z from the operand."},
    {"BCP", "Set N and Z as an AND would."},
    {"AND", "Keep the bits of A that are set in the operand."},
    {"OR", "Set the bits of A that are set in the operand."},
    {"XOR", "Flip the bits of A that are set in the operand."},
    {"CPL", "Flip every bit."},
    {"SWAP", "Exchange the two nibbles."},
    {"SLL", "Shift left, into the carry."},
    {"SRL", "Shift right, into the carry."},
    {"SRA", "Shift right, into the carry, keeping the sign."},
    {"RLC", "Rotate left through the carry."},
    {"RRC", "Rotate right through the carry."},
    {"BSET", "Set one bit."},
    {"BRES", "Clear one bit."},
    {"BTJT", "Copy a bit to the carry, and jump if it is set."},
    {"BTJF", "Copy a bit to the carry, and jump if it is clear."},
    {"JP", "Jump to an address."},
    {"JRA", "Jump always."},
    {"JRF", "Never jump."},
    {"JRUGT", "Jump if greater, unsigned."},
    {"JRULE", "Jump if less or equal, unsigned."},
    {"JRNC", "Jump if the carry is clear."},
    {"JRC", "Jump if the carry is set."},
    {"JRNE", "Jump if not equal, or not zero."},
    {"JREQ", "Jump if equal, or zero."},
    {"JRNH", "Jump if the half carry is clear."},
    {"JRH", "Jump if the half carry is set."},
    {"JRPL", "Jump if not negative."},
    {"JRMI", "Jump if negative."},
    {"JRNM", "Jump if interrupts are not masked."},
    {"JRM", "Jump if interrupts are masked."},
    {"JRIL", "Jump if the interrupt line is low, which it never is."},
    {"JRIH", "Jump if the interrupt line is high, which it always is."},
    {"CALL", "Call a subroutine."},
    {"CALLR", "Call a subroutine nearby."},
    {"RET", "Return from a subroutine, or to the MCALL."},
    {"TRAP", "Raise the software interrupt."},
    {"IRET", "Take CC, A and X off the stack, and return."},
    {"RCF", "Clear the carry."},
    {"SCF", "Set the carry."},
    {"RIM", "Clear the interrupt mask."},
    {"SIM", "Set the interrupt mask."},
    {"WFI", "Sleep until the next tick or line cycle."},
    {"HALT", "Sleep until the next line cycle."},
    {"NOP", "Do nothing."},
});

constexpr auto registerMeanings = std::to_array<Meaning>({
    {"A", "The accumulator."},
    {"X", "The first index register."},
    {"Y", "The second index register."},
    {"S", "The low byte of the stack pointer."},
    {"CC", "The flags: H, I, N, Z and C in bits 4 to 0."},
});

std::vector<Word> collectSt7Words() {
    std::vector<Word> words;
    words.reserve(mnemonicMeanings.size() + registerMeanings.size() + 1);
    for (const Meaning& meaning : mnemonicMeanings)
        words.push_back({meaning.name, TokenKind::Mnemonic, "Instructions", {}, "", meaning.help});
    for (const Meaning& meaning : registerMeanings)
        words.push_back({meaning.name, TokenKind::BuiltIn, "Registers", {}, "", meaning.help});
    words.push_back({"DB", TokenKind::Directive, "Directives", {}, "", "A byte that starts no instruction."});
    return words;
}

class St7Language final : public Target {
public:
    const TargetInfo& info() const override {
        static const TargetInfo info{.id = "st7",
                                     .name = "ST7",
                                     .sourceExtension = ".st7",
                                     .codeExtension = "",
                                     .lineComment = ";",
                                     .newFileText = "",
                                     .manualPages = {"vtree-machine.md#machine-code"},
                                     .consoles = {}};
        return info;
    }

    Program assemble(const std::string& path, const SourceLoader& loader, const AssemblyOptions&) const override {
        Program textOnly;
        textOnly.files.push_back(loader.load(path));
        return textOnly;
    }

    std::string disassemble(ByteView code) const override {
        std::string text;
        for (std::uint32_t address = 0; address < code.size();) {
            const NativeInstruction instruction = disassembleAt(code, address);
            text += fmt::format("{}:  {:<8}{}\n", nativeLabel(address), instruction.mnemonic, instruction.operands);
            address += instruction.size;
        }
        return text;
    }

    std::unique_ptr<Machine> powerOn(const MachineSetup&) const override { throw Error(onlyThroughMcall); }
    std::unique_ptr<Expression> compileExpression(std::string_view, const Program&) const override {
        throw Error(onlyThroughMcall);
    }

    int highlight(std::string_view line, int /*state*/, std::vector<Highlight>& tokens) const override {
        for (std::size_t start = 0, end = 0; start < line.size(); start = end) {
            end = line[start] == ';' ? line.size() : start + 1;
            while (end < line.size() && isNameChar(line[end]) && (isNameChar(line[start]) || line[start] == '$'))
                ++end;
            if (!isSpace(line[start]))
                tokens.push_back({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end - start),
                                  kindOf(line.substr(start, end - start), start == 0)});
        }
        return 0;
    }

    const std::vector<Word>& vocabulary() const override {
        static const std::vector<Word> words = collectSt7Words();
        return words;
    }

private:
    TokenKind kindOf(std::string_view token, bool startsLine) const {
        if (token.front() == ';')
            return TokenKind::Comment;
        if (token.front() == '$' || isDigit(token.front()))
            return TokenKind::Number;
        if (!isNameChar(token.front()))
            return TokenKind::Operator;
        if (const Word* word = findWord(token))
            return word->kind;
        return startsLine ? TokenKind::Label : TokenKind::Name;
    }
};

} // namespace

const Target& language() {
    static const St7Language instance;
    return instance;
}

} // namespace vt::vtree::st7
