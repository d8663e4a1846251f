#include "core/vtree/assembler/emitter.h"

#include "core/vtree/assembler/flow_checks.h"
#include "core/vtree/assembler/forms.h"
#include "core/vtree/assembler/operand_checks.h"
#include "core/vtree/assembler/register_checks.h"
#include "core/vtree/assembler/statement_parser.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {
namespace {

class Emitter {
public:
    Emitter(Context& context, Syntax& syntax, Symbols& symbols, Values& values)
        : context_(context), syntax_(syntax), symbols_(symbols), values_(values),
          bytes_(context.program.bytes), inspection_{context, syntax, symbols}, flow_(context),
          registers_(inspection_) {}

    void run() {
        Program& program = context_.program;
        program.statements.reserve(syntax_.statements.size());
        for (std::size_t i = 0; i < syntax_.statements.size() && !program.tooManyErrors(); ++i) {
            const ParsedStatement& statement = syntax_.statements[i];
            const std::uint32_t offset = values_.offsets[i];
            const std::uint32_t end = values_.offsets[i + 1];
            if (end > maxProgramSize)
                return context_.error(statement.place, programTooLarge);
            emit(statement);
            // This fills a DS, and keeps later offsets right after an error.
            bytes_.resize(end);
            if (end > offset)
                program.statements.push_back(
                    {statement.place.span, offset, end - offset, statement.instruction != nullptr});
        }
        // With a line missing, these would only guess.
        if (program.ok()) {
            flow_.check();
            checkRegisters(inspection_, registers_.finish());
        }
    }

private:
    void emit(const ParsedStatement& statement) {
        if (statement.instruction != nullptr)
            emitInstruction(statement);
        else if (statement.directive == Directive::Tab)
            setTabStops(statement);
        else if (statement.directive == Directive::Ds)
            valueWithin(syntax_.items[statement.firstItem], 0, maxProgramSize, "the count of DS");
        else
            emitItems(statement);
    }

    void emitInstruction(const ParsedStatement& statement) {
        bytes_.push_back(static_cast<std::uint8_t>(statement.instruction->opcode));
        emitOperands(statement);
        if (statement.itemCount == 0)
            return;
        const std::size_t dataStart = bytes_.size();
        emitItems(statement);
        checkDataSize(statement);
        if (!statement.endsInNul)
            return;
        if (context_.program.ok() && asText(bytes_).find('\0', dataStart) != std::string_view::npos)
            context_.warn(Warning::NulInText, statement.place,
                          "the text holds a NUL, so what follows that will run as code; "
                          "remove the NUL, or give the text's length");
        bytes_.push_back(0);
    }

    void emitOperands(const ParsedStatement& statement) {
        std::array<BuiltOperand, maxOperands> built;
        std::size_t count = 0;
        const OperandRole* role = statement.instruction->operands.data();
        for (const ParsedOperand& parsed : syntax_.operandsOf(statement)) {
            if (const std::optional<BuiltOperand> operand = emitOperand(statement, parsed, *role))
                built[count++] = *operand;
            ++role;
        }
        if (count < statement.operandCount())
            return;
        const BuiltOperands operands(built.data(), count);
        const bool areSound = checkOperands(inspection_, operands);
        flow_.note(operands);
        registers_.note(*statement.instruction, operands, areSound);
    }

    std::optional<BuiltOperand> emitOperand(const ParsedStatement& statement, const ParsedOperand& parsed,
                                            const OperandRole& role) {
        const auto arrayId = values_.require(parsed.arrayId);
        const auto value = values_.require(parsed.value);
        if (!value || !arrayId || parsed.forms == 0)
            return {};
        try {
            const Operand operand = buildOperand(parsed, *value, *arrayId);
            encodeOperand(operand, bytes_);
            if (namesRegister(operand.mode))
                noteRegister(parsed.value.in(syntax_.nodes), namesWordRegister(operand));
            return BuiltOperand{operand, *value, &statement, &parsed, &role};
        } catch (const SyntaxError& error) {
            Operand refused;
            refused.mode = parsed.mode;
            context_.error(explainRefusal(inspection_, {refused, *value, &statement, &parsed, &role}, error));
            return {};
        }
    }

