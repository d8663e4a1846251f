// Reads every line, gives each word its value, chooses which instructions are wide, and then emits.
#include "core/ccpu/ccpu_assembler.h"

#include "core/ccpu/ccpu_isa.h"
#include "core/ccpu/ccpu_lexer.h"
#include "core/ccpu/ccpu_target.h"
#include "core/companion/assembler_base.h"
#include "core/source/ascii.h"
#include "core/source/spelling.h"

#include <fmt/core.h>

#include <unordered_map>

namespace vt::ccpu {
namespace {

using namespace companion;

struct Value {
    enum class Kind : std::uint8_t { Unknown, Number, Register, Label };
    Kind kind = Kind::Unknown;
    /// For a label, the index of the item that it stands before.
    std::int32_t number = 0;
};

/// An instruction, or with none a line of bytes.
struct Item {
    std::string_view text;
    const Instruction* instruction = nullptr;
    std::uint32_t firstOperand = 0;
    std::uint32_t operandCount = 0;
};

struct Variable {
    enum class State : std::uint8_t { Unresolved, Resolving, Resolved };
    std::string_view name;
    std::string_view meaning;
    std::uint32_t symbol = 0;
    bool followsCode = false;
    Value value = {};
    State state = State::Unresolved;
    bool isUsed = false;
};

/// As mnemonics are.
bool isInCapitals(std::string_view name) {
    return isLetter(name.front()) && std::ranges::all_of(name, [](char c) { return c == toUpper(c); });
}

class Assembler : AssemblerBase {
public:
    explicit Assembler(std::shared_ptr<const SourceFile> file) : AssemblerBase(target(), std::move(file)) {}

    Program run() && {
        readLines<Lexer>([this](std::string_view name) { defineOnce(labels_, name, std::ssize(items_)); },
                         [this](Token head, Lexer& lexer) { statement(head, lexer); });
        if (!stopped()) {
            resolveVariables();
            resolveOperands();
            warnOfMisspeltMnemonics();
        }
        if (!stopped())
            emit();
        return std::move(program_);
    }

private:
    void statement(Token head, Lexer& lexer) {
        if (head.kind == TokenKind::Invalid || head.kind == TokenKind::Operator)
            return reportStray(head.text);
        const std::size_t first = words_.size();
        const auto last = readOperands(lexer, head.text);
        const std::size_t count = words_.size() - first;
        const Instruction* instruction = findByName(instructionSet(), head.text);
        if (last && (head.kind == TokenKind::Directive || (instruction && count == instruction->operandCount()))) {
            narrowSize_ += count + (instruction != nullptr ? 1 : 0);
            if (fits(narrowSize_, head.text) && (instruction != nullptr || count > 0))
                items_.push_back({through(head.text, *last), instruction, static_cast<std::uint32_t>(first),
                                  static_cast<std::uint32_t>(count)});
            return;
        }
        if (last && instruction != nullptr)
            error(head.text,
                  fmt::format("{} takes {}, not {}", head.text, operandCount(instruction->operandCount()), count));
        else if (last && count == 1 && !head.text.starts_with('-'))
            defineVariable(head.text, words_.back());
        else if (last)
            unknownWord(head.text, "instruction");
        words_.resize(first);
    }

    /// Appends them to `words_`. Returns the last token of the statement, or nothing after an error.
    std::optional<std::string_view> readOperands(Lexer& lexer, std::string_view last) {
        std::ptrdiff_t openBrackets = 0;
        for (Token token = lexer.next(); token.kind != TokenKind::Comment; token = lexer.next()) {
            last = token.text;
            if (token.kind == TokenKind::Invalid || last == ":") {
                reportStray(last);
                return {};
            }
            openBrackets += last == "[" ? 1 : last == "]" ? -1 : 0;
            if (token.kind != TokenKind::Operator)
                words_.push_back(last);
            if (!fits(words_.size(), last))
                return {};
        }
        if (openBrackets != 0)
            warning(last, "the brackets on this line do not match");
        return last;
    }

    void reportStray(std::string_view text) {
        if (text.size() > 1 && (text.front() == '.' || text.front() == '-'))
            error(text, fmt::format("unexpected {}; numbers are whole and decimal, and the only directive is {}",
                                    inQuotes(text), byteDirective));
        else
            error(text, "unexpected " + describeCharacter(text));
    }

    void defineVariable(std::string_view name, std::string_view meaning) {
        if (variableIndex_.try_emplace(name, variables_.size()).second)
            variables_.push_back({name, meaning, define(name, SymbolKind::Constant, 0), !items_.empty()});
        else
            redefinitions_.emplace_back(name, meaning);
    }

