#include "widgets/editor/typing.h"

#include "core/source/encoding.h"
#include "widgets/editor/source_text.h"

namespace vt {
namespace {

/// As seen, with tabs expanded.
int shownColumn(const SourceText& text, long position) {
    const int line = text.lineOf(position);
    const std::string before = text.utf8({text.lineRange(line).start, position});
    return static_cast<int>(characterCount(text.tabStopsAt(line).expand(before))) + 1;
}

std::string blanksBetween(const SourceText& text, int line, int from, int to) {
    std::string blanks;
    const TabStops stops = text.tabStopsAt(line);
    for (; text.usesTabs() && stops.nextAfter(from) <= to; from = stops.nextAfter(from))
        blanks += '\t';
    return blanks.append(static_cast<std::size_t>(to - from), ' ');
}

std::string indentAfter(SourceText& text, long position) {
    const int line = text.lineOf(position);
    const TextRange indent = {text.lineRange(line).start, std::min(text.indentEnd(line), position)};
    const std::vector<SourceToken> tokens = text.tokensOn(line);
    if (position == indent.end || indent.end > indent.start || tokens.empty() ||
        tokens.front().kind != TokenKind::Label)
        return text.utf8(indent);
    for (const SourceToken& token : tokens) {
        if (token.kind == TokenKind::Mnemonic && token.range.start < position)
            return blanksBetween(text, line, 1, shownColumn(text, token.range.start));
    }
    // A definition such as `speed = 4` is followed by more of its kind; a bare label by code.
    const bool isBare = std::all_of(tokens.begin() + 1, tokens.end(), [](const SourceToken& token) {
        return token.kind == TokenKind::Comment || token.kind == TokenKind::Operator;
    });
    return isBare ? blanksBetween(text, line, 1, text.tabStopsAt(line).nextAfter(1)) : std::string();
}

bool selectsSeveralLines(const SourceText& text) {
    return text.lineOf(text.selection().start) != text.lineOf(text.selection().end);
}

} // namespace

void typeNewLine(SourceText& text) {
    TextRange range = text.selection();
    const std::string indent = indentAfter(text, range.start);
    // Blanks that would be all that is left of the line go with the line end.
    const int line = text.lineOf(range.start);
    if (range.start <= text.indentEnd(line))
        range.start = text.lineRange(line).start;
    text.type({range, std::string(text.lineEnding()) + indent});
}

void typeTab(SourceText& text) {
    if (selectsSeveralLines(text)) {
        text.setIndentationsUseTabs(text.usesTabs());
        text.send(SourceText::SCI_TAB);
        return;
    }
    const TextRange range = text.selection();
    const int line = text.lineOf(range.start);
    const int column = shownColumn(text, range.start);
    text.type({range, blanksBetween(text, line, column, text.tabStopsAt(line).nextAfter(column))});
}

void typeBackTab(SourceText& text) {
    const int line = text.lineOf(text.caret());
    const long lineStart = text.lineRange(line).start;
    const auto followsBlank = [&](long at) {
        return at > lineStart && text.utf8({at - 1, at}).find_first_of(" \t") == 0;
    };
    if (selectsSeveralLines(text)) {
        text.setIndentationsUseTabs(text.usesTabs());
        text.send(SourceText::SCI_BACKTAB);
        return;
    }
    const long end = followsBlank(text.caret()) ? text.caret() : text.indentEnd(line);
    const TabStops stops = text.tabStopsAt(line);
    int stop = 1;
    for (const int column = shownColumn(text, end); stops.nextAfter(stop) < column;)
        stop = stops.nextAfter(stop);
    long start = end;
    while (followsBlank(start) && shownColumn(text, start) > stop)
        --start;
    if (start < end)
        text.applyEdits({{{start, end}, ""}});
}

void outdentLabel(SourceText& text) {
    const int line = text.lineOf(text.caret());
    const TextRange whole = text.lineRange(line);
    const long start = text.indentEnd(line);
    if (start > whole.start && text.caret() == whole.end && text.nameAround(start).end == whole.end - 1 &&
        text.tokenAt(start).kind == TokenKind::Label)
        text.applyEdits({{{whole.start, start}, ""}});
}

void toggleComment(SourceText& text) {
    const std::string& sign = text.target().info().lineComment;
    const TextRange selection = text.selection();
    const int last = text.lineOf(std::max(selection.start, selection.end - 1));
    std::vector<TextEdit> additions;
    std::vector<TextEdit> removals;
    for (int line = text.lineOf(selection.start); line <= last; ++line) {
        const TextRange whole = text.lineRange(line);
        const long start = text.indentEnd(line);
        const std::string content = text.utf8({start, whole.end});
        if (content.empty())
            continue;
        additions.push_back({{start, start}, sign + ' '});
        if (content.starts_with(sign))
            removals.push_back({{start, start + std::ssize(sign) + (content.starts_with(sign + ' ') ? 1 : 0)}, ""});
    }
    text.applyEdits(removals.size() == additions.size() ? removals : additions);
}

} // namespace vt
