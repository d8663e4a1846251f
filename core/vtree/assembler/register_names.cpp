#include "core/vtree/assembler/register_names.h"

#include "core/source/ascii.h"

#include <fmt/core.h>

#include <utility>

namespace vt::vtree::assembler {
namespace {

class RegisterNames {
public:
    RegisterNames(const Inspection& source, const RegisterFacts& facts) : source_(source), facts_(facts) {}

    void run() {
        std::vector<const Spelling*> variables;
        for (const Spelling& spelling : facts_.spellings) {
            if (!spelling.isName || !spelling.isChanged())
                borrowed_ |= registersFrom(spelling.first, spelling.size());
            else if (!isAlias(spelling) && firstChange(spelling).operand.role->use != Use::Pair)
                variables.push_back(&spelling);
        }
        std::ranges::sort(variables, {}, &Spelling::symbol);
        for (const Spelling* variable : variables)
            checkOverlap(*variable);
        for (const RegisterUse& use : facts_.uses) {
            // Other block instructions are the usual way to fill several variables at once.
            if (use.operand.statement->instruction->opcode == Opcode::Input && use.operand.mode == Mode::Register &&
                use.access == Access::Write && use.isSound)
                checkInput(use);
        }
        if (facts_.stack.any() && !facts_.stackMoves)
            checkStack();
    }

private:
    const Symbol& symbolOf(const Spelling& spelling) const { return source_.context.program.symbols[spelling.symbol]; }

    const RegisterUse& firstChange(const Spelling& spelling) const {
        return facts_.uses[spelling.change(2).value_or(spelling.change(1).value_or(0))];
    }

    /// `b = a` says that the two are one.
    bool isAlias(const Spelling& spelling) const {
        const std::span<const Node> meaning = source_.meaningOf(firstChange(spelling).operand);
        const std::uint32_t other = meaning.size() == 1 ? source_.symbolAt(meaning[0]) : noIndex;
        return other != noIndex && other != spelling.symbol;
    }

    std::string describe(const Spelling& variable) const {
        const std::string name = inQuotes(symbolOf(variable).name);
        return variable.size() == 2 ? "the word " + name : name;
    }

    void checkOverlap(const Spelling& variable) {
        const std::size_t end = std::min<std::size_t>(variable.first + variable.size(), registerCount);
        bool isReported = false;
        for (std::size_t number = variable.first; number < end; ++number) {
            const Spelling*& owner = owners_[number];
            if (owner == nullptr || isHalfOf(*owner, variable)) {
                owner = &variable;
            } else if (!isHalfOf(variable, *owner) && !std::exchange(isReported, true)) {
                warnAtDefinition(Warning::Overlap, firstChange(variable),
                                 fmt::format("{} and {} share register {}, so writing one changes the other",
                                             describe(variable), describe(*owner), number),
                                 {symbolOf(*owner).definition, inQuotes(symbolOf(*owner).name) + " is defined here"});
            }
        }
    }

    void checkInput(const RegisterUse& line) const {
        const std::size_t last = line.first + line.size - 1U;
        for (std::size_t number = line.first + 1U; number <= last; ++number) {
            const Spelling* owner = owners_[number];
            if (owner == nullptr || owner->first == line.first)
                continue;
            const std::string name = inQuotes(symbolOf(*owner).name);
            return source_.warn(
                Warning::Overlap, line.operand,
                fmt::format("a long line will fill registers {} to {}, and overwrite {}", line.first, last, name),
                {"lower the length, or move " + name}, {{symbolOf(*owner).definition, name + " is defined here"}});
        }
    }

    bool isHalfOf(const Spelling& half, const Spelling& word) const {
        return half.size() == 1 && word.size() == 2 && namesHalf(symbolOf(half).name, symbolOf(word).name);
    }

