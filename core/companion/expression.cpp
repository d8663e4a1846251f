// Watch and breakpoint expressions, compiled to closures.
#include "core/companion/companion_machine.h"
#include "core/companion/companion_target.h"
#include "core/companion/numbers.h"
#include "core/source/ascii.h"
#include "core/source/encoding.h"
#include "core/source/error.h"
#include "core/source/limits.h"
#include "core/source/spelling.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace vt::companion {
namespace {

struct Term {
    std::function<double(const Machine&)> value;
    /// Set if the term is one place.
    std::function<Place(const Machine&)> place = {};
    /// Division keeps the fraction only if one side is real.
    bool isReal = false;
};

std::int64_t whole(double number) {
    if (std::isnan(number) || std::abs(number) >= 0x1p63)
        throw Error(fmt::format("{} is no usable whole number", number));
    return static_cast<std::int64_t>(number);
}

double truth(bool condition) {
    return condition ? 1 : 0;
}

double nonZero(double divisor) {
    if (divisor == 0)
        throw Error("division by zero");
    return divisor;
}

int shiftCount(double count) {
    if (whole(count) < 0 || whole(count) > 63)
        throw Error(fmt::format("cannot shift by {} bits", count));
    return static_cast<int>(count);
}

struct BinaryOperator {
    std::string_view text;
    int precedence;
    double (*apply)(double, double);
    bool keepsFractions = false;
};

// Longer spellings come before their prefixes.
constexpr BinaryOperator binaryOperators[] = {
    {"||", 1, [](double a, double b) { return truth(a != 0 || b != 0); }},
    {"&&", 2, [](double a, double b) { return truth(a != 0 && b != 0); }},
    {"|", 3, [](double a, double b) { return static_cast<double>(whole(a) | whole(b)); }},
    {"^", 4, [](double a, double b) { return static_cast<double>(whole(a) ^ whole(b)); }},
    {"&", 5, [](double a, double b) { return static_cast<double>(whole(a) & whole(b)); }},
    {"==", 6, [](double a, double b) { return truth(a == b); }},
    {"=", 6, [](double a, double b) { return truth(a == b); }},
    {"!=", 6, [](double a, double b) { return truth(a != b); }},
    {"<<", 8, [](double a, double b) { return std::ldexp(a, shiftCount(b)); }},
    {">>", 8, [](double a, double b) { return static_cast<double>(whole(a) >> shiftCount(b)); }},
    {"<=", 7, [](double a, double b) { return truth(a <= b); }},
    {">=", 7, [](double a, double b) { return truth(a >= b); }},
    {"<", 7, [](double a, double b) { return truth(a < b); }},
    {">", 7, [](double a, double b) { return truth(a > b); }},
    {"+", 9, [](double a, double b) { return a + b; }, true},
    {"-", 9, [](double a, double b) { return a - b; }, true},
    {"*", 10, [](double a, double b) { return a * b; }, true},
    {"/", 10, [](double a, double b) { return a / nonZero(b); }, true},
    {"%", 10, [](double a, double b) { return std::fmod(a, nonZero(b)); }, true},
};

Term combine(const BinaryOperator& operation, Term left, Term right) {
    const bool isReal = operation.keepsFractions && (left.isReal || right.isReal);
    const bool isOr = operation.text == "||";
    const bool isLogical = isOr || operation.text == "&&";
    return {[=, apply = operation.apply, first = std::move(left.value),
             second = std::move(right.value)](const Machine& machine) {
                const double a = first(machine);
                if (isLogical && (a != 0) == isOr)
                    return truth(isOr);
                const double result = apply(a, second(machine));
                return isReal ? result : std::trunc(result) + 0.0;
            },
            {},
            isReal};
}

double applyPrefix(char sign, double a) {
    switch (sign) {
    case '-': return 0 - a;
    case '!': return truth(a == 0);
    case '~': return static_cast<double>(~whole(a));
    case '<': return static_cast<double>(whole(a) >> 8 & 0xFF);
    case '>': return static_cast<double>(whole(a) & 0xFF);
    default: return a;
    }
}

Term constantTerm(double number, bool isReal = false) {
    return {[number](const Machine&) { return number; }, {}, isReal};
}

Term placeTerm(const std::function<Place(const Machine&)>& locate, bool isReal) {
    const auto read = [locate](const Machine& machine) {
        const Place place = locate(machine);
        std::uint64_t bits = 0;
        for (const std::uint8_t byte : machine.peek(place.range))
            bits = bits << 8 | byte;
        return place.flagMask != 0 ? truth((bits & place.flagMask) != 0) : numberOf(bits, place.type, place.range.size);
    };
    return {read, locate, isReal};
}

class ExpressionParser {
public:
    ExpressionParser(const CompanionTarget& target, const Program& program, std::vector<Cell> cells)
        : target_(target), program_(program), cells_(std::move(cells)) {}

