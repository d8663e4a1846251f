#include "widgets/editor/formatting.h"

#include <optional>
#include <utility>

namespace vt {
namespace {

struct FieldColumns {
    explicit FieldColumns(const TabStops& stops)
        : operation(stops.nextAfter(1)), operands(stops.nextAfter(operation)), comment(stops.nextAfter(operands)) {
        // One ordinary stop is too narrow for most operands.
        if (stops.columns.empty() || stops.columns.back() < comment)
            comment = stops.nextAfter(comment);
    }

    int operation;
    int operands;
    int comment;
};

struct CommentMove {
    int from = 0;
    int to = 0;
};

/// Moves the tokens of one line, from left to right.
class LineFormatter {
public:
    LineFormatter(std::string_view line, std::vector<Highlight> tokens, TabStops stops, bool useTabs)
        : line_(line), tokens_(std::move(tokens)), stops_(std::move(stops)), columns_(stops_), useTabs_(useTabs) {}

    const std::vector<TextEdit>& edits() const { return edits_; }
    bool isOnlyAComment() const { return tokens_.size() == 1 && is(0, TokenKind::Comment); }

    void alignCode() {
        if (tokens_.empty() || textOf(0).starts_with('#'))
            return;
        if (isDefinition()) {
            moveTo(0, 1);
            moveTo(1, columns_.operation);
            alignOperands(2, textOf(1) == "=" ? columns_.operation : columns_.operands);
            return;
        }
        std::size_t operation = 0;
        while (is(operation, TokenKind::Label))
            operation += textOf(operation + 1) == ":" ? 2U : 1U;
        if (operation > 0)
            moveTo(0, 1);
        if (is(operation, TokenKind::Mnemonic) || is(operation, TokenKind::Directive) ||
            is(operation, TokenKind::Name) || is(operation, TokenKind::Invalid)) {
            moveTo(operation, columns_.operation);
            // What touches the operation is part of it, as the arguments of a macro are.
            if (operation + 1 < tokens_.size() && !gapBefore(operation + 1).isEmpty())
                alignOperands(operation + 1, columns_.operands);
        }
    }

    std::optional<CommentMove> alignTrailingComment() {
        const std::size_t last = tokens_.size() - 1;
        if (tokens_.size() < 2 || !is(last, TokenKind::Comment))
            return {};
        const int reached = columnReachedBefore(last);
        const int to = reached < columns_.comment ? columns_.comment : stops_.nextAfter(reached);
        moveTo(last, to);
        return CommentMove{originalColumn(last), to};
    }

    /// It stays under the comment that it continues. Otherwise it joins the nearer of the code and the comments.
    std::optional<CommentMove> alignLoneComment(std::optional<CommentMove> above, bool keepsIndent) {
        const int from = originalColumn(0);
        if (above && above->from == from) {
            moveTo(0, above->to);
            return above;
        }
        if (from > 1 && !keepsIndent)
            moveTo(0, from > columns_.operands ? columns_.comment : columns_.operation);
        return {};
    }

private:
    bool is(std::size_t index, TokenKind kind) const { return index < tokens_.size() && tokens_[index].kind == kind; }
    std::string_view textOf(std::size_t index) const {
        return index < tokens_.size() ? line_.substr(tokens_[index].start, tokens_[index].length) : std::string_view();
    }
    TextRange gapBefore(std::size_t index) const {
        return {index == 0 ? 0 : tokens_[index - 1].start + tokens_[index - 1].length, tokens_[index].start};
    }
    int originalColumn(std::size_t index) const { return columnAfter(stops_, line_.substr(0, tokens_[index].start)); }
    int columnReachedBefore(std::size_t index) const {
        return columnAfter(stops_, withEdits(partOf(line_, {0, gapBefore(index).start}), edits_));
    }

    /// An indented name with no sign after it is a macro.
    bool isDefinition() const {
        return is(0, TokenKind::Name) && tokens_.size() > 1 && !is(1, TokenKind::Comment) &&
               (textOf(1) == "=" || is(1, TokenKind::Directive) || (tokens_[0].start == 0 && !gapBefore(1).isEmpty()));
    }

    void alignOperands(std::size_t first, int column) {
        if (first < tokens_.size() && !is(first, TokenKind::Comment))
            moveTo(first, column);
    }

    /// Where the text before it reaches that far, one blank is left.
    void moveTo(std::size_t index, int column) {
        const TextRange gap = gapBefore(index);
        if (withPlainSpaces(partOf(line_, gap)).find_first_not_of(" \t") != std::string::npos)
            return;
        const int reached = columnReachedBefore(index);
        std::string blanks = index > 0 && reached >= column ? " " : blanksBetween(stops_, reached, column, useTabs_);
        if (blanks != partOf(line_, gap))
            edits_.push_back({gap, std::move(blanks)});
    }

    std::string_view line_;
    std::vector<Highlight> tokens_;
    TabStops stops_;
    FieldColumns columns_;
    bool useTabs_;
    std::vector<TextEdit> edits_;
};

bool endsInBackslash(std::string_view line) {
    return line.substr(0, line.find_last_not_of(" \t") + 1).ends_with('\\');
}

} // namespace

std::vector<TextEdit> formattingEdits(std::string_view text, const Target& target, const TabStopsByLine& stops,
                                      bool useTabs) {
    // In a language with blocks, indentation shows the nesting and a line has no fields.
    const bool hasBlocks = target.findWord("(") != nullptr;
    std::vector<TextEdit> edits;
    std::optional<CommentMove> comment;
    int state = 0;
    int number = 0;
    bool continues = false;
    for (const std::string_view line : splitIntoLines(text)) {
        const std::string plain = withPlainSpaces(line);
        std::vector<Highlight> tokens;
        const int stateBefore = std::exchange(state, target.highlight(plain, state, tokens));
        const bool isContinued = std::exchange(continues, endsInBackslash(plain));
        LineFormatter formatter(line, std::move(tokens), stopsOnLine(stops, ++number), useTabs);
        // Comments, strings and statements of several lines keep the shape that their author gave them.
        if (stateBefore != 0 || state != 0 || isContinued || continues) {
            comment.reset();
        } else if (formatter.isOnlyAComment()) {
            comment = formatter.alignLoneComment(comment, hasBlocks);
        } else {
            if (!hasBlocks)
                formatter.alignCode();
            comment = formatter.alignTrailingComment();
        }
        const long start = line.data() - text.data();
        for (const TextEdit& edit : formatter.edits())
            edits.push_back({{start + edit.range.start, start + edit.range.end}, edit.text});
    }
    return edits;
}

} // namespace vt