    /// `name` shows that a symbol is a register, and `name+1` does too, but says nothing of its size.
    void noteRegister(std::span<const Node> nodes, bool isWord) {
        const bool isAlone = nodes.size() == 1;
        const bool isBase = nodes.size() == 3 && nodes[1].op == Op::Number && nodes[2].op == Op::Add;
        if ((!isAlone && !isBase) || nodes[0].op != Op::Symbol)
            return;
        Symbol& symbol = symbols_.symbolOf(symbols_.definitions[nodes[0].index()]);
        if (symbol.isBuiltIn)
            return;
        symbol.kind = SymbolKind::Register;
        symbol.isWord = symbol.isWord || (isAlone && isWord);
    }

    void checkDataSize(const ParsedStatement& statement) {
        const Trailer trailer = statement.instruction->trailer;
        if (trailer == Trailer::Name || statement.endsInNul)
            return;
        const bool isText = trailer == Trailer::Text;
        const ParsedOperand& count = syntax_.operandsOf(statement)[isText ? 0 : 1];
        const auto value = count.mode == Mode::Constant ? values_.peek(count.value) : std::nullopt;
        if (value && (*value & 0xFFFF) != static_cast<std::int32_t>(statement.dataSize))
            context_.error(count.place, fmt::format("the {} is {}, but the {} has {} byte{}",
                                                    isText ? "length" : "count", *value, isText ? "text" : "data",
                                                    statement.dataSize, statement.dataSize == 1 ? "" : "s"));
        else if (!isText && statement.dataSize > 0xFF)
            context_.error(count.place, fmt::format("ALOAD takes at most 255 bytes, not {}", statement.dataSize));
    }

    void emitItems(const ParsedStatement& statement) {
        for (const Item& item : syntax_.itemsOf(statement)) {
            if (item.string != noIndex) {
                const std::string& text = syntax_.strings[item.string];
                bytes_.insert(bytes_.end(), text.begin(), text.end());
            } else if (statement.directive == Directive::Dw) {
                const std::int32_t word = valueWithin(item, -0x8000, 0xFFFF, "a word").value_or(0);
                bytes_.push_back(static_cast<std::uint8_t>(word >> 8));
                bytes_.push_back(static_cast<std::uint8_t>(word));
            } else {
                bytes_.push_back(static_cast<std::uint8_t>(valueWithin(item, -0x80, 0xFF, "a byte").value_or(0)));
            }
        }
    }

    void setTabStops(const ParsedStatement& statement) {
        constexpr std::int32_t lastColumn = 1000;
        TabStops stops;
        for (const Item& item : syntax_.itemsOf(statement)) {
            const auto column = valueWithin(item, 1, lastColumn, "a tab stop");
            if (column && !stops.columns.empty() && *column <= stops.columns.back())
                context_.error(item.place, "each tab stop must be to the right of the one before");
            else if (column)
                stops.columns.push_back(*column);
        }
        context_.program.tabStops.push_back({statement.place.span, static_cast<std::uint32_t>(bytes_.size()), stops});
    }

    std::optional<std::int32_t> valueWithin(const Item& item, std::int32_t least, std::int32_t most,
                                            std::string_view what) {
        const auto value = values_.require(item.value);
        if (!value || (*value >= least && *value <= most))
            return value;
        context_.error(item.place, fmt::format("{} is out of range: {} is {} to {}", *value, what, least, most));
        return {};
    }

    Context& context_;
    Syntax& syntax_;
    Symbols& symbols_;
    Values& values_;
    Bytes& bytes_;
    Inspection inspection_;
    FlowChecks flow_;
    RegisterSurvey registers_;
};

} // namespace

void emitProgram(Context& context, Syntax& syntax, Symbols& symbols, Values& values) {
    Emitter(context, syntax, symbols, values).run();
}

} // namespace vt::vtree::assembler
