#include "core/vtree/language/vocabulary.h"

#include "core/source/ascii.h"
#include "core/vtree/assembler/keywords.h"
#include "core/vtree/isa/standing.h"

#include <fmt/core.h>

namespace vt::vtree {
namespace {

constexpr std::string_view headerHeading = "<vtree.h>";

std::string instructionHeading(Opcode opcode) {
    struct Group {
        Opcode last;
        const char* heading;
    };
    constexpr auto groups = std::to_array<Group>({
        {Opcode::Xchn, "Moving data"},
        {Opcode::Div32, "Arithmetic and logic"},
        {Opcode::Lwait, "Waiting"},
        {Opcode::Clrwc, "Carries"},
        {Opcode::Mandor, "Blocks and masks"},
        {Opcode::Ijle, "Jumps"},
        {Opcode::Rsp, "Subroutines and the stack"},
        {Opcode::Seek, "Files"},
        {Opcode::Atoi, "Input and output"},
        {Opcode::Runm, "Running other programs"},
        {Opcode::Endos, "Control"},
    });
    return std::ranges::lower_bound(groups, opcode, {}, &Group::last)->heading;
}

std::string markedHelp(std::string_view name, std::string_view help) {
    const std::string_view ours = whatIsOurs(name);
    return ours.empty() ? std::string(help) : fmt::format("{} Ours: {}.", help, ours);
}

std::string constantsHeading(std::string_view group) {
    const bool isFirmwares = group == "Device masks" || group == "MAGSteps";
    return fmt::format("{}{} in {}", group, isFirmwares ? "" : " (ours)", headerHeading);
}

Word instructionWord(const Instruction& instruction) {
    std::vector<std::string> operands;
    for (std::size_t i = 0; i < instruction.operandCount(); ++i)
        operands.emplace_back(instruction.operands[i].name);
    if (instruction.trailer == Trailer::Bytes)
        operands.emplace_back("bytes...");
    else if (instruction.trailer != Trailer::None)
        operands.emplace_back(instruction.trailer == Trailer::Text ? "\"text\"" : "\"name\"");
    return {std::string(instruction.mnemonic),
            TokenKind::Mnemonic,
            instructionHeading(instruction.opcode),
            operands,
            fmt::format("{:02X}", static_cast<int>(instruction.opcode)),
            markedHelp(instruction.mnemonic, instruction.help)};
}

Word variableWord(const Variable& variable, const std::string& heading, const std::string& size) {
    return {std::string(variable.name),
            TokenKind::BuiltIn,
            heading,
            {},
            fmt::format("{}, at ${:04X}", variable.id, variable.address),
            markedHelp(variable.name, fmt::format("{} {}.", variable.help, size))};
}

std::vector<Word> collectWords() {
    std::vector<Word> words;
    std::ranges::transform(instructions(), std::back_inserter(words), instructionWord);
    for (const assembler::DirectiveWord& word : assembler::directiveWords()) {
        words.push_back({std::string(word.name),
                         TokenKind::Directive,
                         word.name.starts_with('#') ? "Preprocessor" : "Directives",
                         {},
                         "",
                         std::string(word.help)});
        if (!word.operands.empty())
            words.back().operands.emplace_back(word.operands);
    }
    for (const assembler::OperatorWord& word : assembler::operatorWords())
        words.push_back({std::string(word.name), TokenKind::Operator, "Operators", {}, "", std::string(word.help)});
    for (const Variable& array : arrays())
        words.push_back(variableWord(array, "Arrays (addresses are ours)", fmt::format("{} bytes", array.size)));
    for (const Variable& control : controlVariables())
        words.push_back(
            variableWord(control, "Control variables (addresses are ours)", control.size == 2 ? "A word" : "A byte"));
    for (const NamedConstant& constant : namedConstants())
        words.push_back({std::string(constant.name),
                         TokenKind::BuiltIn,
                         constantsHeading(constant.heading),
                         {},
                         fmt::format("${:02X}", constant.value),
                         std::string(constant.help)});
    return words;
}

} // namespace

const std::vector<Word>& languageWords() {
    static const std::vector<Word> words = collectWords();
    return words;
}

const Word* findLanguageWord(std::string_view text) {
    if (text.starts_with('$') || text.starts_with('@')) {
        const assembler::Keyword& keyword = assembler::findKeyword(text.substr(1));
        if ((text[0] == '$' ? keyword.control : keyword.array) == nullptr)
            return nullptr;
        text.remove_prefix(1);
    }
    if (const Variable* control = assembler::findKeyword(text).control)
        text = control->name;
    const std::vector<Word>& words = languageWords();
    const auto found = std::ranges::find_if(words, [&](const Word& word) {
        // Those of the header are symbols, and so case-sensitive.
        return word.heading.ends_with(headerHeading) ? word.name == text : equalIgnoringCase(word.name, text);
    });
    return found == words.end() ? nullptr : &*found;
}

} // namespace vt::vtree
