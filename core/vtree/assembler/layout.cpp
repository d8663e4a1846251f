#include "core/vtree/assembler/layout.h"

#include "core/vtree/assembler/forms.h"

#include <utility>

namespace vt::vtree::assembler {
namespace {

class Layout {
public:
    Layout(Context& context, Syntax& syntax, Values& values) : context_(context), syntax_(syntax), values_(values) {}

    void run() {
        sizes_.reserve(syntax_.statements.size());
        for (ParsedStatement& statement : syntax_.statements)
            sizes_.push_back(firstSize(statement));
        values_.follow(formulas_);
        for (Reach resized = place({0, static_cast<std::uint32_t>(sizes_.size())});;) {
            const Reach grown = growOperands(resized);
            if (!grown.hasOffsets())
                return;
            resized = place(grown);
        }
    }

private:
    /// An operand, or with none a DS, whose size depends on offsets.
    struct Elastic {
        Reach reach;
        std::uint32_t statement = 0;
        std::uint32_t operand = noIndex;
    };

    std::uint32_t firstSize(ParsedStatement& statement) {
        if (statement.directive == Directive::Ds) {
            const Formula count = syntax_.items[statement.firstItem].value;
            return noteElastic(spaces_, count, values_.reachOf(count), noIndex) ? 0 : spaceSize(statement);
        }
        if (statement.instruction == nullptr)
            return statement.dataSize;
        std::uint32_t size = 1 + statement.dataSize;
        for (ParsedOperand& operand : syntax_.operandsOf(statement)) {
            startOperand(operand);
            size += operand.size;
        }
        statement.endsInNul = needsNul(statement);
        return size + (statement.endsInNul ? 1 : 0);
    }

    void startOperand(ParsedOperand& operand) {
        const Reach reach = values_.reachOf(operand.value);
        if (operand.isBare && reach.hasOffsets())
            operand.mode = operand.mode == Mode::Register ? Mode::Constant : Mode::Element;
        try {
            operand.forms = allowedForms(operand);
        } catch (const SyntaxError& error) {
            context_.error(error);
            return;
        }
        resize(operand, reach.hasOffsets() ? 0 : values_.peek(operand.value).value_or(0));
        if (operand.size < largestSize(operand))
            noteElastic(operands_, operand.value, reach,
                        static_cast<std::uint32_t>(&operand - syntax_.operands.data()));
    }

    bool noteElastic(std::vector<Elastic>& list, Formula formula, const Reach& reach, std::uint32_t operand) {
        if (!reach.hasOffsets())
            return false;
        list.push_back({reach, static_cast<std::uint32_t>(sizes_.size()), operand});
        formulas_.push_back(formula);
        return true;
    }

    bool needsNul(const ParsedStatement& statement) {
        if (statement.itemCount == 0 || statement.instruction->trailer != Trailer::Text)
            return statement.itemCount > 0 && statement.instruction->trailer == Trailer::Name;
        const ParsedOperand& length = syntax_.operands[statement.firstOperand];
        return length.mode == Mode::Constant && !values_.reachOf(length.value).hasOffsets() &&
               values_.peek(length.value) == 0;
    }

    static void resize(ParsedOperand& operand, std::int32_t value) {
        operand.size = encodedSize(operand.mode, chooseForm(operand, value));
    }

    std::uint32_t spaceSize(const ParsedStatement& statement) {
        const std::int32_t count = values_.peek(syntax_.items[statement.firstItem].value).value_or(0);
        return static_cast<std::uint32_t>(std::clamp(count, 0, static_cast<std::int32_t>(maxProgramSize) + 1));
    }

    /// Returns the statements that grew.
    Reach growOperands(const Reach& resized) {
        Reach grown;
        for (Elastic& elastic : operands_) {
            if (!isFirstRound_ && !elastic.reach.meets(resized))
                continue;
            ParsedOperand& operand = syntax_.operands[elastic.operand];
            const std::uint8_t before = operand.size;
            resize(operand, values_.peek(operand.value).value_or(0));
            checkEffort(elastic.statement);
            if (operand.size == largestSize(operand))
                elastic.reach = {};
            if (operand.size != before) {
                sizes_[elastic.statement] += static_cast<std::uint32_t>(operand.size - before);
                grown.add({elastic.statement, elastic.statement + 1});
            }
        }
        isFirstRound_ = false;
        return grown;
    }

    /// Brings offsets, symbols and the sizes of DS up to date. Returns all the statements that have a new size.
    Reach place(Reach resized) {
        sumSizes(resized.first, sizes_.size());
        values_.refresh(resized);
        // Each round settles at least one more DS, unless some depend on their own size.
        for (std::size_t round = 0; !spaces_.empty(); ++round) {
            const Reach changed = resizeSpaces();
            if (!changed.hasOffsets())
                break;
            if (round > spaces_.size())
                throw LimitExceeded{syntax_.statements[changed.first].place,
                                    "circular definition: the count of this DS depends on its own size"};
            checkEffort(changed.first);
            values_.refresh(changed);
            resized.add(changed);
        }
        return resized;
    }

    Reach resizeSpaces() {
        Reach changed;
        std::size_t summed = spaces_.front().statement;
        for (const Elastic& space : spaces_) {
            sumSizes(std::exchange(summed, space.statement), space.statement);
            const std::uint32_t size = spaceSize(syntax_.statements[space.statement]);
            if (std::exchange(sizes_[space.statement], size) != size)
                changed.add({space.statement, space.statement + 1});
        }
        sumSizes(summed, sizes_.size());
        return changed;
    }

    void sumSizes(std::size_t first, std::size_t last) {
        // Far beyond any program, yet no sum overflows.
        constexpr std::uint32_t ceiling = 1U << 30;
        std::uint32_t offset = values_.offsets[first];
        for (std::size_t i = first; i < last; ++i)
            values_.offsets[i + 1] = offset = std::min(offset + sizes_[i], ceiling);
        statementsSummed_ += last - first;
    }

    void checkEffort(std::uint32_t statement) const {
        constexpr std::size_t mostNodes = 30'000'000;
        constexpr std::size_t sumsPerNode = 16;
        if (values_.effort() + statementsSummed_ / sumsPerNode > mostNodes)
            throw LimitExceeded{syntax_.statements[statement].place,
                                "sizes and labels depend on each other too deeply to settle; force some forms with .l"};
    }

    Context& context_;
    Syntax& syntax_;
    Values& values_;
    std::vector<std::uint32_t> sizes_;
    std::vector<Elastic> operands_;
    std::vector<Elastic> spaces_;
    std::vector<Formula> formulas_;
    std::size_t statementsSummed_ = 0;
    bool isFirstRound_ = true;
};

} // namespace

void layOut(Context& context, Syntax& syntax, Values& values) {
    Layout(context, syntax, values).run();
}

} // namespace vt::vtree::assembler
