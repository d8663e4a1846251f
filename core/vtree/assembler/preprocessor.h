#pragma once

#include "core/vtree/assembler/includes.h"
#include "core/vtree/assembler/lexer.h"
#include "core/vtree/assembler/macros.h"

#include <set>

namespace vt::vtree::assembler {

/// Carries out the lines that start with '#', and hands on the others with their macros replaced.
class Preprocessor {
public:
    /// Throws an Error if `path` cannot be read.
    Preprocessor(Context& context, const std::string& path, const SourceLoader& loader, const AssemblyOptions& options);

    /// The next line that has tokens, with its End. Empty after the last.
    std::span<const Token> nextLine();

private:
    struct Conditional {
        Place place;
        bool isActive = false;
        /// No later branch can be chosen.
        bool isSettled = false;
        bool hasElse = false;
        /// Indices into Suspects::macroTests.
        std::vector<std::size_t> tests = {};
    };
    struct OpenFile {
        Lexer lexer;
        std::vector<Conditional> conditionals;

        bool isActive() const { return conditionals.empty() || conditionals.back().isActive; }
    };

    void open(std::uint32_t file);
    void close();
    bool prepareLine();
    void directive();
    void conditional(Directive directive, Place place);
    bool holds(Directive directive);
    bool testMacro();
    void noteMacroTest(NameId name, Place place, bool wantsValue);
    void noteSkippedLine();
    void pragma();
    void replaceDefined();
    void expandRest();
    void include(Place place);
    std::string_view includedName();
    std::string restOfLine();
    [[noreturn]] void failUnknownDirective();

    Context& context_;
    Includes includes_;
    Macros macros_;
    Cursor cursor_;
    std::vector<OpenFile> files_;
    std::set<const SourceFile*> includedOnce_;
    Tokens line_;
};

} // namespace vt::vtree::assembler
