#include "core/vtree/assembler/symbols.h"

#include "core/source/ascii.h"
#include "core/source/spelling.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {
namespace {

constexpr std::string_view notesDisplayName = "DisplayBuf";

} // namespace

Definition* Symbols::define(const Token& name, SymbolKind kind, bool ignoreCase) {
    const std::string_view text = context_.text(name);
    std::uint32_t earlier = context_.names[name.name].definition;
    if (earlier == noIndex && ignoreCase)
        earlier = variantsOf(text).latest;
    if (earlier != noIndex && context_.isBuiltIn(name.place.span))
        return nullptr;
    if (earlier != noIndex && !symbolOf(definitions[earlier]).isBuiltIn) {
        context_.error(name.place, inQuotes(text) + " is already defined",
                       {{symbolOf(definitions[earlier]).definition, "first defined here"}});
        return nullptr;
    }
    if (arity(context_.keyword(name).op) == 1)
        context_.warn(Warning::OperatorName, name.place,
                      inQuotes(text) +
                          " is also an operator, and is taken for one before a value; choose another name");

    std::uint32_t symbol = context_.addSymbol(name, kind);
    if (earlier != noIndex) {
        // The user's own takes the place of the one from <vtree.h>.
        symbol = definitions[earlier].symbol;
        context_.program.symbols[symbol] = context_.program.symbols.back();
        context_.program.symbols.pop_back();
        variants_.clear();
        definitionsInVariants_ = 0;
        return &(definitions[earlier] = {symbol, noIndex, {}});
    }
    context_.names[name.name].definition = static_cast<std::uint32_t>(definitions.size());
    return &definitions.emplace_back(Definition{symbol, noIndex, {}});
}

const Symbols::Variants& Symbols::variantsOf(std::string_view name) {
    for (; definitionsInVariants_ < definitions.size(); ++definitionsInVariants_) {
        const auto index = static_cast<std::uint32_t>(definitionsInVariants_);
        const Symbol& symbol = symbolOf(definitions[index]);
        Variants& variants = variants_[lowerCase(symbol.name)];
        if (symbol.isBuiltIn) {
            variants.builtIn = index;
            continue;
        }
        variants.latest = index;
        ++variants.count;
        if (symbol.kind != SymbolKind::Label) {
            variants.latestSymbol = index;
            ++variants.symbolCount;
        }
    }
    static constexpr Variants none;
    const auto found = variants_.find(lowerCase(name));
    return found == variants_.end() ? none : found->second;
}

const Definition* Symbols::find(const Node& node) {
    const Name& name = context_.names[node.index()];
    std::uint32_t index = name.definition;
    // Where case is ignored, the user's own name beats <vtree.h> in any spelling.
    if (index != noIndex && node.ignoresCase && symbolOf(definitions[index]).isBuiltIn)
        index = noIndex;
    // An array or control variable matches in any case, so it beats a symbol that only nearly does.
    if (index == noIndex && (node.ignoresCase || !name.keyword->isVariable())) {
        const Variants& variants = variantsOf(name.text);
        const std::uint32_t count = node.ignoresCase ? variants.count : variants.symbolCount;
        if (count == 0)
            index = variants.builtIn;
        else if (count == 1)
            index = node.ignoresCase ? variants.latest : variants.latestSymbol;
    }
    if (index == noIndex)
        return nullptr;
    definitions[index].isUsed = true;
    return &definitions[index];
}

void Symbols::bindVariables(ParsedOperand& operand, Nodes& nodes) {
    const Formula formula = operand.hasBareArray ? operand.arrayId : operand.value;
    const bool mayBeOne = operand.hasBareArray || (operand.isBare && operand.mode == Mode::Register);
    if (!mayBeOne || formula.size() != 1 || nodes[formula.begin].op != Op::Name)
        return;
    Node& node = nodes[formula.begin];
    const Keyword& keyword = *context_.names[node.index()].keyword;
    const Variable* variable = keyword.array != nullptr || operand.hasBareArray ? keyword.array : keyword.control;
    if (variable == nullptr || find(node) != nullptr)
        return;
    node = {node.place, variable->id};
    if (operand.hasBareArray)
        return;
    operand.isBare = false;
    operand.mode = keyword.array != nullptr ? Mode::Element : Mode::Control;
    if (keyword.array != nullptr)
        std::swap(operand.value, operand.arrayId);
}

void Symbols::bind(Node& node) {
    const Definition* definition = find(node);
    if (definition == nullptr) {
        const bool meansDisplay = equalIgnoringCase(context_.names[node.index()].text, notesDisplayName);
        if (!context_.program.tooManyErrors())
            context_.error({node.place, unknownNameMessage(node),
                            meansDisplay ? context_.replacement(node.place, "Display") : std::nullopt});
        return;
    }
    const Name& name = context_.names[node.index()];
    if (name.definition == noIndex && !node.ignoresCase) {
        const std::string& meant = symbolOf(*definition).name;
        context_.warn(Warning::CaseMismatch, node.place,
                      fmt::format("{} is taken to mean {}, which differs in case; write it as it is defined",
                                  inQuotes(name.text), inQuotes(meant)),
                      context_.replacement(node.place, meant));
    }
    context_.addReference(definition->symbol, node.place);
    node.op = definition->isLabel() ? Op::Offset : Op::Symbol;
    node.value = definition->isLabel() ? static_cast<std::int32_t>(definition->statement)
                                       : static_cast<std::int32_t>(definition - definitions.data());
}

std::string Symbols::unknownNameMessage(const Node& node) {
    const Name& name = context_.names[node.index()];
    const std::string shown = inQuotes(name.text);
    if (name.keyword->isVariable())
        return fmt::format("{} is {}, so it can only be an operand by itself", shown,
                           name.keyword->array != nullptr ? "an array" : "a control variable");
    if (equalIgnoringCase(name.text, notesDisplayName))
        return shown + " is not defined; the array that the design notes call so is named 'Display'";
    if (name.keyword->isOperation())
        return fmt::format("{} is not defined; it is {}, so a label of that name needs a colon", shown,
                           name.keyword->instruction != nullptr ? "an instruction" : "a directive");
    if (variantsOf(name.text).count > 1)
        return shown + " is not defined, and several names match it apart from case";
    if (std::ranges::any_of(namedConstants(), [&](const NamedConstant& known) { return known.name == name.text; }))
        return shown + " is not defined; it needs #include <vtree.h>";
    const std::string_view stem = name.text.substr(0, name.text.size() - 1);
    if (toLower(name.text.back()) == 'h' && !stem.empty() &&
        std::ranges::all_of(stem, [](char c) { return digitValue(c) < 16; }))
        return shown + " is not defined; as a hex number it needs a 0 in front";
    return shown + " is not defined" + spellingHint(node.index());
}

std::string Symbols::spellingHint(NameId name) {
    // Each hint looks at every name, so a large source with many errors gets hints for only its first few.
    constexpr std::size_t mostComparisons = 200'000;
    if (const auto known = hints_.find(name); known != hints_.end())
        return known->second;
    if (namesCompared_ > mostComparisons)
        return {};
    NearestName nearest(context_.names[name].text);
    for (const Symbol& symbol : context_.program.symbols)
        nearest.offer(symbol.name);
    for (const auto table : {arrays(), controlVariables()}) {
        for (const Variable& variable : table)
            nearest.offer(variable.name);
    }
    namesCompared_ += context_.program.symbols.size();
    return hints_[name] = nearest.hint();
}

} // namespace vt::vtree::assembler
