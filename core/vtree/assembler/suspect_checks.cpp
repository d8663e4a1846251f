#include "core/vtree/assembler/suspect_checks.h"

#include "core/source/ascii.h"
#include "core/source/spelling.h"
#include "core/vtree/assembler/misspellings.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {
namespace {

/// Whether its mnemonic is a word that one might choose for a label.
bool makesLabel(Opcode opcode) {
    constexpr std::array words = {Opcode::Init, Opcode::Reset, Opcode::Close, Opcode::Run, Opcode::Break, Opcode::End};
    return std::ranges::find(words, opcode) != words.end();
}

class SuspectChecks {
public:
    SuspectChecks(Context& context, const Syntax& syntax, Symbols& symbols)
        : context_(context), syntax_(syntax), symbols_(symbols), suspects_(context.suspects) {}

    void run() {
        const auto isUsedLabel = [this](const BareLabel& label) { return isUsed(label.word); };
        labelsHaveColons_ = (suspects_.hasColonLabels || suspects_.hasFlushInstructions) &&
                            std::ranges::none_of(suspects_.bareLabels, isUsedLabel);
        for (const BareLabel& label : suspects_.bareLabels) {
            if (!isUsed(label.word))
                checkBareLabel(label);
        }
        for (const Token& word : suspects_.skippedDirectives) {
            if (!isUsed(word))
                warnOfBareDirective(word, "is skipped like the lines around it");
        }
        for (const LoneMnemonic& lone : suspects_.loneMnemonics)
            checkLoneMnemonic(lone);
        for (const MacroTest& test : suspects_.macroTests)
            checkMacroTest(test);
    }

private:
    const Definition* definitionOf(NameId name) const {
        const std::uint32_t index = context_.names[name].definition;
        return index == noIndex ? nullptr : &symbols_.definitions[index];
    }

    bool isUsed(const Token& word) const {
        const Definition* definition = definitionOf(word.name);
        return context_.names[word.name].isUsedInSkippedText || (definition != nullptr && definition->isUsed);
    }

    bool differsFromMnemonics(std::string_view word) const {
        return !suspects_.mnemonicCases.empty() && !suspects_.mnemonicCases.contains(caseOf(word));
    }

    void warnOfBareDirective(const Token& word, std::string_view fate) {
        const std::string meant = fmt::format("#{}", context_.text(word));
        context_.warn(Warning::BareDirective, word.place,
                      fmt::format("with no #, {} {}; write {}", inQuotes(context_.text(word)), fate, meant),
                      context_.replacement(word.place, meant));
    }

    void checkBareLabel(const BareLabel& label) {
        const std::string_view word = context_.text(label.word);
        const bool isAlone = label.next.type == TokenType::End;
        const Directive directive = context_.keyword(label.word).hashDirective;
        if (isAlone ? directive == Directive::Else || directive == Directive::Endif : directive == Directive::Define)
            return warnOfBareDirective(label.word, "is only a label");
        const auto warn = [&](std::string_view advice, std::optional<Repair> repair) {
            context_.warn(Warning::MisspeltInstruction, label.word.place,
                          fmt::format("{} in column 1 becomes a label that nothing uses, and no code; {}",
                                      inQuotes(word), advice),
                          std::move(repair));
        };
        if (isAlone && equalIgnoringCase(word, droppedMnemonic))
            return warn(droppedMnemonicAdvice, context_.replacement(label.word.place, "", "Remove DREF"));
        // A program's first line often has a label just for show.
        const Definition* definition = definitionOf(label.word.name);
        const bool isOutOfPlace = isAlone && labelsHaveColons_ && definition != nullptr && definition->statement != 0 &&
                                  (suspects_.hasFlushInstructions || !differsFromMnemonics(word));
        if (const std::string meant = meantBy(label, isOutOfPlace); !meant.empty())
            warn(fmt::format("write {}, or add a colon if it is a label", meant),
                 context_.replacement(label.word.place, meant));
        else if (isOutOfPlace && suspects_.hasFlushInstructions)
            warn("check its spelling, or add a colon if it is a label", {});
    }

    /// The instruction or macro that the label was likely meant to be, or nothing.
    std::string meantBy(const BareLabel& label, bool isOutOfPlace) {
        const std::string_view word = context_.text(label.word);
        // As in `JPM end`, where the operand has become the instruction.
        if (label.next.type != TokenType::End) {
            const bool hasOperand =
                context_.keyword(label.next).isOperation() && definitionOf(label.next.name) != nullptr;
            return hasOperand ? likelyOperation(word, 1) : "";
        }
        if (isOrdinaryWord(word) ? !isOutOfPlace || !suspects_.hasFlushInstructions
                                 : isDigit(word.back()) && !isOutOfPlace)
            return {};
        const std::string meant = isOutOfPlace ? possibleOperation(word, 0) : likelyOperation(word, 0);
        return meant.empty() ? nearestMacro(word) : meant;
    }

