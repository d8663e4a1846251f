#include "core/target/program.h"

#include "core/source/ascii.h"
#include "core/source/encoding.h"
#include "core/source/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace vt {
namespace {

/// The line with a caret under the place. A very long line is cut to the part around it.
std::string quoteLine(std::string_view line, const Location& location) {
    constexpr int context = 80;
    std::string text = location.column > context + 1 ? "..." : "";
    std::string marks(text.size(), ' ');
    int column = 1;
    for (std::size_t position = 0; position < line.size(); ++column) {
        const char32_t character = nextCharacter(line, position);
        if (column < location.column - context)
            continue;
        if (column > location.column + context) {
            text += "...";
            break;
        }
        // Control characters would act on the terminal that shows the message.
        const bool isControl = (character < 0x20 && character != '\t') || (character >= 0x7F && character < 0xA0);
        appendUtf8(text, isControl ? U'?' : character);
        if (column < location.column)
            marks += character == '\t' ? '\t' : ' ';
    }
    marks.append("^").append(static_cast<std::size_t>(std::clamp(location.length - 1, 0, context)), '~');
    return text + '\n' + marks + '\n';
}

/// What like messages share: all but their quotations and numbers.
std::string wordingOf(std::string_view message) {
    std::string wording;
    bool isQuoted = false;
    for (const char c : message) {
        // An apostrophe follows a letter.
        if (c == '\'' && (isQuoted || wording.empty() || !isLetter(wording.back())))
            isQuoted = !isQuoted;
        else if (!isQuoted && !isDigit(c) && c != '-')
            wording += c;
    }
    return wording;
}

} // namespace

void Program::report(Diagnostic diagnostic) {
    const bool isError = diagnostic.severity == Severity::Error;
    const std::size_t count = ++(isError ? errorCount_ : warningCount_);
    if (count > maxDiagnostics + 1)
        return;
    if (count > maxDiagnostics) {
        const std::string notice =
            fmt::format("more than {} {}; the rest are not shown", maxDiagnostics, isError ? "errors" : "warnings");
        diagnostic = {diagnostic.severity, diagnostic.span, notice, {}};
    }
    diagnostics.push_back(std::move(diagnostic));
}

void Program::error(Span span, std::string message) {
    report({Severity::Error, span, std::move(message), {}});
}

void Program::warning(Span span, std::string message) {
    report({Severity::Warning, span, std::move(message), {}});
}

bool Program::tooManyErrors() const {
    return errorCount_ > maxDiagnostics;
}

const Statement* Program::statementAt(std::uint32_t offset) const {
    const auto after = std::upper_bound(statements.begin(), statements.end(), offset,
                                        [](std::uint32_t value, const Statement& s) { return value < s.offset; });
    if (after == statements.begin())
        return nullptr;
    const Statement& statement = *std::prev(after);
    return offset - statement.offset < statement.size ? &statement : nullptr;
}

std::string Program::describe(const Diagnostic& diagnostic) const {
    const auto entry = [this](Span span, std::string_view kind, const std::string& message) {
        const Location place = locate(span);
        return fmt::format("{}:{}:{}: {}: {}\n{}", place.path, place.line, place.column, kind, message,
                           quoteLine(files[span.file]->line(place.line), place));
    };
    std::string text =
        entry(diagnostic.span, diagnostic.severity == Severity::Error ? "error" : "warning", diagnostic.namedMessage());
    for (const Diagnostic::Note& note : diagnostic.notes)
        text += entry(note.span, "note", note.message);
    return text;
}

std::string Program::describeAll() const {
    struct Entry {
        Diagnostic first;
        std::size_t others = 0;
    };
    std::vector<Entry> entries;
    std::map<std::string, std::size_t> byWording;
    for (const Diagnostic& diagnostic : diagnostics) {
        std::size_t index = entries.size();
        if (diagnostic.severity == Severity::Warning && diagnostic.name.empty())
            index = byWording.try_emplace(wordingOf(diagnostic.message), index).first->second;
        if (index < entries.size())
            ++entries[index].others;
        else
            entries.push_back({diagnostic});
    }
    std::string text;
    for (auto& [first, others] : entries) {
        if (others > 0)
            first.message += fmt::format(" (the first of {} like it)", others + 1);
        text += describe(first);
    }
    return text;
}

} // namespace vt
