#include "core/vtree/assembler/context.h"

#include "core/source/ascii.h"
#include "core/source/encoding.h"
#include "core/source/limits.h"
#include "core/target/listing.h"
#include "core/vtree/assembler/lexer.h"

#include <fmt/core.h>

#include <map>

namespace vt::vtree::assembler {

std::uint32_t Context::addFile(std::shared_ptr<const SourceFile> file) {
    program.files.push_back(std::move(file));
    includedFrom_.emplace_back();
    outermostUses_.emplace_back();
    return static_cast<std::uint32_t>(program.files.size() - 1);
}

std::uint32_t Context::addInclusion(std::shared_ptr<const SourceFile> file, Span from) {
    const std::uint32_t index = addFile(std::move(file));
    includedFrom_.back() = from;
    program.inclusions.push_back({from, index});
    return index;
}

bool Context::isBuiltIn(Span span) const {
    return span.file != 0 && isBuiltInPath(program.files[span.file]->path());
}

void Context::charge(std::size_t bytes, Place place) {
    sourceBytes_ += bytes;
    if (sourceBytes_ > maxSourceBytes)
        throw LimitExceeded{place, "with its includes and macros, the source is larger than the limit of 16 MiB"};
}

Token Context::readLine(Lexer& lexer, Tokens& tokens) {
    for (WarningSet silenced;;) {
        Token token = lexer.next();
        if (token.type == TokenType::End) {
            if (silenced.any() && !tokens.empty())
                warnings_.silenceLine(cover(tokens.front().place, token.place).span, silenced);
            if (!tokens.empty())
                token.place.span.offset = endOf(tokens.back().place.span);
            token.place.span.length = 0;
            return token;
        }
        if (token.type == TokenType::UnclosedComment) {
            error(token.place, "this comment has no closing */");
        } else if (token.type == TokenType::Comment) {
            silenced |= silencedBy(token.place.span);
        } else {
            if (token.type == TokenType::Name)
                token.name = names.intern(text(token.place.span));
            tokens.push_back(token);
            checkLineLength(tokens);
        }
    }
}

std::string_view Context::text(Span span) const {
    return std::string_view(program.files[span.file]->text()).substr(span.offset, span.length);
}

std::string_view Context::text(const Token& token) const {
    return token.name != 0 ? names[token.name].text : text(token.place.span);
}

std::uint32_t Context::addMacroUse(Span use) {
    macroUses_.push_back(use);
    if (std::vector<Span>& uses = outermostUses_[use.file]; uses.empty() || use.offset >= endOf(uses.back()))
        uses.push_back(use);
    return static_cast<std::uint32_t>(macroUses_.size());
}

Place Context::cover(Place first, Place last) const {
    const bool together = first.macroUse == last.macroUse;
    const Span from = together ? first.span : visible(first);
    const Span to = together ? last.span : visible(last);
    if (from.file != to.file || to.offset < from.offset)
        return first;
    return {{from.file, from.offset, endOf(to) - from.offset}, together ? first.macroUse : 0};
}

Span Context::outermost(Span span) const {
    const std::vector<Span>& uses = outermostUses_[span.file];
    const auto around = [&](std::uint32_t offset) {
        const auto use = std::ranges::upper_bound(uses, offset, {}, endOf);
        return use != uses.end() && use->offset < offset ? *use : Span{span.file, offset, 0};
    };
    const std::uint32_t start = around(span.offset).offset;
    return {span.file, start, endOf(around(endOf(span))) - start};
}

std::uint32_t Context::addSymbol(const Token& name, SymbolKind kind) {
    program.symbols.push_back({std::string(text(name)), kind, 0, name.place.span, false, isBuiltIn(name.place.span)});
    return static_cast<std::uint32_t>(program.symbols.size() - 1);
}

void Context::addReference(std::uint32_t symbol, Place place) {
    // A name in a macro's body is written once however often the macro is used, and one made by ## not at all.
    if (place.macroUse != 0 && (!equalIgnoringCase(text(place.span), program.symbols[symbol].name) ||
                                !referencesInMacros_.insert(keyOf(place.span)).second))
        return;
    program.references.push_back({symbol, place.span});
}

void Context::error(Place place, std::string message, std::vector<Diagnostic::Note> notes) {
    if (!program.tooManyErrors())
        report({Severity::Error, visible(place), std::move(message), std::move(notes)}, place);
}

void Context::error(const SyntaxError& error) {
    if (!program.tooManyErrors())
        report({Severity::Error, visible(error.place), error.message, {}, {}, error.repair}, error.place);
}

void Context::warn(Warning kind, Place place, std::string message, std::optional<Repair> repair,
                   std::vector<Diagnostic::Note> notes) {
    warnings_.add({kind,
                   place,
                   {Severity::Warning, visible(place), std::move(message), std::move(notes), std::string(nameOf(kind)),
                    std::move(repair)}});
}

void Context::silenceFile(Span list) {
    warnings_.silenceFile(list.file, readWarningNames(list));
}

WarningSet Context::silencedBy(Span comment) {
    const std::string_view written = text(comment);
    const std::size_t start = written.find(silencingWord);
    const auto end = static_cast<std::uint32_t>(start + silencingWord.size());
    if (start == std::string_view::npos || isNameChar(written[start - 1]) ||
        (end < written.size() && isNameChar(written[end])))
        return {};
    return readWarningNames({comment.file, comment.offset + end, comment.length - end});
}

WarningSet Context::readWarningNames(Span list) {
    const WarningList found = parseWarningList(text(list));
    if (!found.unknown)
        return found.named;
    const std::string_view word = *found.unknown;
    const Place place{{list.file, list.offset + static_cast<std::uint32_t>(word.data() - text(list).data()),
                       static_cast<std::uint32_t>(word.size())}};
    const std::string problem = word.empty() ? "no warning is named here" : "no warning is named " + inQuotes(word);
    const std::string nearest = nearestWarningName(word);
    if (nearest.empty())
        warn(Warning::UnknownWarning, place,
             problem + ", so nothing is silenced; write the name that the warning shows in brackets");
    else
        warn(Warning::UnknownWarning, place, problem + ", so it silences nothing; write " + nearest,
             replacement(place, nearest));
    return found.named;
}

std::optional<Repair> Context::replacement(Place place, std::string text, std::string title) const {
    if (place.macroUse != 0 || isBuiltIn(place.span) || outermost(place.span) != place.span ||
        this->text(place.span).find('\n') != std::string_view::npos)
        return {};
    if (title.empty())
        title = "Write " + text;
    return Repair{std::move(title), place.span, std::move(text)};
}

void Context::finishDiagnostics() {
    for (WarningLog::Entry& entry : warnings_.takeUnsilenced())
        report(std::move(entry.diagnostic), entry.place);
    // What suits one inclusion of a file may not suit another.
    for (Diagnostic& diagnostic : program.diagnostics) {
        if (diagnostic.repair && std::ranges::count(program.files, program.files[diagnostic.repair->span.file]) > 1)
            diagnostic.repair.reset();
    }
    sortDiagnostics();
}

void Context::report(Diagnostic diagnostic, Place place) {
    constexpr std::size_t mostNotes = 12;
    if (place.macroUse != 0 && program.diagnostics.size() < maxDiagnostics) {
        const auto macro = std::ranges::find_if(macroTexts, [&](const MacroText& candidate) {
            const Span& span = candidate.span;
            return span.file == place.span.file && place.span.offset - span.offset < span.length;
        });
        if (macro != macroTexts.end())
            diagnostic.notes.push_back({place.span, "in the macro " + inQuotes(names[macro->name].text)});
    }
    for (Span from = includedFrom_[diagnostic.span.file]; from.length > 0 && diagnostic.notes.size() < mostNotes;
         from = includedFrom_[from.file])
        diagnostic.notes.push_back({from, "included from here"});
    program.report(std::move(diagnostic));
}

void Context::sortDiagnostics() {
    // The notice that the rest are not shown has to stay last.
    if (program.diagnostics.size() > maxDiagnostics)
        return;
    std::multimap<std::vector<std::uint32_t>, Diagnostic> byPosition;
    for (Diagnostic& diagnostic : program.diagnostics) {
        std::vector<std::uint32_t> position = {diagnostic.span.offset};
        for (Span from = includedFrom_[diagnostic.span.file]; from.length > 0; from = includedFrom_[from.file])
            position.push_back(from.offset);
        std::ranges::reverse(position);
        byPosition.emplace(std::move(position), std::move(diagnostic));
    }
    program.diagnostics.clear();
    for (auto& [position, diagnostic] : byPosition)
        program.diagnostics.push_back(std::move(diagnostic));
}

void checkNesting(std::size_t depth, std::string_view what, Place place) {
    if (depth > static_cast<std::size_t>(maxNesting))
        throw LimitExceeded{place, fmt::format("{} are nested deeper than the limit of {}", what, maxNesting)};
}

void checkLineLength(const Tokens& tokens) {
    if (tokens.size() > maxLineTokens)
        throw LimitExceeded{tokens.back().place, "this line is longer than the limit of a million tokens"};
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string shown = "'";
    std::size_t position = 0;
    while (position < std::min(text.size(), longest)) {
        const char32_t character = nextCharacter(text, position);
        appendUtf8(shown, character < ' ' ? U' ' : character);
    }
    return shown + (position < text.size() ? "...'" : "'");
}

} // namespace vt::vtree::assembler
