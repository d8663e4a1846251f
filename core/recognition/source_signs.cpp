#include "core/recognition/source_signs.h"

#include "core/recognition/code_signs.h"
#include "core/source/ascii.h"
#include "core/source/error.h"
#include "core/targets.h"

#include <fmt/core.h>

namespace vt::recognition {
namespace {

/// How much of a text one language knows.
struct Reading {
    const Target* target = nullptr;
    /// Those with more than labels and comments.
    int lines = 0;
    /// Those with an instruction, a directive or a definition, and with nothing invalid.
    int knownLines = 0;
    /// Instructions, directives and built-in names, on known lines.
    int words = 0;

    bool knows(int percent) const { return knownLines > 0 && knownLines * 100 >= lines * percent; }
};

Reading readAs(const Target& target, const SourceFile& file) {
    constexpr int enoughLines = 500;
    Reading reading{&target};
    std::vector<Highlight> tokens;
    int state = 0;
    for (int number = 1; number <= file.lineCount() && reading.lines < enoughLines; ++number) {
        const std::string_view line = file.line(number);
        tokens.clear();
        state = target.highlight(line, state, tokens);
        const auto count = [&](TokenKind kind) {
            return static_cast<int>(std::ranges::count(tokens, kind, &Highlight::kind));
        };
        if (std::ranges::all_of(tokens, [&](const Highlight& token) {
                const bool hasColon = line.substr(token.start, token.length + 1).ends_with(':');
                return token.kind == TokenKind::Comment || (hasColon && token.kind != TokenKind::Invalid);
            }))
            continue;
        ++reading.lines;
        const int operations = count(TokenKind::Mnemonic) + count(TokenKind::Directive);
        const bool defines = tokens.size() > 2 && tokens[0].kind == TokenKind::Name &&
                             line.substr(tokens[1].start, tokens[1].length) == "=";
        if (count(TokenKind::Invalid) > 0 || (operations == 0 && !defines))
            continue;
        ++reading.knownLines;
        reading.words += operations + count(TokenKind::BuiltIn);
    }
    return reading;
}

/// What one assembler makes of a text.
struct Trial {
    Trial(const Target& target, const SourceFile& file, const AssemblyOptions& options) {
        SourceLoader loader;
        loader.setBuffer(file.path(), file.text());
        program = target.assemble(file.path(), loader, options);
    }

    /// 0 if it has errors.
    std::size_t statements() const { return program.ok() ? program.statements.size() : 0; }
    std::ptrdiff_t count(Severity severity) const {
        return std::ranges::count(program.diagnostics, severity, &Diagnostic::severity);
    }
    std::string firstError() const {
        const Diagnostic& error = *std::ranges::find(program.diagnostics, Severity::Error, &Diagnostic::severity);
        return fmt::format("line {}: {}", program.lineOf(error.span), error.message);
    }

    Program program;
};

/// `usual` and `usualTrial` are the default machine's.
bool beats(const Reading& rival, const Trial& trial, const Reading& usual, const Trial& usualTrial) {
    // The vTree takes any lone word for a label, so it can assemble another machine's source to next to nothing.
    if (usualTrial.program.ok() && !usualTrial.program.bytes.empty())
        return trial.statements() > usualTrial.statements() && rival.words > usual.words;
    const bool leadsClearly = rival.words >= usual.words + 3;
    if (!trial.program.ok()) {
        const bool failsLess = trial.count(Severity::Error) < usualTrial.count(Severity::Error);
        return (leadsClearly || (failsLess && rival.words > usual.words)) && rival.words >= usual.words * 3 / 2 &&
               rival.knows(50);
    }
    // Bare bytes are valid roc, but so is a dump of any code, or a list of small numbers.
    if (rival.words == 0 && guessCode(trial.program.bytes).target != rival.target)
        return false;
    // One misspelt vTree instruction can be valid elsewhere, though mostly with a warning.
    const bool leads = leadsClearly || (rival.words > usual.words && trial.count(Severity::Warning) == 0);
    return trial.statements() > 0 && (leads || !usual.knows(34));
}

} // namespace

const Target* guessCodeFile(const SourceFile& file) {
    constexpr int enoughLines = 20;
    for (const Target* target : allTargets()) {
        int lines = 0;
        int bytes = 0;
        for (int number = 1; !target->info().codeExtension.empty() && number <= file.lineCount() && lines < enoughLines;
             ++number) {
            lines += std::ranges::all_of(file.line(number), isSpace) ? 0 : 1;
            try {
                bytes += target->readCodeFile(SourceFile(file.path(), file.line(number))).empty() ? 0 : 1;
            } catch (const Error&) {
                continue;
            }
        }
        if (2 * bytes > lines)
            return target;
    }
    return nullptr;
}

SourceGuess guessSource(const SourceFile& file, const AssemblyOptions& options) {
    std::vector<Reading> rivals;
    for (const Target* target : allTargets().subspan(1))
        rivals.push_back(readAs(*target, file));
    std::ranges::stable_sort(rivals, std::greater(), &Reading::words);
    const Reading usual = readAs(defaultTarget(), file);
    if (usual.lines == 0 && rivals.front().words == 0)
        return {usual.target};
    if (usual.knows(80) && usual.words >= rivals.front().words)
        return {usual.target};

    const Trial usualTrial(*usual.target, file, options);
    for (const Reading& rival : rivals) {
        if (beats(rival, Trial(*rival.target, file, options), usual, usualTrial))
            return {rival.target};
    }
    // To the vTree, another machine's source with a mistake in it can be labels and an END.
    if (usualTrial.program.ok()) {
        const Reading& rival = rivals.front();
        if (usual.knows(50) || rival.words < usual.words + 2 || !rival.knows(50))
            return {usual.target};
        const Trial trial(*rival.target, file, options);
        return trial.program.ok() ? SourceGuess{usual.target} : SourceGuess{rival.target, trial.firstError()};
    }
    constexpr int fewErrors = 3;
    constexpr int manyErrors = 50;
    const std::ptrdiff_t errors = usualTrial.count(Severity::Error);
    const bool isForeign = (errors > fewErrors && !usual.knows(34)) || (errors > manyErrors && !usual.knows(80));
    return {usual.target, isForeign ? usualTrial.firstError() : "", usual.knownLines == 0};
}

} // namespace vt::recognition
