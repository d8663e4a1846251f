#include "core/vtree/assembler/inspection.h"

#include "core/source/ascii.h"
#include "core/source/limits.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {

std::size_t BuiltOperand::width() const {
    if (mode == Mode::Control)
        return value < controlVariableCount ? controlVariables()[value].size : 2;
    return isWord ? 2 : 1;
}

std::size_t BuiltOperand::extent() const {
    constexpr std::size_t largest = 16;
    if (hasArrayId(mode))
        return arrayId < arrayCount ? arrays()[arrayId].size - (mode == Mode::Element ? value : 0U) : largest;
    if (mode == Mode::Register && value < registerCount)
        return std::min<std::size_t>(largest, registerCount - value);
    const bool isInRam =
        mode == Mode::Register || mode == Mode::Indirect || mode == Mode::Ram || mode == Mode::RamIndirect;
    return isInRam ? largest : width();
}

const BuiltOperand* operandUsedAs(BuiltOperands operands, Use use) {
    const auto found = std::ranges::find(operands, use, [](const BuiltOperand& operand) { return operand.role->use; });
    return found == operands.end() ? nullptr : &*found;
}

void Inspection::warn(Warning kind, const BuiltOperand& operand, std::string_view problem, Advice advice,
                      std::vector<Diagnostic::Note> notes) const {
    context.warn(kind, operand.parsed->place, fmt::format("{}; {}", problem, advice.words), std::move(advice.repair),
                 std::move(notes));
}

const Node* Inspection::originOf(const BuiltOperand& operand) const {
    std::span<const Node> nodes = nodesOf(operand);
    for (int depth = 0; nodes.size() == 1 && depth < maxNesting; ++depth) {
        if (nodes[0].op != Op::Symbol)
            return nodes.data();
        nodes = symbols.definitions[nodes[0].index()].formula.in(syntax.nodes);
    }
    return nullptr;
}

std::span<const Node> Inspection::meaningOf(const BuiltOperand& operand) const {
    const std::span<const Node> name = nodesOf(operand);
    return name[0].op == Op::Symbol ? symbols.definitions[name[0].index()].formula.in(syntax.nodes) : name;
}

std::uint32_t Inspection::symbolAt(const Node& node) const {
    if (node.op == Op::Symbol)
        return symbols.definitions[node.index()].symbol;
    if (node.op != Op::Number || node.place.macroUse == 0)
        return noIndex;
    const auto macro = context.numberMacros.find(keyOf(node.place.span));
    return macro == context.numberMacros.end() ? noIndex : macro->second;
}

/// Of length 0 unless it holds the operand and nothing else.
Span Inspection::spanOf(const BuiltOperand& operand) const {
    const ParsedStatement& statement = *operand.statement;
    const auto written = [this](Place place) { return context.outermost(context.visible(place)); };
    const Span span = written(operand.parsed->place);
    const auto shares = [&](Place place) {
        const Span other = written(place);
        return other.offset < endOf(span) && span.offset < endOf(other);
    };
    bool isShared = span.offset <= statement.place.span.offset ||
                    (statement.itemCount > 0 && shares(syntax.items[statement.firstItem].place));
    for (const ParsedOperand& other :
         std::span(syntax.operands).subspan(statement.firstOperand, statement.operandCount())) {
        // A length that was left out has no text.
        const bool isWritten = other.place.span.offset != statement.place.span.offset;
        isShared = isShared || (&other != operand.parsed && isWritten && shares(other.place));
    }
    return isShared ? Span() : span;
}

std::string_view Inspection::textOf(const BuiltOperand& operand) const {
    constexpr std::size_t longest = 80;
    const std::string_view text = context.text(spanOf(operand));
    const bool isPlain = std::ranges::none_of(text, [](char c) { return (c < ' ' && c != '\t') || c > '~'; });
    return text.size() <= longest && isPlain ? text : std::string_view();
}

Advice Inspection::rewritten(const BuiltOperand& operand, const std::string& text, std::string otherwise) const {
    if (textOf(operand).empty() || text.empty())
        return {std::move(otherwise)};
    return {"write " + text, context.replacement({spanOf(operand)}, text)};
}

Advice Inspection::asConstant(const BuiltOperand& operand) const {
    std::string text(textOf(operand));
    std::size_t position = 0;
    if (operand.mode == Mode::IndexedElement) {
        // The bracket has to be the operand's own, and not one in a macro.
        const auto bracket = std::ranges::find_if(text, [](char c) { return !isNameChar(c) && c != '@'; });
        const bool isOwn =
            bracket != text.end() && *bracket == '[' && text.ends_with(']') && operand.parsed->suffix.empty();
        if (!isOwn)
            return {"put # before a constant index"};
        position = static_cast<std::size_t>(bracket - text.begin()) + 1;
    }
    const bool keepsSuffix = operand.parsed->suffix.form == 0;
    Advice advice = rewritten(operand, keepsSuffix ? text.insert(position, "#") : "", "put # before it");
    advice.words += " for the constant";
    return advice;
}

Advice Inspection::asWord(const BuiltOperand& operand, std::string_view ifFixed) const {
    if (hasArrayId(operand.mode) || operand.mode == Mode::Control)
        return {std::string(ifFixed)};
    std::string text(textOf(operand));
    if (lowerCase(text).ends_with(".b"))
        text.resize(text.size() - 2);
    else if (operand.parsed->suffix.size != 0 || operand.parsed->suffix.form != 0)
        text.clear();
    const bool hasRoom = operand.mode != Mode::Register || operand.value + 1 < registerCount;
    return rewritten(operand, !text.empty() && hasRoom ? text + ".w" : "", "make it a word");
}

} // namespace vt::vtree::assembler
