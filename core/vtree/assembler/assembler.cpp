#include "core/vtree/assembler/assembler.h"

#include "core/vtree/assembler/emitter.h"
#include "core/vtree/assembler/layout.h"
#include "core/vtree/assembler/preprocessor.h"
#include "core/vtree/assembler/statement_parser.h"
#include "core/vtree/assembler/suspect_checks.h"

#include <tuple>

namespace vt::vtree::assembler {
namespace {

/// Guessing well saves copying the arrays as they grow; memory that stays untouched costs nothing.
void reserveFor(const SourceFile& source, Syntax& syntax, Program& program) {
    const std::size_t lines = std::min(static_cast<std::size_t>(source.lineCount()), maxProgramSize);
    syntax.statements.reserve(lines);
    syntax.operands.reserve(lines * 2);
    syntax.nodes.reserve(lines * 3);
    program.symbols.reserve(lines / 2);
    program.references.reserve(lines * 2);
}

/// A macro's argument is written once, however often the body uses it.
void dropRepeatedReferences(std::vector<Reference>& references) {
    const auto key = [](const Reference& use) { return std::tie(use.span.file, use.span.offset, use.symbol); };
    std::ranges::sort(references, {}, key);
    const auto isSame = [&](const Reference& a, const Reference& b) { return key(a) == key(b); };
    references.erase(std::unique(references.begin(), references.end(), isSame), references.end());
}

void runStages(Context& context, Preprocessor& preprocessor, bool ignoreCase) {
    Syntax syntax;
    reserveFor(*context.program.files[0], syntax, context.program);
    Symbols symbols(context);
    StatementParser parser(context, syntax, symbols, ignoreCase);
    for (auto line = preprocessor.nextLine(); !line.empty(); line = preprocessor.nextLine())
        parser.parseLine(line);
    Values values(context, syntax, symbols);
    checkSuspects(context, syntax, symbols);
    layOut(context, syntax, values);
    values.publish();
    emitProgram(context, syntax, symbols, values);
}

} // namespace

Program assemble(const std::string& path, const SourceLoader& loader, const AssemblyOptions& options) {
    Context context;
    Preprocessor preprocessor(context, path, loader, options);
    try {
        runStages(context, preprocessor, options.ignoreCase);
    } catch (const LimitExceeded& limit) {
        context.error(limit.place, limit.message);
    }
    if (!context.macroTexts.empty())
        dropRepeatedReferences(context.program.references);
    context.finishDiagnostics();
    return std::move(context.program);
}

} // namespace vt::vtree::assembler
