#include "core/vtree/assembler/statement_parser.h"

#include "core/source/ascii.h"
#include "core/vtree/assembler/literals.h"
#include "core/vtree/assembler/misspellings.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {
namespace {

/// "MOVE takes 2 operands: dest, src"
std::string usageOf(const Instruction& instruction) {
    const std::size_t count = instruction.operandCount();
    std::string text = fmt::format("{} takes {} operand{}", instruction.mnemonic,
                                   count == 0 ? "no" : std::to_string(count), count == 1 ? "" : "s");
    for (std::size_t i = 0; i < count; ++i)
        text.append(i == 0 ? ": " : ", ").append(instruction.operands[i].name);
    if (instruction.trailer != Trailer::None)
        text += instruction.trailer == Trailer::Bytes ? ", and then its bytes" : ", and then a string";
    return text;
}

} // namespace

StatementParser::StatementParser(Context& context, Syntax& syntax, Symbols& symbols, bool ignoreCase)
    : context_(context), syntax_(syntax), symbols_(symbols), cursor_(context),
      expressions_(context, cursor_, syntax.nodes), operands_(context, cursor_, expressions_) {
    expressions_.ignoreCase = ignoreCase;
}

void StatementParser::parseLine(std::span<const Token> tokens) {
    const std::size_t nodeCount = syntax_.nodes.size();
    const std::size_t operandCount = syntax_.operands.size();
    cursor_.start(tokens);
    expressions_.statement = static_cast<std::uint32_t>(syntax_.statements.size());
    try {
        line();
    } catch (const SyntaxError& error) {
        context_.error(explainedAsLabel(error, tokens));
        const auto abandoned = std::span(syntax_.nodes).subspan(nodeCount);
        syntax_.abandonedNodes.insert(syntax_.abandonedNodes.end(), abandoned.begin(), abandoned.end());
        syntax_.nodes.resize(nodeCount);
        syntax_.operands.resize(operandCount);
    }
}

void StatementParser::line() {
    while (cursor_.at(TokenType::Name)) {
        const Token& word = cursor_.peek();
        const bool hasColon = cursor_.peek(1).type == TokenType::Colon;
        if (definesSymbol(hasColon ? 2 : 1))
            return symbol();
        if (!hasColon && (!word.inColumnOne || context_.keyword(word).isOperation()))
            break;
        if (hasColon)
            context_.suspects.hasColonLabels = true;
        else
            noteBareLabel();
        label();
    }
    if (!cursor_.at(TokenType::End))
        operation();
}

bool StatementParser::definesSymbol(std::size_t ahead) const {
    const Token& sign = cursor_.peek(ahead);
    if (sign.op == Op::Equal)
        return context_.text(sign) == "=";
    // In `JMP equ`, it is a label.
    return context_.keyword(sign).directive == Directive::Equ &&
           (cursor_.peek(ahead + 1).type != TokenType::End || !context_.keyword(cursor_.peek()).isOperation());
}

void StatementParser::symbol() {
    Definition* definition = symbols_.define(cursor_.take(), SymbolKind::Constant, expressions_.ignoreCase);
    cursor_.accept(TokenType::Colon);
    cursor_.take();
    const Formula formula = expressions_.parse();
    if (cursor_.at(TokenType::Dot))
        throw SyntaxError{cursor_.peek().place, "a symbol is only a number; write the suffix where it is used"};
    cursor_.expectEnd();
    if (definition != nullptr)
        definition->formula = formula;
}

void StatementParser::label() {
    if (Definition* definition = symbols_.define(cursor_.take(), SymbolKind::Label, expressions_.ignoreCase))
        definition->statement = expressions_.statement;
    cursor_.accept(TokenType::Colon);
}

void StatementParser::operation() {
    const Token& word = cursor_.peek();
    const Keyword& keyword = context_.keyword(word);
    if (!keyword.isOperation())
        failUnknownOperation(context_, cursor_);
    cursor_.take();
    if (keyword.directive == Directive::Case)
        return caseDirective();

    ParsedStatement statement{word.place, keyword.instruction, static_cast<std::uint32_t>(syntax_.operands.size()),
                              static_cast<std::uint32_t>(syntax_.items.size())};
    statement.directive = keyword.directive;
    if (statement.instruction != nullptr)
        instruction(statement);
    else
        directive(statement);
    const Token& end = cursor_.expect(TokenType::End, "',' or the end of the line");
    statement.place = context_.cover({context_.visible(word.place)}, end.place);
    syntax_.statements.push_back(statement);
    if (statement.instruction != nullptr)
        noteMnemonic(word, statement);

    leastSize_ += statement.dataSize + (statement.instruction != nullptr ? 1 + statement.operandCount() : 0);
    if (leastSize_ > maxProgramSize)
        throw LimitExceeded{statement.place, programTooLarge};
}

/// At a word in column 1 that has no colon, and so may be a misspelt instruction.
void StatementParser::noteBareLabel() {
    const Token& next = cursor_.peek(1);
    const bool isLabelOrSymbol =
        next.type == TokenType::Name && (cursor_.peek(2).type == TokenType::Colon || definesSymbol(2));
    if (next.type != TokenType::End && !isLabelOrSymbol && !context_.keyword(next).isOperation())
        refuseIfMisspelt(context_, cursor_);
    context_.suspects.bareLabels.push_back({cursor_.peek(), next});
}