    void checkStack() {
        std::vector<bool> isReported(facts_.spellings.size());
        for (const RegisterUse& use : facts_.uses) {
            if (!use.isChange() || use.operand.mode != Mode::Register || !use.isSound || isReported[use.spelling] ||
                (use.registers() & facts_.stack).none())
                continue;
            isReported[use.spelling] = true;
            const Spelling& spelling = facts_.spellings[use.spelling];
            const std::string problem = fmt::format(
                "{} {} the stack, where it and CALL or PUSH can overwrite each other",
                spelling.isName ? fmt::format("{}, at register {},", inQuotes(symbolOf(spelling).name), use.first)
                                : fmt::format("register {}", use.first),
                facts_.stack[use.first] ? "lies in" : "reaches into");
            if (spelling.isName)
                warnAtDefinition(Warning::InStack, use, problem,
                                 {source_.context.visible(use.operand.parsed->place), "written here"});
            else
                source_.warn(Warning::InStack, use.operand, problem, {"choose a register below the stack"});
        }
    }

    void warnAtDefinition(Warning kind, const RegisterUse& use, const std::string& problem, Diagnostic::Note note) {
        const Symbol& symbol = symbolOf(facts_.spellings[use.spelling]);
        const std::optional<Repair> repair = moveToFreeRegister(use);
        source_.context.warn(kind, {symbol.definition},
                             fmt::format("{}; move {} to {}", problem, inQuotes(symbol.name),
                                         repair ? "the free register " + repair->text : "a free register"),
                             repair, {std::move(note)});
    }

    /// Only where nothing but the name itself can depend on its number.
    std::optional<Repair> moveToFreeRegister(const RegisterUse& use) {
        const Spelling& spelling = facts_.spellings[use.spelling];
        const std::span<const Node> meaning = source_.meaningOf(use.operand);
        const bool isSymbol = source_.nodesOf(use.operand)[0].op == Op::Symbol;
        if (facts_.hasPointers || facts_.sharesRegisters || meaning.size() != 1 || meaning[0].op != Op::Number ||
            (isSymbol && meaning[0].place.macroUse != 0) || mentionsOf(spelling.symbol) != spelling.useCount ||
            (registersFrom(spelling.first, spelling.size()) & (borrowed_ | facts_.writtenUnseen)).any())
            return {};
        for (std::size_t number = 0; number + spelling.size() <= firstStackRegister; ++number) {
            if ((registersFrom(number, spelling.size()) & (facts_.touched | facts_.stack)).none())
                return source_.context.replacement(
                    {meaning[0].place.span}, std::to_string(number),
                    fmt::format("Move {} to register {}", inQuotes(symbolOf(spelling).name), number));
        }
        return {};
    }

    std::uint32_t mentionsOf(std::uint32_t symbol) {
        if (mentions_.empty()) {
            mentions_.resize(source_.context.program.symbols.size());
            for (const Node& node : source_.syntax.nodes) {
                if (const std::uint32_t named = source_.symbolAt(node); named != noIndex)
                    ++mentions_[named];
            }
        }
        return mentions_[symbol];
    }

    const Inspection& source_;
    const RegisterFacts& facts_;
    std::array<const Spelling*, registerCount> owners_{};
    /// Reached by a number, a sum, or a name that is only read.
    RegisterSet borrowed_;
    /// By symbol; filled when first asked for.
    std::vector<std::uint32_t> mentions_;
};

} // namespace

bool namesHalf(std::string_view name, std::string_view whole) {
    const std::string lower = lowerCase(name);
    for (const std::string_view half : {"lo", "low", "lsb", "l", "hi", "high", "msb", "h"}) {
        if (!lower.ends_with(half))
            continue;
        const std::size_t start = name.size() - half.size();
        const bool startsWord = start == 0 || name[start - 1] == '_' ||
                                (name[start] != lower[start] && name[start - 1] == lower[start - 1]);
        if (equalIgnoringCase(name.substr(0, start), whole) || (startsWord && half.size() > 1))
            return true;
    }
    return false;
}

void checkRegisterNames(const Inspection& source, const RegisterFacts& facts) {
    RegisterNames(source, facts).run();
}

} // namespace vt::vtree::assembler
