// What every stage of one assembly shares: the program so far, its names, and the way to report a problem.
#pragma once

#include "core/target/program.h"
#include "core/vtree/assembler/names.h"
#include "core/vtree/assembler/suspects.h"
#include "core/vtree/assembler/warning_log.h"

#include <unordered_map>
#include <unordered_set>

namespace vt::vtree::assembler {

class Lexer;

inline constexpr std::size_t maxProgramSize = 0x10000;
/// Far more than the largest program needs, and it bounds the memory that one line can take.
inline constexpr std::size_t maxLineTokens = 1'000'000;

/// Where a macro is defined, for the messages that name it.
struct MacroText {
    NameId name = 0;
    Span span;
    /// It takes no arguments, and can stand for a whole line.
    bool startsWithOperation = false;
};

class Context {
public:
    Program program;
    Names names;
    std::vector<MacroText> macroTexts;
    /// The symbols of macros that stand for a number, by keyOf() that number.
    std::unordered_map<std::uint64_t, std::uint32_t> numberMacros;
    Suspects suspects;

    std::uint32_t addFile(std::shared_ptr<const SourceFile> file);
    std::uint32_t addInclusion(std::shared_ptr<const SourceFile> file, Span from);
    bool isBuiltIn(Span span) const;
    /// Counts text towards the limit on a source's size.
    void charge(std::size_t bytes, Place place);

    /// Appends a line's tokens, with their names, without comments and without the End. Returns that End,
    /// placed just after the last token.
    Token readLine(Lexer& lexer, Tokens& tokens);
    std::string_view text(Span span) const;
    std::string_view text(const Token& token) const;
    const Keyword& keyword(const Token& token) const { return *names[token.name].keyword; }

    std::uint32_t addMacroUse(Span use);
    /// Where a reader of the line sees it: for text in a macro, where the macro is used.
    Span visible(Place place) const { return place.macroUse == 0 ? place.span : macroUses_[place.macroUse - 1]; }
    Place cover(Place first, Place last) const;
    /// Widens a span to the whole of any macro in whose arguments it starts or ends.
    Span outermost(Span span) const;

    std::uint32_t addSymbol(const Token& name, SymbolKind kind);
    void addReference(std::uint32_t symbol, Place place);

    void error(Place place, std::string message, std::vector<Diagnostic::Note> notes = {});
    void error(const SyntaxError& error);
    void warn(Warning kind, Place place, std::string message, std::optional<Repair> repair = {},
              std::vector<Diagnostic::Note> notes = {});
    /// Silences, for its file, the warnings that a pragma names. `list` is what follows "nowarn".
    void silenceFile(Span list);
    /// Empty for text that a macro gives or takes, since an edit there could act in other places too.
    std::optional<Repair> replacement(Place place, std::string text, std::string title = {}) const;
    /// The stages each go through the whole source; this reports what they found in reading order.
    void finishDiagnostics();

private:
    void report(Diagnostic diagnostic, Place place);
    WarningSet readWarningNames(Span list);
    WarningSet silencedBy(Span comment);
    void sortDiagnostics();

    /// By file; of length 0 for one that nothing includes.
    std::vector<Span> includedFrom_;
    std::vector<Span> macroUses_;
    /// By file, and then by offset: those that lie in no other.
    std::vector<std::vector<Span>> outermostUses_;
    WarningLog warnings_;
    std::unordered_set<std::uint64_t> referencesInMacros_;
    std::size_t sourceBytes_ = 0;
};

/// Tells apart the places where spans start.
constexpr std::uint64_t keyOf(Span span) {
    return std::uint64_t{span.file} << 32 | span.offset;
}

/// Throws LimitExceeded if `depth` is beyond the limit. `what` is a plural.
void checkNesting(std::size_t depth, std::string_view what, Place place);
void checkLineLength(const Tokens& tokens);
/// In quotes, and cut short if it is long.
std::string inQuotes(std::string_view text);

} // namespace vt::vtree::assembler
