#include "widgets/editor/source_text.h"

#include "core/source/ascii.h"

namespace vt {
namespace {

/// The whole lines between what two texts start with and end with in common.
TextEdit differenceBetween(std::string_view before, std::string_view after) {
    const auto startsLine = [](std::string_view text, long position) {
        const auto index = static_cast<std::size_t>(position);
        return index == 0 || text[index - 1] == '\n' || (text[index - 1] == '\r' && text.substr(index, 1) != "\n");
    };
    long head = std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first - before.begin();
    while (!startsLine(before, head) || !startsLine(after, head))
        --head;
    long tail = std::mismatch(before.rbegin(), before.rend() - head, after.rbegin(), after.rend() - head).first -
                before.rbegin();
    while (tail > 0 && (!startsLine(before, std::ssize(before) - tail) || !startsLine(after, std::ssize(after) - tail)))
        --tail;
    return {{head, std::ssize(before) - tail}, std::string(partOf(after, {head, std::ssize(after) - tail}))};
}

/// Tells where positions are after edits that are in order and do not overlap.
class EditedPositions {
public:
    explicit EditedPositions(const std::vector<TextEdit>& edits) : edits_(edits) {
        for (const TextEdit& edit : edits)
            shifts_.push_back(shifts_.back() + std::ssize(edit.text) - (edit.range.end - edit.range.start));
    }

    long endOfEdit(std::size_t index) const { return edits_[index].range.end + shifts_[index + 1]; }

    /// It stays ahead of text that is put right at it.
    long cursor(long position) const {
        const std::size_t next = firstNotBefore(position);
        return (next < edits_.size() ? std::min(position, edits_[next].range.start) : position) + shifts_[next];
    }

    /// It goes with the code that blanks or a line end push away.
    long anchor(long position) const {
        const std::size_t next = firstNotBefore(position);
        if (next == edits_.size() || position < edits_[next].range.start)
            return cursor(position);
        const TextEdit& edit = edits_[next];
        const bool isPushed = edit.range.isEmpty() ? TextChange{position, 0, edit.text}.follow(position) > position
                                                   : edit.text.find_first_of("\r\n") == 0;
        return isPushed ? endOfEdit(next) : cursor(position);
    }

private:
    std::size_t firstNotBefore(long position) const {
        const auto isBefore = [position](const TextEdit& edit) {
            return edit.range.start < position && edit.range.end <= position;
        };
        return static_cast<std::size_t>(std::ranges::partition_point(edits_, isBefore) - edits_.begin());
    }

