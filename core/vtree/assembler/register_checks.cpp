#include "core/vtree/assembler/register_checks.h"

#include "core/source/ascii.h"
#include "core/vtree/assembler/register_names.h"

#include <fmt/core.h>

namespace vt::vtree::assembler {
namespace {

bool isAllCapitals(std::string_view name) {
    return name.size() > 1 && std::ranges::all_of(name, [](char c) { return toUpper(c) == c; });
}

class RegisterChecks {
public:
    RegisterChecks(const Inspection& source, const RegisterFacts& facts) : source_(source), facts_(facts) {
        for (const Spelling& spelling : facts.spellings) {
            if (spelling.symbol == noIndex || !spelling.isChanged())
                continue;
            writtenSymbols_.insert(spelling.symbol);
            capitalsMeanConstant_ = capitalsMeanConstant_ && !isAllCapitals(symbolOf(spelling).name);
            for (std::size_t number = spelling.first;
                 number < spelling.first + spelling.size() && number < registerCount; ++number)
                writers_[number] = writers_[number] != nullptr ? writers_[number] : &spelling;
        }
    }

    void run() {
        for (const RegisterUse& use : facts_.uses) {
            if (use.isSound && use.access == Access::Read)
                checkRead(use);
            if (use.isSound && use.kind != Kind::Other && use.access != Access::None && use.first + 1 < registerCount)
                checkSize(use);
        }
    }

private:
    using Kind = RegisterUse::Kind;

    const Symbol& symbolOf(const Spelling& spelling) const { return source_.context.program.symbols[spelling.symbol]; }

    /// A '#' would make it a constant.
    static bool mayLackHash(const RegisterUse& use) {
        return use.kind == Kind::Direct || (use.kind == Kind::Pointer && use.operand.mode == Mode::IndexedElement);
    }

    static bool isQuantity(const RegisterUse& use) {
        const Role role = use.operand.role->role;
        return use.kind == Kind::Direct && (role == Role::Quantity || role == Role::Target);
    }

    void checkRead(const RegisterUse& use) {
        const Spelling& spelling = facts_.spellings[use.spelling];
        const RegisterSet registers = use.registers();
        const bool isUnnamedWritten = (registers & (facts_.writtenByNumber | facts_.writtenUnseen)).any();
        const bool isWritten = isUnnamedWritten || (registers & facts_.writtenByName).any();
        const bool isBare = mayLackHash(use) && use.operand.parsed->suffix.empty();
        const bool isInStack = (registers & facts_.stack).any();
        const bool mayBeGiven = facts_.sharesRegisters || facts_.stackMoves || isInStack;

        if (isBare && isValue(use))
            return warnOfRead(Warning::MissingHash, use, isWritten);
        if (spelling.symbol == noIndex) {
            // `4.b` is the way to say that a number means a register.
            if (use.size == 1 && use.operand.parsed->suffix.size == 'b')
                return;
            const bool isSuspect = isQuantity(use)
                                       ? (registers & facts_.writtenByNumber).none()
                                       : !isUnnamedWritten && (isWritten || !mayBeGiven || use.kind == Kind::Pointer);
            if (isBare && isSuspect)
                return warnOfRead(Warning::MissingHash, use, isWritten);
        } else if (isBare && !isUnnamedWritten && !writtenSymbols_.contains(spelling.symbol)) {
            const bool looksConstant =
                (capitalsMeanConstant_ && isAllCapitals(symbolOf(spelling).name)) || facts_.isConstant[spelling.symbol];
            if (looksConstant || (isInStack && !isWritten && isQuantity(use) && !facts_.sharesRegisters))
                return warnOfRead(Warning::MissingHash, use, isWritten);
        }
        if (!isWritten && !mayBeGiven)
            warnOfRead(Warning::NeverWritten, use, false);
    }

    /// A character, or a name from <vtree.h>.
    bool isValue(const RegisterUse& use) const {
        bool found = false;
        for (const Node& node : source_.nodesOf(use.operand)) {
            if (node.op == Op::Symbol && !source_.context.program.symbols[source_.symbolAt(node)].isBuiltIn)
                return false;
            found = found || node.isCharacter || node.op == Op::Symbol;
        }
        return found;
    }

    void warnOfRead(Warning kind, const RegisterUse& use, bool isWritten) const {
        std::string problem = fmt::format("this reads register {}", use.first);
        if (!isWritten)
            problem += ", which the program never writes";
        else if (writers_[use.first] != nullptr)
            problem += ", which holds " + inQuotes(symbolOf(*writers_[use.first]).name);
        Advice advice{"store a value there first"};
        if (mayLackHash(use) && (kind == Warning::MissingHash || use.size == 1)) {
            const std::string first = std::move(advice.words);
            advice = source_.asConstant(use.operand);
            if (kind == Warning::NeverWritten)
                advice.words += ", or " + first;
            else if (facts_.spellings[use.spelling].symbol == noIndex)
                advice.words += fmt::format(", or {}.b for the register", use.first);
        }
        source_.warn(kind, use.operand, problem, std::move(advice));
    }

