// Macros as in C, except that # is an ordinary token in a body.
#pragma once

#include "core/vtree/assembler/cursor.h"
#include "core/vtree/assembler/letters.h"

namespace vt::vtree::assembler {

class Macros {
public:
    explicit Macros(Context& context) : context_(context) {}

    /// Reads a definition, from the macro's name to the end of the line.
    void define(Cursor& cursor);
    void undefine(const Token& name);
    /// Counts as a reference to the macro.
    bool isDefined(const Token& name);

    /// How far awaitsArguments() has read a growing line.
    struct ArgumentScan {
        std::size_t next = 1;
        int openParentheses = 0;
    };
    /// Whether a line ends in the middle of a macro's arguments, after a '(' or a comma.
    bool awaitsArguments(const Tokens& line, ArgumentScan& scan) const;
    /// Replaces the macros in a line that has no End yet.
    void expand(Tokens& line);

private:
    struct BodyToken {
        Token token;
        std::uint32_t parameter = noIndex;
        /// Of a parameter that stands here as a letter would, and elsewhere as a value.
        Letter letter = Letter::None;
    };
    struct Macro {
        std::vector<BodyToken> body;
        std::size_t parameterCount = 0;
        std::uint32_t symbol = 0;
        bool takesArguments = false;
        bool isVariadic = false;
        /// Its expansion is being read, and so its name stands for itself.
        bool isActive = false;
    };
    struct Call {
        Macro& macro;
        Token name;
        std::vector<Tokens> arguments;
        std::uint32_t use = 0;
    };
    class ParameterList;

    Macro* find(const Token& token);
    void readBody(Cursor& cursor, const ParameterList& parameters, Macro& macro);
    void findCaptures(const ParameterList& parameters, Macro& macro);
    bool isSame(const Macro& a, const Macro& b) const;

    Tokens expanded(Tokens pending);
    void expandLetter(Token name, Letter letter, Tokens& result);
    bool replace(const Token& name, Macro& macro, Tokens& pending);
    void dropMacroEnds(Tokens& pending);
    Token readArguments(Call& call, Tokens& pending);
    Tokens substitute(const Call& call);
    void paste(Tokens& result, const Token& right, std::uint32_t use);
    void append(Tokens& tokens, const Token& token);

    Context& context_;
    std::vector<Macro> macros_;
    /// Those that are active, innermost last.
    std::vector<Macro*> active_;
    std::size_t argumentDepth_ = 0;
};

} // namespace vt::vtree::assembler
