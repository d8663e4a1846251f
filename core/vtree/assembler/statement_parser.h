#pragma once

#include "core/vtree/assembler/operand_parser.h"
#include "core/vtree/assembler/symbols.h"

namespace vt::vtree::assembler {

/// Turns lines into statements and definitions. A malformed line is reported and leaves only the names it defines.
class StatementParser {
public:
    StatementParser(Context& context, Syntax& syntax, Symbols& symbols, bool ignoreCase);

    /// Throws LimitExceeded as soon as the program is sure to be too large.
    void parseLine(std::span<const Token> tokens);

private:
    void line();
    bool definesSymbol(std::size_t ahead) const;
    void symbol();
    void label();
    void operation();
    void instruction(ParsedStatement& statement);
    void inlineData(ParsedStatement& statement);
    void directive(ParsedStatement& statement);
    void caseDirective();
    void items(ParsedStatement& statement);
    void noteBareLabel();
    void noteMnemonic(const Token& word, const ParsedStatement& statement);
    SyntaxError explainedAsLabel(const SyntaxError& error, std::span<const Token> line);

    Context& context_;
    Syntax& syntax_;
    Symbols& symbols_;
    Cursor cursor_;
    ExpressionParser expressions_;
    OperandParser operands_;
    /// With every operand at its shortest.
    std::size_t leastSize_ = 0;
};

/// For a program that passes its limit at some statement.
inline constexpr const char* programTooLarge = "the program grows larger than the limit of 64 KiB here";

} // namespace vt::vtree::assembler