    /// What the word stands for: a value at once, or a variable. Notes the reference and reports what is wrong.
    std::variant<Value, Variable*> lookUp(std::string_view word) {
        if (const auto label = labels_.find(word); label != labels_.end()) {
            program_.references.push_back({label->second, spanOf(word)});
            return Value{Value::Kind::Label, static_cast<std::int32_t>(program_.symbols[label->second].value)};
        }
        if (const auto number = parseInteger(word, 10)) {
            if (number->fits(4) && (number->negative || number->magnitude <= INT32_MAX))
                return Value{Value::Kind::Number, static_cast<std::int32_t>(number->value())};
            error(word, "a number must lie between -2147483648 and 2147483647");
        } else if (const auto index = parseRegister(word)) {
            if (index->fits(1) && isRegisterNumber(index->value()))
                return Value{Value::Kind::Register, static_cast<std::int32_t>(index->value())};
            error(word, "there is no such register: they run from R0 to R127");
        } else if (const auto found = variableIndex_.find(word); found != variableIndex_.end()) {
            Variable& variable = variables_[found->second];
            variable.isUsed = true;
            program_.references.push_back({variable.symbol, spanOf(word)});
            return &variable;
        } else if (parseInteger(word, baseFromPrefix)) {
            error(word, "numbers are decimal only");
        } else if (!stopped()) {
            undefinedName(spanOf(word), word);
        }
        return Value{};
    }

    /// For use once the variables are resolved.
    Value valueOf(std::string_view word) {
        const auto found = lookUp(word);
        return std::holds_alternative<Value>(found) ? std::get<Value>(found) : std::get<Variable*>(found)->value;
    }

    /// Follows a chain of aliases to its end, and settles all of it.
    void resolve(Variable& start) {
        std::vector<Variable*> chain;
        std::variant<Value, Variable*> next = &start;
        while (std::holds_alternative<Variable*>(next)) {
            Variable& variable = *std::get<Variable*>(next);
            if (variable.state == Variable::State::Unresolved) {
                variable.state = Variable::State::Resolving;
                chain.push_back(&variable);
                next = lookUp(variable.meaning);
                continue;
            }
            if (variable.state == Variable::State::Resolving)
                error(variable.name, inQuotes(variable.name) + " is defined in terms of itself");
            next = variable.value;
        }
        for (Variable* variable : chain) {
            variable->value = std::get<Value>(next);
            variable->state = Variable::State::Resolved;
        }
    }

    void resolveVariables() {
        std::array<const Variable*, registerCount> owners{};
        for (Variable& variable : variables_) {
            resolve(variable);
            Symbol& symbol = program_.symbols[variable.symbol];
            symbol.value = variable.value.number;
            if (labels_.contains(variable.name) || parseInteger(variable.name, 10) || parseRegister(variable.name))
                warning(variable.name, "this variable is hidden by the label, number or register of the same spelling");
            if (variable.value.kind != Value::Kind::Register)
                continue;
            symbol.kind = SymbolKind::Register;
            // An alias of a register's name is no second claim on the register.
            if (!parseRegister(variable.meaning))
                continue;
            const Variable*& owner = owners[static_cast<std::size_t>(variable.value.number)];
            if (owner != nullptr)
                clash(variable.name, fmt::format("R{} is already named {}", symbol.value, inQuotes(owner->name)),
                      owner->symbol);
            else
                owner = &variable;
        }
        for (const auto& [name, meaning] : redefinitions_)
            checkRedefinition(name, valueOf(meaning));
    }

    void checkRedefinition(std::string_view name, Value value) {
        const Variable& first = variables_[variableIndex_[name]];
        program_.references.push_back({first.symbol, spanOf(name)});
        if (value.kind == Value::Kind::Unknown || first.value.kind == Value::Kind::Unknown)
            return;
        const bool wasRegister = first.value.kind == Value::Kind::Register;
        if (wasRegister != (value.kind == Value::Kind::Register))
            clash(name, inQuotes(name) + (wasRegister ? " is already a register" : " is already a number"),
                  first.symbol);
        else if (value.number != first.value.number)
            warning(name, inQuotes(name) + " is already defined, and keeps its first value");
    }

    void resolveOperands() {
        values_.reserve(words_.size());
        for (const Item& item : items_) {
            for (std::size_t index = 0; index < item.operandCount; ++index) {
                const std::string_view word = words_[item.firstOperand + index];
                values_.push_back(valueOf(word));
                if (item.instruction != nullptr && values_.back().kind != Value::Kind::Unknown)
                    checkRole(word, values_.back(), item.instruction->roles[index]);
            }
        }
    }