    void checkSize(const RegisterUse& use) {
        const Spelling& spelling = facts_.spellings[use.spelling];
        const std::size_t low = use.first + 1U;
        // A program that handles the low byte by itself knows where the two halves lie.
        if (spelling.size() == 1 || facts_.writtenApart[low] || facts_.readApart[low])
            return;
        const auto wordRead =
            spelling.has(2, Access::Read) ? spelling.use(2, Access::Read) : spelling.use(2, Access::Update);
        const bool isBareByte = use.size == 1 && use.operand.parsed->suffix.empty();
        const bool isChange = use.access != Access::Read;
        const bool isByteVariable = spelling.has(1, Access::Read) || spelling.has(1, Access::Update);

        if (const auto byteChange = spelling.change(1); byteChange && wordRead && !facts_.loadedAsWord[use.first]) {
            // Nothing ever gives the low byte a value. The blame goes to the size that is the odd one out.
            const bool isWordOdd =
                spelling.has(1, Access::Read) && !spelling.has(2, Access::Update) && !spelling.isWordPointer;
            if (isWordOdd && use.size == 2)
                warnOfWordRead(use, facts_.uses[*byteChange]);
            else if (!isWordOdd && use.size == 1 && isChange)
                warnOfByteWrite(use, facts_.uses[*wordRead]);
        } else if (isBareByte && use.access == Access::Write) {
            if (wordRead && !isByteVariable)
                warnOfByteWrite(use, facts_.uses[*wordRead]);
        } else if (const auto wordChange = spelling.change(2); isBareByte && wordChange && wantsWholeNumber(use) &&
                                                               !facts_.loadedAsByte[use.first] &&
                                                               !facts_.writtenUnseen[use.first]) {
            warnOfByteRead(use, facts_.uses[*wordChange]);
        }
    }

    /// Copying or scaling the high byte of a word is a common way to divide by 256. Counting with it is not.
    static bool wantsWholeNumber(const RegisterUse& use) {
        const Use wanted = use.operand.role->use;
        return use.kind == Kind::Pointer || use.access == Access::Update || wanted == Use::Word ||
               wanted == Use::Compared;
    }

    std::vector<Diagnostic::Note> noteAt(const RegisterUse& use, std::string text) const {
        return {{source_.context.visible(use.operand.parsed->place), std::move(text)}};
    }

    std::string subjectOf(const RegisterUse& use) const {
        const Spelling& spelling = facts_.spellings[use.spelling];
        return spelling.isName ? inQuotes(symbolOf(spelling).name) : fmt::format("register {}", use.first);
    }

    void warnOfByteWrite(const RegisterUse& use, const RegisterUse& read) const {
        source_.warn(Warning::ByteAsWord, use.operand,
                     subjectOf(use) + " is written as a byte and read as a word, in which this counts 256 times",
                     source_.asWord(use.operand), noteAt(read, "read as a word here"));
    }

    void warnOfWordRead(const RegisterUse& use, const RegisterUse& write) const {
        const std::string text(source_.textOf(use.operand));
        source_.warn(Warning::ByteAsWord, use.operand,
                     subjectOf(use) + " is written as a byte and read as a word, which gives 256 times its value",
                     source_.rewritten(use.operand,
                                       lowerCase(text).ends_with(".w") ? text.substr(0, text.size() - 2) : "",
                                       "remove the .w"),
                     noteAt(write, "written as a byte here"));
    }

    void warnOfByteRead(const RegisterUse& use, const RegisterUse& write) const {
        Advice advice =
            use.kind == Kind::Pointer ? Advice{"add 1 to its number for the low byte"} : source_.asWord(use.operand);
        advice.words += ", or add .b for the high byte";
        source_.warn(Warning::WordAsByte, use.operand,
                     subjectOf(use) + " is written as a word, and this uses only its high byte", std::move(advice),
                     noteAt(write, "written as a word here"));
    }

    const Inspection& source_;
    const RegisterFacts& facts_;
    std::unordered_set<std::uint32_t> writtenSymbols_;
    /// By register, the first name that writes it.
    std::array<const Spelling*, registerCount> writers_{};
    /// The author gives no register a name in capitals.
    bool capitalsMeanConstant_ = true;
};

} // namespace

void checkRegisters(const Inspection& source, const RegisterFacts& facts) {
    RegisterChecks(source, facts).run();
    checkRegisterNames(source, facts);
}

} // namespace vt::vtree::assembler
