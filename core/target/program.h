// What an assembler makes of a source: bytes, and everything that ties them back to the text.
#pragma once

#include "core/source/bytes.h"
#include "core/source/source_file.h"
#include "core/source/tab_stops.h"

#include <memory>
#include <optional>

namespace vt {

enum class Severity : std::uint8_t { Error, Warning };

/// An edit that mends a problem.
struct Repair {
    /// As a command: "Write #DELAY".
    std::string title;
    /// What it replaces. It lies within one line, which need not be that of the problem.
    Span span;
    std::string text;
};

struct Diagnostic {
    struct Note {
        Span span;
        std::string message;
    };
    Severity severity = Severity::Error;
    Span span;
    std::string message;
    /// How the place was reached or what it clashes with: "included from here", "first defined here".
    std::vector<Note> notes;
    /// What a source calls it to silence it, the same in every release; or empty.
    std::string name = {};
    std::optional<Repair> repair = {};

    /// The message, and then the name in brackets.
    std::string namedMessage() const { return name.empty() ? message : message + " [" + name + ']'; }
};

/// A piece of source and the bytes that it became. For a macro, the span is where it was used.
struct Statement {
    Span span;
    std::uint32_t offset = 0;
    std::uint32_t size = 0;
    /// False for data, on which no breakpoint is set.
    bool isCode = true;
};

enum class SymbolKind : std::uint8_t {
    Label,
    Constant,
    /// A name that the source uses as a register; the value is the register's number.
    Register,
    Macro,
};

struct Symbol {
    std::string name;
    SymbolKind kind = SymbolKind::Label;
    /// For a label, its offset in Program::bytes.
    std::int64_t value = 0;
    /// The name where it is defined.
    Span definition;
    /// A register that the source uses as a word.
    bool isWord = false;
    /// From a built-in header or the command line: not listed and not renamed.
    bool isBuiltIn = false;
};

/// One use of a symbol, apart from its definition. The span is the name as written.
struct Reference {
    std::uint32_t symbol = 0;
    Span span;
};

struct TabStopChange {
    Span from;
    /// The offset in Program::bytes that assembly had reached.
    std::uint32_t offset = 0;
    TabStops stops;
};

/// Where a file was included, so that a listing can show it there.
struct Inclusion {
    Span from;
    std::uint32_t file = 0;
};

/// With errors, everything is still filled in as far as it goes, so that an editor keeps its names.
struct Program {
    Bytes bytes;
    /// The main file comes first. A file that is included twice is here twice, and may share its text.
    std::vector<std::shared_ptr<const SourceFile>> files;
    /// By rising offset.
    std::vector<Statement> statements;
    std::vector<Symbol> symbols;
    std::vector<Reference> references;
    std::vector<Diagnostic> diagnostics;
    /// In source order.
    std::vector<TabStopChange> tabStops;
    /// In source order. A file that is in none is listed after the main one.
    std::vector<Inclusion> inclusions;

    /// Adds a diagnostic, within the limit on their number.
    void report(Diagnostic diagnostic);
    void error(Span span, std::string message);
    void warning(Span span, std::string message);
    bool ok() const { return errorCount_ == 0; }
    /// No further error would be kept, so an assembler may as well stop.
    bool tooManyErrors() const;

    Location locate(Span span) const { return files[span.file]->locate(span); }
    int lineOf(Span span) const { return files[span.file]->lineAt(span.offset); }
    /// The statement whose bytes hold `offset`, or null.
    const Statement* statementAt(std::uint32_t offset) const;

    /// `file:line:column: error: text`, then the line and a caret, then the notes.
    std::string describe(const Diagnostic& diagnostic) const;
    /// The same for every diagnostic. Warnings with no name cannot be silenced, so like ones give one, with a count.
    std::string describeAll() const;

private:
    std::size_t errorCount_ = 0;
    std::size_t warningCount_ = 0;
};

} // namespace vt
