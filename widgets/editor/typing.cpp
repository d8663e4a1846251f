#include "widgets/editor/typing.h"

#include "widgets/editor/source_text.h"

namespace vt {
namespace {

int shownColumn(const SourceText& text, long position) {
    const int line = text.lineOf(position);
    return columnAfter(text.tabStopsAt(line), text.utf8({text.lineRange(line).start, position}));
}

std::string indentTo(const SourceText& text, int line, int column) {
    return blanksBetween(text.tabStopsAt(line), 1, column, text.usesTabs());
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
            return indentTo(text, line, shownColumn(text, token.range.start));
    }
    // A definition such as `speed = 4` is followed by more of its kind; a bare label by code.
    const bool isBare = std::all_of(tokens.begin() + 1, tokens.end(), [](const SourceToken& token) {
        return token.kind == TokenKind::Comment || token.kind == TokenKind::Operator;
    });
    return isBare ? indentTo(text, line, text.tabStopsAt(line).nextAfter(1)) : std::string();
}

/// Where line ends are mixed, the usual one could fuse with its neighbour into a CRLF.
std::string lineEndingAt(const SourceText& text, TextRange range) {
    const bool followsReturn = range.start > 0 && text.send(SourceText::SCI_GETCHARAT, range.start - 1) == '\r';
    const bool precedesFeed = text.send(SourceText::SCI_GETCHARAT, range.end) == '\n';
    if (text.lineEnding() == "\n" && followsReturn)
        return "\r";
    return std::string(text.lineEnding() == "\r" && precedesFeed ? "\n" : text.lineEnding());
}

bool selectsALineEnd(const SourceText& text) {
    return std::ranges::any_of(text.selections(), [&](const Selection& selection) {
        return text.lineOf(selection.anchor) != text.lineOf(selection.caret);
    });
}

/// Each once. A selection that ends at the start of a line does not count that line.
std::vector<int> selectedLines(const SourceText& text) {
    std::vector<int> lines;
    for (const Selection& selection : text.selections()) {
        const TextRange range = selection.range();
        const int last = text.lineOf(std::max(range.start, range.end - 1));
        for (int line = std::max(text.lineOf(range.start), lines.empty() ? 1 : lines.back() + 1); line <= last; ++line)
            lines.push_back(line);
    }
    return lines;
}

void moveLinesByAStop(SourceText& text, bool backwards) {
    std::vector<TextEdit> edits;
    for (const int line : selectedLines(text)) {
        const TextRange indent = {text.lineRange(line).start, text.indentEnd(line)};
        const TabStops stops = text.tabStopsAt(line);
        const int column = shownColumn(text, indent.end);
        if (backwards || indent.end < text.lineRange(line).end)
            edits.push_back(
                {indent, indentTo(text, line, backwards ? stopBefore(stops, column) : stops.nextAfter(column))});
    }
    text.applyEdits(edits);
}

/// The blanks that take each selection to its next stop, allowing for those that go before it on its line.
std::vector<TextEdit> blanksBeforeSelections(const SourceText& text) {
    std::vector<TextEdit> edits;
    std::string startOfLine;
    for (const Selection& selection : text.selections()) {
        const long start = selection.range().start;
        const int line = text.lineOf(start);
        if (edits.empty() || text.lineOf(edits.back().range.start) != line)
            startOfLine = text.utf8({text.lineRange(line).start, start});
        else
            startOfLine += edits.back().text + text.utf8({edits.back().range.start, start});
        const TabStops stops = text.tabStopsAt(line);
        const int column = columnAfter(stops, startOfLine);
        edits.push_back({{start, start}, blanksBetween(stops, column, stops.nextAfter(column), text.usesTabs())});
    }
    return edits;
}

TextRange blanksBackToAStop(const SourceText& text, long position) {
    const int line = text.lineOf(position);
    const long lineStart = text.lineRange(line).start;
    const auto followsBlank = [&](long at) {
        return at > lineStart && text.utf8({at - 1, at}).find_first_of(" \t") == 0;
    };
    const long end = followsBlank(position) ? position : text.indentEnd(line);
    const int stop = stopBefore(text.tabStopsAt(line), shownColumn(text, end));
    long start = end;
    while (followsBlank(start) && shownColumn(text, start) > stop)
        --start;
    return {start, end};
}

TextRange unitBeside(const SourceText& text, long position, EraseUnit unit, bool backwards) {
    const TextRange line = text.lineRange(text.lineOf(position));
    long reached = backwards ? line.start : line.end;
    if (unit == EraseUnit::Character)
        reached = text.send(backwards ? SourceText::SCI_POSITIONBEFORE : SourceText::SCI_POSITIONAFTER, position);
    else if (unit == EraseUnit::Word)
        reached = text.send(backwards ? SourceText::SCI_WORDSTARTPOSITION : SourceText::SCI_WORDENDPOSITION, position);
    return Selection{position, std::clamp(reached, line.start, line.end)}.range();
}

} // namespace

