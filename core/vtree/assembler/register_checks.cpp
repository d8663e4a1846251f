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
            if (spelling.symbol == noIndex || (!spelling.isChanged() && !facts.isBuffer[spelling.symbol]))
                continue;
            writtenSymbols_.insert(spelling.symbol);
            capitalsMeanConstant_ = capitalsMeanConstant_ && !isAllCapitals(symbolOf(spelling).name);
            if (!spelling.isChanged())
                continue;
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

    /// A '#' would make it a constant, and no suffix says that a register is meant.
    static bool mayLackHash(const RegisterUse& use) {
        const BuiltOperand& operand = use.operand;
        return operand.parsed->suffix.empty() &&
               (use.kind == Kind::Direct ||
                (use.kind == Kind::Pointer && operand.mode == Mode::IndexedElement && use.first < operand.extent()));
    }

    static bool isQuantity(const RegisterUse& use) {
        const Role role = use.operand.role->role;
        return use.kind == Kind::Direct && (role == Role::Quantity || role == Role::Target);
    }

    static bool isIn(const RegisterUse& use, const RegisterSet& registers) {
        return (use.registers() & registers).any();
    }

    bool isWritten(const RegisterUse& use) const {
        return isIn(use, facts_.writtenByName | facts_.writtenByNumber | facts_.writtenUnseen);
    }

    /// By another program, or by a push.
    bool mayBeGiven(const RegisterUse& use) const {
        return facts_.sharesRegisters || facts_.stackMoves || isIn(use, facts_.stackTop);
    }

    void checkRead(const RegisterUse& use) {
        const bool isNumber = facts_.spellings[use.spelling].symbol == noIndex;
        if (mayLackHash(use) && (isValue(use) || (isNumber ? isConstantNumber(use) : isConstantName(use))))
            return warnOfRead(Warning::MissingHash, use);
        // `4.b` is the way to say that a number means a register.
        const bool isMeant = isNumber && use.size == 1 && use.operand.parsed->suffix.size == 'b';
        // A routine may go deep into the stack, but will hardly do so with a name that looks like any other.
        const bool readsStack = isIn(use, facts_.stack) && !mayLackHash(use);
        if (!isMeant && !readsStack && !isWritten(use) && !mayBeGiven(use))
            warnOfRead(Warning::NeverWritten, use);
    }

    bool isConstantNumber(const RegisterUse& use) const {
        if (isIn(use, facts_.writtenByNumber))
            return false;
        if (isQuantity(use))
            return true;
        // The author gives no other register by its number.
        if (facts_.writtenByNumber.none())
            return !isIn(use, facts_.writtenInBulk | facts_.stackTop);
        return !isIn(use, facts_.writtenUnseen) && (isWritten(use) || !mayBeGiven(use) || use.kind == Kind::Pointer);
    }

    bool isConstantName(const RegisterUse& use) const {
        const Spelling& spelling = facts_.spellings[use.spelling];
        if (writtenSymbols_.contains(spelling.symbol))
            return false;
        const std::string& name = symbolOf(spelling).name;
        const bool isCapitals = capitalsMeanConstant_ && isAllCapitals(name);
        const bool looksConstant = isCapitals || facts_.isConstant[spelling.symbol];
        if (looksConstant && !isIn(use, facts_.writtenByNumber | facts_.writtenUnseen))
            return true;

        // Small constants often hit a register that is in use. That is by chance unless the definition says so.
        const std::span<const Node> meaning = source_.meaningOf(use.operand);
        if (!spelling.isName || meaning.size() != 1 || meaning[0].op != Op::Number)
            return false;
        const bool wantsConstant = isQuantity(use) || use.kind == Kind::Pointer;
        if (wantsConstant ? looksConstant
                          : isCapitals && facts_.writtenByName.any() && !isIn(use, facts_.writtenInBulk))
            return true;
        if (const Spelling* writer = writers_[use.first]; writer != nullptr && writer->isName)
            return writer->size() == 1 || (isQuantity(use) && !namesHalf(name, symbolOf(*writer).name));
        return isQuantity(use) && isIn(use, facts_.stack & ~facts_.stackTop);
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

    void warnOfRead(Warning kind, const RegisterUse& use) const {
        std::string problem = fmt::format("this reads register {}", use.first);
        if (!isWritten(use))
            problem += ", which the program never writes";
        else if (writers_[use.first] != nullptr)
            problem += ", which holds " + inQuotes(symbolOf(*writers_[use.first]).name);
        Advice advice{"store a value there first"};
        if (mayLackHash(use)) {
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
        if (spelling.size() == 1 || facts_.writtenApart[low] || (facts_.readApart[low] && use.access != Access::Update))
            return;
        // A level with a fraction: only its steps are words.
        if (spelling.isSum && spelling.isCopiedAsByte && !spelling.has(2, Access::Read) && use.access != Access::Update)
            return;
        const auto wordRead =
            spelling.has(2, Access::Read) ? spelling.use(2, Access::Read) : spelling.use(2, Access::Update);
        const bool isBareByte = use.size == 1 && use.operand.parsed->suffix.empty();
        const bool isByteVariable = spelling.has(1, Access::Read) || spelling.has(1, Access::Update);

        if (const auto byteChange = spelling.change(1); byteChange && wordRead && !facts_.loadedAsWord[use.first]) {
            // Nothing ever gives the low byte a value. The blame goes to the size that is the odd one out.
            const bool isWordOdd =
                spelling.has(1, Access::Read) && !spelling.has(2, Access::Update) && !spelling.isWordPointer;
            if (isWordOdd && use.size == 2)
                warnOfWordRead(use, facts_.uses[*byteChange]);
            else if (!isWordOdd && &use == &facts_.uses[*byteChange])
                warnOfByteWrite(use, facts_.uses[*wordRead]);
        } else if (isBareByte && use.access == Access::Write) {
            if (wordRead && !isByteVariable)
                warnOfByteWrite(use, facts_.uses[*wordRead]);
        } else if (const auto wordChange = spelling.change(2);
                   isBareByte && wordChange && (!use.isByteCopy || !spelling.mayBeLarge) &&
                   !facts_.loadedAsByte[use.first] && !facts_.writtenInBulk[use.first]) {
            warnOfByteRead(use, facts_.uses[*wordChange]);
        }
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