void StatementParser::noteMnemonic(const Token& word, const ParsedStatement& statement) {
    Suspects& suspects = context_.suspects;
    if (word.inColumnOne && statement.operandCount() == 0 && statement.itemCount == 0) {
        suspects.loneMnemonics.push_back({word, expressions_.statement});
        return;
    }
    (word.inColumnOne ? suspects.hasFlushInstructions : suspects.hasIndentedInstructions) = true;
    suspects.mnemonicCases.insert(caseOf(context_.text(word)));
}

/// For a malformed line: if it starts with a label that is spelt like an operation, says so and defines the label.
SyntaxError StatementParser::explainedAsLabel(const SyntaxError& error, std::span<const Token> line) {
    const Token& word = line[0];
    if (!context_.keyword(word).isOperation() || context_.names[word.name].definition != noIndex)
        return error;
    const bool isAlone = word.inColumnOne && line[1].type == TokenType::End;
    const bool leadsOperation = context_.keyword(line[1]).isOperation() && line[2].type != TokenType::Comma &&
                                context_.names[line[1].name].definition == noIndex;
    if (!isAlone && !leadsOperation)
        return error;
    cursor_.start(line);
    label();
    const std::string written(context_.text(word));
    if (isAlone)
        return {error.place, fmt::format("{}; as a label, {} needs a colon", error.message, inQuotes(written))};
    return {word.place,
            fmt::format("{} is {}, so as a label it needs a colon", inQuotes(written),
                        context_.keyword(word).instruction != nullptr ? "an instruction" : "a directive"),
            context_.replacement(word.place, written + ':')};
}

void StatementParser::instruction(ParsedStatement& statement) {
    const Instruction& instruction = *statement.instruction;
    const std::size_t wanted = instruction.operandCount();
    std::size_t count = 0;
    bool hasMore = !cursor_.at(TokenType::End);
    for (; hasMore && count < wanted && !cursor_.at(TokenType::String); ++count) {
        syntax_.operands.push_back(operands_.parse());
        hasMore = cursor_.accept(TokenType::Comma);
    }
    if (hasMore && count + 1 == wanted && instruction.trailer == Trailer::Text) {
        // The length was left out, which means 0.
        syntax_.operands.insert(syntax_.operands.begin() + statement.firstOperand,
                                {statement.place, {}, {}, Mode::Constant, {}, {}});
        ++count;
    }
    if (!hasMore && !cursor_.at(TokenType::End))
        return;
    if (cursor_.at(TokenType::String) && instruction.trailer == Trailer::None && count < wanted)
        throw SyntaxError{cursor_.peek().place, "a string is no operand; a character is written #'a'"};
    if (count < wanted || (hasMore && instruction.trailer == Trailer::None))
        throw SyntaxError{cursor_.peek().place, usageOf(instruction)};
    if (hasMore)
        inlineData(statement);
}

void StatementParser::inlineData(ParsedStatement& statement) {
    const Trailer trailer = statement.instruction->trailer;
    if (trailer == Trailer::Name && !cursor_.at(TokenType::String))
        cursor_.failExpecting("a file's name in double quotes");
    if (trailer == Trailer::Text && cursor_.at(TokenType::Hash))
        throw SyntaxError{cursor_.peek().place, usageOf(*statement.instruction)};
    items(statement);
}

void StatementParser::directive(ParsedStatement& statement) {
    if (statement.directive == Directive::Equ)
        throw SyntaxError{statement.place, "EQU needs a name before it"};
    if (statement.directive == Directive::Tab && cursor_.at(TokenType::End))
        return;
    items(statement);
    if (statement.directive == Directive::Ds && statement.itemCount > 1)
        throw SyntaxError{syntax_.items[statement.firstItem + 1].place, "DS takes 1 operand: count"};
}

void StatementParser::caseDirective() {
    const std::string setting = lowerCase(context_.text(cursor_.peek()));
    if (setting != "on" && setting != "off")
        cursor_.failExpecting("ON or OFF");
    cursor_.take();
    cursor_.expectEnd();
    expressions_.ignoreCase = setting == "off";
}

void StatementParser::items(ParsedStatement& statement) {
    const bool isData = statement.directive != Directive::Ds && statement.directive != Directive::Tab;
    do {
        const Token& first = cursor_.peek();
        Item item;
        std::size_t size = statement.directive == Directive::Dw ? 2 : 1;
        if (isData && cursor_.accept(TokenType::String)) {
            item.string = static_cast<std::uint32_t>(syntax_.strings.size());
            std::string& text = syntax_.strings.emplace_back(stringValue(context_.text(first), first.place));
            if (statement.instruction == nullptr)
                text += '\0';
            size = text.size();
        } else {
            cursor_.accept(TokenType::Hash);
            item.value = expressions_.parse();
        }
        Suffix ignored;
        operands_.readSuffix(ignored);
        item.place = cursor_.since(first);
        syntax_.items.push_back(item);
        ++statement.itemCount;
        statement.dataSize += isData ? static_cast<std::uint32_t>(size) : 0;
    } while (cursor_.accept(TokenType::Comma));
}

} // namespace vt::vtree::assembler
