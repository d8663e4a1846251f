#include "core/ssbc/ssbc_target.h"

#include "core/companion/companion_target.h"
#include "core/ssbc/ssbc_assembler.h"
#include "core/ssbc/ssbc_formats.h"
#include "core/ssbc/ssbc_lexer.h"
#include "core/ssbc/ssbc_machine.h"

#include <fmt/core.h>

namespace vt::ssbc {
namespace {

using namespace companion;

TargetInfo describeTarget() {
    return {.id = "ssbc",
            .name = "SSBC",
            .sourceExtension = ".ssbc",
            .codeExtension = ".mac",
            .lineComment = "//",
            .newFileText = "// Counts down on port A.\n"
                           "count:  byte 5\n"
                           "\n"
                           "        start\n"
                           "again:  move count PORT_A\n"
                           "        dec count\n"
                           "        jnz again\n"
                           "        halt\n",
            .manualPages = {"ssbc.md", "companion-expressions.md"},
            .consoles = {"console"},
            .maxProgramSize = maxImageSize,
            .takesSeveralSources = true};
}

std::vector<Word> listWords() {
    std::vector<Word> words;
    for (const Instruction& row : instructions) {
        const bool isNative = row.expansion.empty();
        words.push_back(makeWord(row.name, TokenKind::Mnemonic,
                                 isNative ? "Native instructions" : "Extended instructions", row.operands,
                                 isNative ? fmt::format("{:02X}", &row - instructions) : "", row.help));
    }
    for (const Directive& row : directives)
        words.push_back(makeWord(fmt::format("{}{}", row.needsDot ? "." : "", row.name), TokenKind::Directive,
                                 "Directives", row.operands, "", row.help));
    for (const NamedAddress& row : namedAddresses)
        words.push_back(
            makeWord(row.name, TokenKind::BuiltIn, "Addresses", "", fmt::format("{:04X}", row.address), row.help));
    return words;
}

class SsbcTarget final : public CompanionTarget {
public:
    SsbcTarget() : CompanionTarget(describeTarget(), listWords()) {}

    Program assemble(const std::string& path, const SourceLoader& loader,
                     const AssemblyOptions& options) const override {
        return ssbc::assemble(path, loader, options);
    }
    std::string disassemble(ByteView code) const override { return ssbc::disassemble(code); }
    Bytes readCodeFile(const SourceFile& file) const override { return readMachineCode(file); }
    std::string writeCodeFile(const Program& program) const override { return writeMachineCode(program); }

    int highlight(std::string_view line, int state, std::vector<Highlight>& tokens) const override {
        Lexer lexer(line, static_cast<Lexer::Within>(state));
        highlightWith(lexer, line, tokens);
        return static_cast<int>(lexer.within());
    }

    bool isValidName(std::string_view name) const override {
        const companion::Token token = Lexer(name).next();
        return token.kind == TokenKind::Name && token.text == name;
    }

    const Word* findWord(std::string_view text) const override {
        const Directive* directive = findDirective(text);
        return Target::findWord(directive != nullptr && !directive->needsDot ? directive->name : text);
    }

    /// The name of a byte or word of data stands for its content, except where an address is wanted.
    std::string translateWord(std::string_view word, const Program& program, bool isAddress) const override {
        if (const auto number = parseLiteral(word))
            return std::to_string(number->magnitude);
        if (const NamedAddress* named = findByName(namedAddresses, word))
            return isAddress ? std::to_string(named->address) : fmt::format("[{}]", named->address);
        const Symbol* label = isAddress ? nullptr : findSymbol(program, word);
        const Statement* data =
            label != nullptr ? program.statementAt(static_cast<std::uint32_t>(label->value)) : nullptr;
        if (data == nullptr || (data->isCode && data->offset == label->value))
            return {};
        const std::string_view source = std::string_view(program.files[data->span.file]->text());
        const Directive* directive = findDirective(Lexer(source.substr(data->span.offset)).next().text);
        const bool isWord = directive == nullptr || directive->kind == DirectiveKind::Word;
        return fmt::format("{}[{}]", isWord ? "word" : "", label->value);
    }

    Place memoryAt(std::int64_t address, std::uint32_t size) const override {
        return {within(wholeMemory, address, std::max(size, 1U))};
    }

private:
    std::unique_ptr<Machine> load(const Bytes& program, const MachineSettings& settings) const override {
        return makeMachine(program, settings.ssbc);
    }
};

} // namespace

const Target& target() {
    static const SsbcTarget instance;
    return instance;
}

} // namespace vt::ssbc
