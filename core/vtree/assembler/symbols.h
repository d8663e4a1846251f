// The labels and symbols of a source, and the rules by which a name finds one.
#pragma once

#include "core/vtree/assembler/context.h"
#include "core/vtree/assembler/syntax.h"

#include <unordered_map>

namespace vt::vtree::assembler {

struct Definition {
    /// An index into Program::symbols.
    std::uint32_t symbol = 0;
    /// For a label, the statement that follows it. Otherwise none.
    std::uint32_t statement = noIndex;
    /// Empty for a label, and for a symbol whose expression is malformed.
    Formula formula;
    bool isUsed = false;

    bool isLabel() const { return statement != noIndex; }
};

class Symbols {
public:
    explicit Symbols(Context& context) : context_(context) {}

    std::vector<Definition> definitions;

    /// Returns the new definition, to be filled in; or null if the name is taken, which is reported unless
    /// it is <vtree.h> that comes too late.
    Definition* define(const Token& name, SymbolKind kind, bool ignoreCase);

    /// Turns the names of arrays and control variables that no definition hides into their modes and ids.
    void bindVariables(ParsedOperand& operand, Nodes& nodes);
    /// Turns a Name into the Symbol or Offset that it means. One that means nothing is reported and left as it is.
    void bind(Node& node);
    /// The definition that a Name means, which then counts as used; or null.
    const Definition* find(const Node& node);
    /// Why it means none, with a hint.
    std::string unknownNameMessage(const Node& node);

    Symbol& symbolOf(const Definition& definition) { return context_.program.symbols[definition.symbol]; }

private:
    /// The definitions whose names differ only in case.
    struct Variants {
        std::uint32_t latest = noIndex;
        std::uint32_t count = 0;
        std::uint32_t latestSymbol = noIndex;
        std::uint32_t symbolCount = 0;
        std::uint32_t builtIn = noIndex;
    };

    const Variants& variantsOf(std::string_view name);
    std::string spellingHint(NameId name);

    Context& context_;
    /// By lower-case name. Most sources never ask, so it is brought up to date only when one does.
    std::unordered_map<std::string, Variants> variants_;
    std::size_t definitionsInVariants_ = 0;
    std::unordered_map<NameId, std::string> hints_;
    std::size_t namesCompared_ = 0;
};

} // namespace vt::vtree::assembler