    const std::vector<TextEdit>& edits_;
    /// How far the text before each edit has moved, and then the text after the last.
    std::vector<long> shifts_ = {0};
};

} // namespace

SourceText::SourceText(const Target& target, QWidget* parent) : QsciScintilla(parent), target_(&target) {
    setUtf8(true);
    setTabWidth(TabStops{}.nextAfter(1) - 1);
    send(SCI_SETMULTIPLESELECTION, 1);
    send(SCI_SETADDITIONALSELECTIONTYPING, 1);
    // Some window managers keep Alt+Shift+arrows for themselves.
    constexpr long controlShift = (SCMOD_CTRL | SCMOD_SHIFT) << 16;
    send(SCI_ASSIGNCMDKEY, SCK_UP | controlShift, SCI_LINEUPRECTEXTEND);
    send(SCI_ASSIGNCMDKEY, SCK_DOWN | controlShift, SCI_LINEDOWNRECTEXTEND);
    send(SCI_SETLEXER, SCLEX_CONTAINER);
    send(SCI_SETMODEVENTMASK, SC_MOD_INSERTTEXT | SC_MOD_DELETETEXT);
    // A cached layout would outlive a change of tab stops.
    send(SCI_SETLAYOUTCACHE, SC_CACHE_NONE);
    connect(this, &SourceText::SCN_STYLENEEDED, this, [this](int position) { styleThrough(lineOf(position)); });
    connect(this, &SourceText::SCN_MODIFIED, this, &SourceText::noteModification);
}

long SourceText::send(unsigned message, long first, long second) const {
    return SendScintilla(message, static_cast<unsigned long>(first), second);
}

void SourceText::sendText(unsigned message, long first, const char* text) const {
    SendScintilla(message, static_cast<std::uintptr_t>(first), text);
}

void SourceText::setTarget(const Target& target) {
    target_ = &target;
    restyle();
}

std::string SourceText::utf8(TextRange range) const {
    std::string text(static_cast<std::size_t>(range.end - range.start), '\0');
    SendScintilla(SCI_GETTEXTRANGE, range.start, range.end, text.data());
    return text;
}

void SourceText::load(std::string_view text) {
    replaceRange({{0, length()}, std::string(text)});
    adoptHabitsOf(text);
    send(SCI_EMPTYUNDOBUFFER);
    send(SCI_SETSAVEPOINT);
    send(SCI_GOTOPOS, 0);
    anchors_.forgetHistory();
}

void SourceText::adoptHabitsOf(std::string_view text) {
    long pairs = 0;
    for (std::size_t at = text.find("\r\n"); at != std::string_view::npos; at = text.find("\r\n", at + 2))
        ++pairs;
    const long feeds = std::count(text.begin(), text.end(), '\n') - pairs;
    const long returns = std::count(text.begin(), text.end(), '\r') - pairs;
    setEolMode(feeds >= std::max(pairs, returns) ? EolUnix : pairs >= returns ? EolWindows : EolMac);
    cameWithTabs_ = text.find('\t') != std::string_view::npos;
}

bool SourceText::usesTabs() const {
    return indent_ == EditorOptions::Indent::AsFile ? cameWithTabs_ : indent_ == EditorOptions::Indent::Tabs;
}

std::string_view SourceText::lineEnding() const {
    return eolMode() == EolWindows ? "\r\n" : eolMode() == EolMac ? "\r" : "\n";
}

void SourceText::rewrite(std::string_view text) {
    const std::string before = utf8();
    if (before == text)
        return;
    const TextEdit edit = differenceBetween(before, text);
    const bool wasReadOnly = isReadOnly();
    send(SCI_SETREADONLY, 0);
    const auto follow = [&](long position) {
        if (position < edit.range.start)
            return position;
        if (position >= edit.range.end)
            return position + std::ssize(text) - std::ssize(before);
        const long start = edit.range.start;
        return start + findAgain(partOf(before, edit.range), edit.text, position - start);
    };
    replaceAndFollow(edit, follow, follow);
    send(SCI_SETREADONLY, wasReadOnly ? 1 : 0);
    adoptHabitsOf(text);
}

void SourceText::applyEdits(const std::vector<TextEdit>& edits) {
    const auto doesNothing = [](const TextEdit& edit) { return edit.range.isEmpty() && edit.text.empty(); };
    if (std::ranges::all_of(edits, doesNothing) || isReadOnly())
        return;
    // Merged, because each change costs QScintilla time in proportion to the whole text.
    TextEdit merged{{edits.front().range.start, edits.front().range.start}, {}};
    for (const TextEdit& edit : edits) {
        merged.text += utf8({merged.range.end, edit.range.start}) + edit.text;
        merged.range.end = edit.range.end;
    }
    const EditedPositions edited(edits);
    replaceAndFollow(
        merged, [&](long position) { return edited.cursor(position); },
        [&](long position) { return edited.anchor(position); });
}

void SourceText::replaceAndFollow(const TextEdit& edit, const Follow& followCursor, const Follow& followAnchor) {
    const std::map<Anchors::Id, long> before = anchors_.positions();
    std::vector<Selection> selected = selections();
    for (Selection& selection : selected)
        selection = {followCursor(selection.anchor), followCursor(selection.caret)};
    const long mainCaret = followCursor(caret());
    const int topLine = firstVisibleLine();
    replaceRange(edit);
    for (const auto& [id, position] : before)
        anchors_.move(id, followAnchor(position));
    setSelections(selected, mainCaret);
    setFirstVisibleLine(topLine);
}

void SourceText::replaceRange(const TextEdit& edit) {
    send(SCI_SETTARGETRANGE, edit.range.start, edit.range.end);
    sendText(SCI_REPLACETARGET, std::ssize(edit.text), edit.text.c_str());
}

void SourceText::type(std::vector<TextEdit> edits) {
    if (edits.empty() || isReadOnly())
        return;
    edits = inOrder(std::move(edits));
    const EditedPositions edited(edits);
    const long mainCaret = edited.cursor(caret());
    std::vector<Selection> cursors;
    for (std::size_t i = 0; i < edits.size(); ++i)
        cursors.push_back({edited.endOfEdit(i), edited.endOfEdit(i)});
    if (edits.size() == 1)
        replaceRange(edits.front());
    else
        applyEdits(edits);
    setSelections(cursors, mainCaret);
    send(SCI_SCROLLCARET);
    send(SCI_CHOOSECARETX);
}

std::vector<Selection> SourceText::selections() const {
    std::vector<Selection> all;
    for (long i = 0; i < send(SCI_GETSELECTIONS); ++i)
        all.push_back({send(SCI_GETSELECTIONNANCHOR, i), send(SCI_GETSELECTIONNCARET, i)});
    std::ranges::sort(all, {}, [](const Selection& each) { return std::pair(each.range().start, each.range().end); });
    std::vector<Selection> apart;
    for (const Selection& next : all) {
        const TextRange last = apart.empty() ? TextRange{-1, -1} : apart.back().range();
        if (next.range().start < last.end)
            apart.back() = {last.start, std::max(last.end, next.range().end)};
        else if (next.range() != last)
            apart.push_back(next);
    }
    return apart;
}

void SourceText::setSelections(const std::vector<Selection>& selections, long mainCaret) {
    const auto main = std::find_if(selections.begin(), selections.end() - 1,
                                   [&](const Selection& each) { return each.range().end >= mainCaret; });
    // Only this ends column mode.
    send(SCI_SETEMPTYSELECTION, main->caret);
    unsigned message = SCI_SETSELECTION;
    for (const Selection& other : selections) {
        if (other != *main)
            send(std::exchange(message, SCI_ADDSELECTION), other.caret, other.anchor);
    }
    send(message, main->caret, main->anchor);
}

void SourceText::noteModification(int position, int type, const char* text, int size) {
    TextChange change;
    change.position = position;
    if ((type & SC_MOD_INSERTTEXT) != 0)
        change.inserted = {text, static_cast<std::size_t>(size)};
    else
        change.removed = size;
    if ((type & SC_PERFORMED_USER) == 0)
        change.cause = (type & SC_PERFORMED_UNDO) != 0 ? TextChange::Cause::Undo : TextChange::Cause::Redo;
    if (change.cause != TextChange::Cause::Edit && change.removed > 0 && text != nullptr)
        change.removedText = {text, static_cast<std::size_t>(size)};
    anchors_.follow(change);
    emit changed(change);
}

int SourceText::columnOf(long position) const {
    return static_cast<int>(send(SCI_COUNTCHARACTERS, lineRange(lineOf(position)).start, position)) + 1;
}

TextRange SourceText::lineRange(int line) const {
    const long index = std::clamp(line, 1, lines()) - 1;
    return {send(SCI_POSITIONFROMLINE, index), send(SCI_GETLINEENDPOSITION, index)};
}

TextRange SourceText::rangeOf(const Location& location) const {
    const TextRange line = lineRange(location.line);
    const auto advance = [&](long from, int characters) {
        if (characters <= 0)
            return from;
        // Scintilla answers 0 for a place beyond the text.
        const long to = send(SCI_POSITIONRELATIVE, from, characters);
        return to == 0 ? line.end : std::min(to, line.end);
    };
    const long start = advance(line.start, location.column - 1);
    return {start, advance(start, location.length)};
}

QRect SourceText::cellAt(long position) const {
    return {static_cast<int>(send(SCI_POINTXFROMPOSITION, 0, position)),
            static_cast<int>(send(SCI_POINTYFROMPOSITION, 0, position)), qRound(characterWidth()), textHeight(0)};
}

double SourceText::characterWidth() const {
    // Scintilla rounds widths to whole pixels, so measure many.
    constexpr std::string_view sample = "00000000000000000000000000000000";
    return static_cast<double>(SendScintilla(SCI_TEXTWIDTH, std::uintptr_t{STYLE_DEFAULT}, sample.data())) /
           static_cast<double>(sample.size());
}

void SourceText::scrollToLine(int line) {
    line = std::clamp(line, 1, lines());
    const long row = send(SCI_VISIBLEFROMDOCLINE, line - 1);
    const long rows = send(SCI_LINESONSCREEN);
    if (row < firstVisibleLine() || row + 1 + send(SCI_ANNOTATIONGETLINES, line - 1) > firstVisibleLine() + rows)
        send(SCI_SETFIRSTVISIBLELINE, std::max(0L, row - rows / 2));
}

void SourceText::select(TextRange range) {
    scrollToLine(lineOf(range.start));
    send(SCI_SETSEL, range.start, range.end);
    send(SCI_CHOOSECARETX);
}

void SourceText::restyle() {
    send(SCI_STARTSTYLING, 0);
    viewport()->update();
}

int SourceText::highlightLine(int line, std::vector<Highlight>& tokens) const {
    const std::string text = withPlainSpaces(utf8(lineRange(line)));
    return target_->highlight(text, lineStates_[static_cast<std::size_t>(line - 1)], tokens);
}

void SourceText::styleThrough(int lastLine) {
    const int firstLine = std::min(lineOf(send(SCI_GETENDSTYLED)), static_cast<int>(lineStates_.size()));
    if (firstLine > lastLine)
        return;
    lineStates_.resize(static_cast<std::size_t>(firstLine));
    std::string styles;
    std::vector<Highlight> tokens;
    for (int line = firstLine; line <= lastLine; ++line) {
        tokens.clear();
        lineStates_.push_back(highlightLine(line, tokens));
        const std::size_t start = styles.size();
        styles.append(static_cast<std::size_t>(lineLength(line - 1)), static_cast<char>(TokenKind::Plain));
        for (const Highlight& token : tokens) {
            const std::size_t end = std::min(styles.size(), start + token.start + token.length);
            for (std::size_t at = start + token.start; at < end; ++at)
                styles[at] = static_cast<char>(token.kind);
        }
        if (everHadTabStops_)
            placeTabStops(line);
    }
    send(SCI_STARTSTYLING, lineRange(firstLine).start);
    sendText(SCI_SETSTYLINGEX, std::ssize(styles), styles.data());
}

std::vector<SourceToken> SourceText::tokensOn(int line) {
    styleThrough(line);
    std::vector<Highlight> highlights;
    highlightLine(line, highlights);
    const TextRange range = lineRange(line);
    std::vector<SourceToken> tokens;
    tokens.reserve(highlights.size());
    for (const Highlight& token : highlights) {
        const long start = std::min(range.start + token.start, range.end);
        tokens.push_back({{start, std::min(start + token.length, range.end)}, token.kind});
    }
    return tokens;
}

SourceToken SourceText::tokenAt(long position) {
    for (const SourceToken& token : tokensOn(lineOf(position))) {
        if (position >= token.range.start && position < token.range.end)
            return token;
    }
    return {{position, position}};
}

TextRange SourceText::nameAround(long position) const {
    const auto isNameAt = [this](long at) { return isNameChar(static_cast<char>(send(SCI_GETCHARAT, at))); };
    TextRange range = {position, position};
    while (range.start > 0 && isNameAt(range.start - 1))
        --range.start;
    while (isNameAt(range.end))
        ++range.end;
    return range;
}

const Word* SourceText::wordAt(long position) {
    const TextRange name = nameAround(position);
    const SourceToken token = tokenAt(name.start);
    if (token.kind == TokenKind::Comment || token.kind == TokenKind::String || token.kind == TokenKind::Label)
        return nullptr;
    const Word* word = target_->findWord(utf8(token.range));
    return word != nullptr || token.kind == TokenKind::Number ? word : target_->findWord(utf8(name));
}

void SourceText::setTabStops(TabStopsByLine stops) {
    if (stops == tabStops_)
        return;
    tabStops_ = std::move(stops);
    everHadTabStops_ = true;
    restyle();
}

void SourceText::placeTabStops(int line) {
    if (utf8(lineRange(line)).find('\t') == std::string::npos)
        return;
    send(SCI_CLEARTABSTOPS, line - 1);
    const double width = characterWidth();
    for (const int column : tabStopsAt(line).columns)
        send(SCI_ADDTABSTOP, line - 1, qRound((column - 1) * width));
}

} // namespace vt
