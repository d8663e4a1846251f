#include "tests/core/properties/invariants.h"

#include "core/source/error.h"
#include "core/target/listing.h"

namespace vt::test {
namespace {

void require(bool holds, const std::string& what) {
    if (!holds)
        throw std::logic_error(what);
}

void checkSpan(const Program& program, Span span) {
    require(span.file < program.files.size() &&
                std::size_t{span.offset} + span.length <= program.files[span.file]->text().size(),
            "a span lies outside its file");
}

void checkHighlights(const Target& target, const SourceFile& file) {
    int state = 0;
    for (int number = 1; number <= file.lineCount(); ++number) {
        std::vector<Highlight> tokens;
        state = target.highlight(file.line(number), state, tokens);
        std::size_t end = 0;
        for (const Highlight& token : tokens) {
            require(token.start >= end, "highlights overlap");
            end = token.start + token.length;
        }
        require(end <= file.line(number).size(), "a highlight runs past its line");
    }
}

void checkStatements(const Program& program) {
    std::size_t end = 0;
    for (const Statement& statement : program.statements) {
        checkSpan(program, statement.span);
        require(statement.offset >= end, "statements overlap");
        end = std::size_t{statement.offset} + statement.size;
    }
    require(end <= program.bytes.size(), "a statement lies outside the program");
}

std::unique_ptr<Machine> tryPowerOn(const Target& target, ByteView code) {
    try {
        return target.powerOn({Bytes(code.begin(), code.end()), "TEST", {}, {}});
    } catch (const Error&) {
        return nullptr;
    }
}

std::vector<std::uint64_t> stateOf(const Machine& machine) {
    std::vector<std::uint64_t> state = {machine.steps(), machine.time(), machine.pc()};
    for (const CellGroup& group : machine.inspect()) {
        for (const Cell& cell : group.cells)
            state.push_back(cell.bits);
    }
    return state;
}

} // namespace

void checkSource(const Target& target, std::string_view text) {
    const Program program = assembleText(target, std::string(text));
    bool hasError = false;
    for (const Diagnostic& diagnostic : program.diagnostics) {
        checkSpan(program, diagnostic.span);
        for (const Diagnostic::Note& note : diagnostic.notes)
            checkSpan(program, note.span);
        if (diagnostic.repair)
            checkSpan(program, diagnostic.repair->span);
        require(!diagnostic.message.empty() && program.describe(diagnostic).find('^') != std::string::npos,
                "a diagnostic has no text or no place");
        hasError = hasError || diagnostic.severity == Severity::Error;
    }
    require(hasError != program.ok(), "a refusal has no error");
    for (const Symbol& symbol : program.symbols)
        checkSpan(program, symbol.definition);
    for (const Reference& reference : program.references) {
        checkSpan(program, reference.span);
        require(reference.symbol < program.symbols.size(), "a reference names no symbol");
    }
    if (program.ok()) {
        require(program.bytes.size() <= target.info().maxProgramSize, "the program is too large");
        checkStatements(program);
    }
    listingRows(program);
    checkHighlights(target, *program.files[0]);
}

void checkExpression(const Target& target, std::string_view text) {
    const Program program = assembleText(target, target.info().newFileText);
    const std::unique_ptr<Machine> machine = tryPowerOn(target, program.bytes);
    require(machine != nullptr, "a new file does not run");
    try {
        const std::unique_ptr<Expression> expression = target.compileExpression(text, program);
        expression->place(*machine);
        expression->evaluate(*machine);
    } catch (const Error& error) {
        require(*error.what() != '\0', "a refusal has no text");
    }
}

void checkRoundTrip(const Target& target, ByteView code) {
    std::string source;
    try {
        source = target.disassemble(code);
    } catch (const Error&) {
        return require(tryPowerOn(target, code) == nullptr, "a program that runs does not disassemble");
    }
    const Program program = assembleText(target, source);
    require(program.ok(), program.ok() ? "" : program.describe(program.diagnostics[0]));
    require(std::ranges::equal(program.bytes, code), "this assembles to other bytes:\n" + source);
}

void checkRun(const Target& target, ByteView code) {
    constexpr RunLimits whole{2000, 2'000'000};
    const std::unique_ptr<Machine> machine = tryPowerOn(target, code);
    if (!machine)
        return;
    machine->apply(ConsoleInput{0, toBytes("12\r\n")});
    const std::unique_ptr<Machine> copy = machine->clone();
    Probes once;
    Probes inParts;
    machine->run(whole, once);
    copy->run({code.size() % 7, whole.time}, inParts);
    copy->run(whole, inParts);
    require(stateOf(*machine) == stateOf(*copy) && once.output == inParts.output, "pausing changed the run");
    require(machine->halt() != Halt::Fault || !machine->haltReport().explanation.empty(), "a fault is not explained");
    machine->callStack(8);
    machine->report();
    machine->panel();
}

} // namespace vt::test