void typeText(SourceText& text, const std::string& typed) {
    std::vector<TextEdit> edits;
    for (const Selection& selection : text.selections())
        edits.push_back({selection.range(), typed});
    text.type(edits);
}

void eraseWithinLines(SourceText& text, EraseUnit unit, bool backwards) {
    const bool erasesUnits = text.selectsNothing();
    std::vector<TextEdit> edits;
    for (const Selection& selection : text.selections())
        edits.push_back({erasesUnits ? unitBeside(text, selection.caret, unit, backwards) : selection.range(), ""});
    text.type(edits);
}

void typeNewLine(SourceText& text) {
    std::vector<TextEdit> edits;
    for (const Selection& selection : text.selections()) {
        TextRange range = selection.range();
        const std::string indent = indentAfter(text, range.start);
        // Blanks that would be all that is left of the line go with the line end.
        const int line = text.lineOf(range.start);
        if (range.start <= text.indentEnd(line))
            range.start = std::max(text.lineRange(line).start, edits.empty() ? 0 : edits.back().range.end);
        edits.push_back({range, lineEndingAt(text, range) + indent});
    }
    text.type(edits);
}

void typeTab(SourceText& text) {
    if (selectsALineEnd(text)) {
        moveLinesByAStop(text, false);
        return;
    }
    std::vector<Selection> selections = text.selections();
    const std::vector<TextEdit> edits = blanksBeforeSelections(text);
    if (selections.size() == 1) {
        typeText(text, edits.front().text);
        return;
    }
    const long mainCaret = text.caret();
    long movedMainCaret = mainCaret;
    long shift = 0;
    for (std::size_t i = 0; i < selections.size(); ++i) {
        shift += std::ssize(edits[i].text);
        if (selections[i].caret == mainCaret)
            movedMainCaret = mainCaret + shift;
        selections[i] = {selections[i].anchor + shift, selections[i].caret + shift};
    }
    text.applyEdits(edits);
    text.setSelections(selections, movedMainCaret);
}

void typeBackTab(SourceText& text) {
    if (selectsALineEnd(text)) {
        moveLinesByAStop(text, true);
        return;
    }
    std::vector<TextEdit> edits;
    for (const Selection& selection : text.selections())
        edits.push_back({blanksBackToAStop(text, selection.range().start), ""});
    text.applyEdits(inOrder(edits));
}

void outdentLabels(SourceText& text) {
    std::vector<TextEdit> edits;
    for (const Selection& cursor : text.selections()) {
        const int line = text.lineOf(cursor.caret);
        const TextRange whole = text.lineRange(line);
        const long start = text.indentEnd(line);
        if (start > whole.start && cursor.caret == whole.end && text.nameAround(start).end == whole.end - 1 &&
            text.tokenAt(start).kind == TokenKind::Label)
            edits.push_back({{whole.start, start}, ""});
    }
    text.applyEdits(edits);
}

void toggleComment(SourceText& text) {
    const std::string& sign = text.target().info().lineComment;
    std::vector<TextEdit> additions;
    std::vector<TextEdit> removals;
    for (const int line : selectedLines(text)) {
        const long start = text.indentEnd(line);
        const std::string content = text.utf8({start, text.lineRange(line).end});
        if (content.empty())
            continue;
        additions.push_back({{start, start}, sign + ' '});
        if (content.starts_with(sign))
            removals.push_back({{start, start + std::ssize(sign) + (content.starts_with(sign + ' ') ? 1 : 0)}, ""});
    }
    text.applyEdits(removals.size() == additions.size() ? removals : additions);
}

void duplicateSelections(SourceText& text) {
    const bool repeatsLines = text.selectsNothing();
    std::vector<TextEdit> edits;
    for (const Selection& selection : text.selections()) {
        const TextRange range = repeatsLines ? text.lineRange(text.lineOf(selection.caret)) : selection.range();
        edits.push_back(
            {{range.end, range.end}, std::string(repeatsLines ? text.lineEnding() : "") + text.utf8(range)});
    }
    text.applyEdits(inOrder(edits));
}

} // namespace vt