    std::string nearestMacro(std::string_view word) {
        constexpr std::size_t mostComparisons = 200'000;
        if ((macrosCompared_ += context_.macroTexts.size()) > mostComparisons)
            return {};
        NearestName nearest(word);
        for (const MacroText& macro : context_.macroTexts) {
            if (macro.startsWithOperation)
                nearest.offer(context_.names[macro.name].text);
        }
        return nearest.best();
    }

    void checkLoneMnemonic(const LoneMnemonic& lone) {
        const std::string_view word = context_.text(lone.word);
        const Instruction& instruction = *syntax_.statements[lone.statement].instruction;
        const bool isInMargin = suspects_.hasIndentedInstructions && !suspects_.hasFlushInstructions;
        const bool standsOut = differsFromMnemonics(word) ? isInMargin || caseOf(word) == LetterCase::Capitalised
                                                          : isInMargin && makesLabel(instruction.opcode);
        const std::uint32_t next = lone.statement + 1;
        if (!standsOut || next == syntax_.statements.size() || definitionOf(lone.word.name) != nullptr)
            return;
        // END or RET in the margin may well close a routine; then data follows, or a label starts the next.
        if (instruction.flow == Flow::Leaves && (syntax_.statements[next].instruction == nullptr || isLabelled(next)))
            return;
        context_.warn(Warning::MissingColon, lone.word.place,
                      fmt::format("{} looks like a label, but runs as the instruction {}; add a colon, or indent it",
                                  inQuotes(word), instruction.mnemonic),
                      context_.replacement(lone.word.place, fmt::format("{}:", word)));
    }

    bool isLabelled(std::uint32_t statement) {
        if (labelled_.empty()) {
            labelled_.resize(syntax_.statements.size() + 1);
            for (const Definition& definition : symbols_.definitions) {
                if (definition.isLabel())
                    labelled_[definition.statement] = true;
            }
        }
        return labelled_[statement];
    }

    void checkMacroTest(const MacroTest& test) {
        const Definition* definition = definitionOf(test.name);
        if (definition == nullptr || (!test.followsDefinition && suspects_.defaultedNames.contains(test.name)))
            return;
        const std::string name = inQuotes(context_.names[test.name].text);
        context_.warn(Warning::NotAMacro, test.place,
                      fmt::format("{} counts as {} here, since conditions see only macros; use #define{}", name,
                                  test.wantsValue ? "0" : "undefined",
                                  test.followsDefinition ? "" : ", above this line"),
                      test.followsDefinition ? asMacro(*definition, test) : std::nullopt,
                      {{symbols_.symbolOf(*definition).definition, name + " is defined here"}});
    }

    /// Turns `name = number` into a macro, where that changes nothing else.
    std::optional<Repair> asMacro(const Definition& definition, const MacroTest& test) {
        const auto nodes = definition.formula.in(syntax_.nodes);
        // With `DEBUG = 0`, it is the #ifdef that is wrong.
        if (nodes.size() != 1 || nodes[0].op != Op::Number || nodes[0].place.macroUse != 0 ||
            (nodes[0].value == 0 && !test.wantsValue) || isUsedEarlier(definition.symbol))
            return {};
        const Symbol& symbol = symbols_.symbolOf(definition);
        const Span name = symbol.definition;
        const Span value = nodes[0].place.span;
        const std::string_view line = context_.program.files[name.file]->line(context_.program.lineOf(name));
        const std::string_view between = context_.text(context_.cover({name}, {value}).span);
        if (!line.substr(line.find_first_not_of(" \t")).starts_with(between) ||
            between.find_first_of("(+") != std::string_view::npos)
            return {};
        return context_.replacement(context_.cover({name}, {value}),
                                    fmt::format("#define {} {}", symbol.name, context_.text(value)));
    }

    /// Or perhaps earlier, in another file.
    bool isUsedEarlier(std::uint32_t symbol) {
        const Program& program = context_.program;
        if (usedEarlier_.empty()) {
            usedEarlier_.resize(program.symbols.size());
            for (const Reference& use : program.references) {
                const Span defined = program.symbols[use.symbol].definition;
                if (use.span.file != defined.file || use.span.offset < defined.offset)
                    usedEarlier_[use.symbol] = true;
            }
        }
        return usedEarlier_[symbol];
    }

    Context& context_;
    const Syntax& syntax_;
    Symbols& symbols_;
    const Suspects& suspects_;
    /// A label with no colon goes against the author's habits.
    bool labelsHaveColons_ = false;
    std::size_t macrosCompared_ = 0;
    /// By statement and by symbol. Few sources need them, so they are filled when first asked for.
    std::vector<bool> labelled_;
    std::vector<bool> usedEarlier_;
};

} // namespace

void checkSuspects(Context& context, const Syntax& syntax, Symbols& symbols) {
    SuspectChecks(context, syntax, symbols).run();
}

} // namespace vt::vtree::assembler