    void checkRole(std::string_view word, Value value, Role role) {
        const bool isRegister = value.kind == Value::Kind::Register;
        if (role == Role::Register && !isRegister)
            warning(word, "a register belongs here, so " + inQuotes(word) + " is taken as a register's number");
        else if (role != Role::Register && isRegister)
            warning(word,
                    fmt::format("no register belongs here, so {} is just the number {}", inQuotes(word), value.number));
    }

    /// A mistyped or user-defined command with one operand is a valid definition, and would vanish in silence.
    void warnOfMisspeltMnemonics() {
        std::size_t budget = 10'000;
        for (const Variable& variable : variables_) {
            if (variable.isUsed || budget == 0)
                continue;
            --budget;
            NearestName nearest(variable.name);
            for (const Instruction& row : instructionSet()) {
                if (row.operandCount() == 1)
                    nearest.offer(row.name);
            }
            if (!nearest.best().empty())
                warning(variable.name, "this line defines a variable that is never used" + nearest.hint());
            else if (variable.followsCode && isInCapitals(variable.name))
                warning(variable.name, "this line defines a variable that is never used; if it is a user-defined "
                                       "command, call a subroutine instead");
        }
    }

    std::span<const Value> operandsOf(const Item& item) const {
        return std::span(values_).subspan(item.firstOperand, item.operandCount);
    }

    bool isWide(const Item& item) const {
        return item.instruction != nullptr && std::ranges::any_of(operandsOf(item), [this](Value value) {
                   return value.kind == Value::Kind::Label ? static_cast<std::size_t>(value.number) >= firstFarItem_
                                                           : !fitsByte(value.number);
               });
    }

    std::uint32_t sizeOf(const Item& item) const {
        return item.instruction != nullptr ? item.instruction->size(isWide(item)) : item.operandCount;
    }

    /// Widening moves labels only up, so each round looks at no more than the items in the first 256 bytes.
    void findFirstFarItem() {
        for (std::size_t before = 0; before != firstFarItem_;) {
            before = firstFarItem_;
            std::size_t index = 0;
            std::uint32_t offset = 0;
            for (; fitsByte(offset) && index < items_.size(); ++index)
                offset += sizeOf(items_[index]);
            if (!fitsByte(offset))
                firstFarItem_ = index;
        }
    }

    void emit() {
        findFirstFarItem();
        std::vector<std::int32_t> offsets = {0};
        for (const Item& item : items_)
            offsets.push_back(offsets.back() + static_cast<std::int32_t>(sizeOf(item)));
        const auto numberFor = [&](Value value) {
            return value.kind == Value::Kind::Label ? offsets[static_cast<std::size_t>(value.number)] : value.number;
        };
        for (const auto& [name, symbol] : labels_)
            program_.symbols[symbol].value = offsets[static_cast<std::size_t>(program_.symbols[symbol].value)];
        for (const Variable& variable : variables_)
            program_.symbols[variable.symbol].value = numberFor(variable.value);

        for (const Item& item : items_) {
            const std::uint32_t offset = here();
            const bool wide = isWide(item);
            if (wide)
                program_.bytes.push_back(widePrefix);
            if (item.instruction != nullptr)
                program_.bytes.push_back(static_cast<std::uint8_t>(item.instruction->opcode));
            for (std::uint32_t index = item.firstOperand; index < item.firstOperand + item.operandCount; ++index) {
                const std::int32_t number = numberFor(values_[index]);
                if (!wide && !fitsByte(number))
                    error(words_[index], "a byte must lie between 0 and 255");
                for (int shift = 0; shift < (wide ? 32 : 8); shift += 8)
                    program_.bytes.push_back(static_cast<std::uint8_t>(number >> shift));
            }
            addStatement(item.text, offset, item.instruction != nullptr);
        }
    }

    std::vector<Item> items_;
    /// The operands of all items, and then their values.
    std::vector<std::string_view> words_;
    std::vector<Value> values_;
    std::size_t narrowSize_ = 0;
    /// A label before this item or a later one lies past offset 255.
    std::size_t firstFarItem_ = SIZE_MAX;

    LabelTable labels_;
    std::unordered_map<std::string_view, std::size_t> variableIndex_;
    std::vector<Variable> variables_;
    std::vector<std::pair<std::string_view, std::string_view>> redefinitions_;
};

} // namespace

Program assemble(std::shared_ptr<const SourceFile> source) {
    return Assembler(std::move(source)).run();
}

} // namespace vt::ccpu