    Term parse(std::string_view text) {
        const std::string_view outer = std::exchange(rest_, text);
        Term term = binary(1);
        if (!rest_.empty())
            throw Error("expected an operator, but found " + describeCharacter(rest_));
        rest_ = outer;
        return term;
    }

private:
    void skipSpace() {
        while (!rest_.empty() && isSpace(rest_.front()))
            rest_.remove_prefix(1);
    }

    bool accept(char character) {
        skipSpace();
        if (!rest_.starts_with(character))
            return false;
        rest_.remove_prefix(1);
        return true;
    }

    Term binary(int lowest) {
        Term left = unary();
        for (;;) {
            skipSpace();
            const auto* next = std::ranges::find_if(
                binaryOperators, [this](const BinaryOperator& candidate) { return rest_.starts_with(candidate.text); });
            if (next == std::end(binaryOperators) || next->precedence < lowest)
                return left;
            rest_.remove_prefix(next->text.size());
            left = combine(*next, std::move(left), binary(next->precedence + 1));
        }
    }

    Term unary() {
        // Evaluation recurses once for each term of a chain.
        constexpr int mostTerms = 2000;
        if (depth_++ > maxNesting)
            throw Error(fmt::format("the expression is nested more than {} deep", maxNesting));
        if (++terms_ > mostTerms)
            throw Error(fmt::format("the expression has more than {} terms", mostTerms));
        const std::string_view signs = "-+!~<>";
        const auto* sign = std::ranges::find_if(signs, [this](char candidate) { return accept(candidate); });
        Term term = sign == signs.end() ? primary() : prefixed(*sign);
        --depth_;
        return term;
    }

    Term prefixed(char sign) {
        const bool outer = std::exchange(isAddress_, isAddress_ || sign == '<' || sign == '>');
        Term operand = unary();
        isAddress_ = outer;
        return {[sign, value = std::move(operand.value)](const Machine& m) { return applyPrefix(sign, value(m)); },
                {},
                operand.isReal && (sign == '-' || sign == '+')};
    }

    Term closedBy(char closer) {
        Term term = binary(1);
        if (!accept(closer))
            throw Error(fmt::format("'{}' is missing", closer));
        return term;
    }

    Term primary() {
        if (accept('('))
            return closedBy(')');
        if (accept('['))
            return memory(0);
        const std::string_view word = takeWord();
        const std::uint32_t size = word == "byte" ? 1 : word == "word" ? 2 : word == "dword" ? 4 : 0;
        if (size != 0 && accept('['))
            return memory(size);
        const std::string translation = isTranslation_ ? "" : target_.translateWord(word, program_, isAddress_);
        if (translation.empty())
            return named(word);
        isTranslation_ = true;
        Term term = parse(translation);
        isTranslation_ = false;
        return term;
    }

    Term memory(std::uint32_t size) {
        const bool outer = std::exchange(isAddress_, true);
        const Term address = closedBy(']');
        isAddress_ = outer;
        return placeTerm([target = &target_, value = address.value,
                          size](const Machine& machine) { return target->memoryAt(whole(value(machine)), size); },
                         false);
    }

    std::string_view takeWord() {
        if (rest_.empty())
            throw Error("a value is missing at the end");
        const char first = rest_.front();
        if (!isNameChar(first) && std::string_view("@$.'").find(first) == std::string_view::npos)
            throw Error("expected a value, but found " + describeCharacter(rest_));
        std::size_t length = 1;
        if (first == '\'')
            length = std::min(rest_.substr(1).starts_with('\\') ? std::size_t{4} : std::size_t{3}, rest_.size());
        else if (isDigit(first) && !equalIgnoringCase(rest_.substr(0, 2), "0x"))
            length = scanReal(rest_).length;
        while (first != '\'' && length < rest_.size() && isNameChar(rest_[length]))
            ++length;
        // A label may have dots inside it.
        const std::string_view dotted(rest_.begin(),
                                      std::ranges::find_if(rest_, [](char c) { return !isNameChar(c) && c != '.'; }));
        if (dotted.size() > length && findSymbol(program_, dotted) != nullptr)
            length = dotted.size();
        // A literal may have a sign after its prefix, as d-1 has.
        const std::size_t signedLength = length + scanInteger(rest_.substr(length), 10).length;
        if (isLetter(first) && !target_.translateWord(rest_.substr(0, signedLength), program_, isAddress_).empty())
            length = signedLength;
        const std::string_view word = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return word;
    }

    Term named(std::string_view word) const {
        if (const Symbol* symbol = isTranslation_ ? nullptr : findSymbol(program_, word)) {
            const std::uint32_t origin = symbol->kind == SymbolKind::Label ? target_.info().listingOrigin : 0;
            return constantTerm(static_cast<double>(symbol->value + origin));
        }
        const auto cell =
            std::ranges::find_if(cells_, [&](const Cell& entry) { return equalIgnoringCase(entry.name, word); });
        if (const auto place =
                cell != cells_.end() ? Place{cell->range, cell->type, cell->flagMask} : target_.registerPart(word))
            return placeTerm([fixed = *place](const Machine&) { return fixed; }, place->type == CellType::Double);
        if (word.size() == 3 && word.front() == '\'' && word.back() == '\'')
            return constantTerm(static_cast<std::uint8_t>(word[1]));
        if (const auto bits = word.starts_with("0b") ? parseDigits(word.substr(2), 2) : std::nullopt)
            return constantTerm(static_cast<double>(bits->magnitude));
        if (const Real real = scanReal(word); isDigit(word.front()) && real.length == word.size())
            return constantTerm(real.value, !parseInteger(word, 10) && !parseInteger(word, baseFromPrefix));
        NearestName nearest(word);
        for (const Symbol& symbol : program_.symbols)
            nearest.offer(symbol.name);
        for (const Cell& entry : cells_)
            nearest.offer(entry.name);
        throw Error(fmt::format("'{}' is no register, name or number{}", word, nearest.hint()));
    }

    const CompanionTarget& target_;
    const Program& program_;
    std::vector<Cell> cells_;
    std::string_view rest_;
    int depth_ = 0;
    int terms_ = 0;
    bool isAddress_ = false;
    bool isTranslation_ = false;
};

class CompiledExpression final : public Expression {
public:
    explicit CompiledExpression(Term term) : term_(std::move(term)) {}

    double evaluate(const Machine& machine) const override { return term_.value(machine); }
    std::optional<MemoryRange> place(const Machine& machine) const override {
        if (!term_.place)
            return {};
        // Poking a flag's range would overwrite its neighbours.
        const Place found = term_.place(machine);
        return found.flagMask == 0 ? std::optional(found.range) : std::nullopt;
    }

private:
    Term term_;
};

} // namespace

std::unique_ptr<Expression> CompanionTarget::compileExpression(std::string_view text, const Program& program) const {
    std::vector<Cell> cells;
    for (const CellGroup& group : load({}, {})->inspect()) {
        if (group.style == GroupStyle::List || group.style == GroupStyle::Registers)
            cells.insert(cells.end(), group.cells.begin(), group.cells.end());
    }
    return std::make_unique<CompiledExpression>(ExpressionParser(*this, program, std::move(cells)).parse(text));
}

} // namespace vt::companion
