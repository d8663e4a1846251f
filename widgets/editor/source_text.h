// QScintilla as a buffer of source: positions, tokens, tab stops and edits. Positions are bytes; lines count from 1.
#pragma once

#include "core/target/target.h"
#include "widgets/editor/anchors.h"
#include "widgets/editor/columns.h"
#include "widgets/editor/editor_options.h"
#include "widgets/editor/text_edit.h"

#include <Qsci/qsciscintilla.h>

namespace vt {

struct SourceToken {
    TextRange range;
    TokenKind kind = TokenKind::Plain;
};

class SourceText : public QsciScintilla {
    Q_OBJECT
public:
    explicit SourceText(const Target& target, QWidget* parent = nullptr);

    /// SendScintilla without its ambiguous overloads.
    long send(unsigned message, long first = 0, long second = 0) const;
    void sendText(unsigned message, long first, const char* text) const;

    const Target& target() const { return *target_; }
    void setTarget(const Target& target);

    std::string utf8() const { return utf8({0, length()}); }
    std::string utf8(TextRange range) const;
    /// Starts afresh, unmodified and with nothing to undo.
    void load(std::string_view text);
    /// One undo step, even in a read-only editor. Anchors and the cursor stay with their lines.
    void rewrite(std::string_view text);
    /// One undo step. The edits are in order and do not overlap. Anchors and selections stay with their text.
    void applyEdits(const std::vector<TextEdit>& edits);
    /// One undo step, which leaves a cursor after each new text. The edits may overlap.
    void type(std::vector<TextEdit> edits);
    /// Whether gaps are filled with tab characters.
    bool usesTabs() const;
    /// The line end that Enter types: the one that the text came with most.
    std::string_view lineEnding() const;

    long caret() const { return send(SCI_GETCURRENTPOS); }
    /// The main selection, or all from the first to the last corner of a column. Edits must use selections().
    TextRange selection() const { return {send(SCI_GETSELECTIONSTART), send(SCI_GETSELECTIONEND)}; }
    /// In order, and none overlaps another. A column has one on each of its lines.
    std::vector<Selection> selections() const;
    bool hasSeveralSelections() const { return send(SCI_GETSELECTIONS) > 1; }
    bool selectsNothing() const { return send(SCI_GETSELECTIONEMPTY) != 0; }
    /// They are in order. The main one is the first that reaches `mainCaret`, or else the last.
    void setSelections(const std::vector<Selection>& selections, long mainCaret);
    int lineOf(long position) const { return static_cast<int>(send(SCI_LINEFROMPOSITION, position)) + 1; }
    /// In characters, as a Location counts.
    int columnOf(long position) const;
    /// Without its line end.
    TextRange lineRange(int line) const;
    long indentEnd(int line) const { return send(SCI_GETLINEINDENTPOSITION, line - 1); }
    /// Kept within the text and the line.
    TextRange rangeOf(const Location& location) const;
    /// The cell of the character at a position, in the viewport.
    QRect cellAt(long position) const;
    double characterWidth() const;
    /// Scrolls the line to the middle, unless it is in view.
    void scrollToLine(int line);
    void select(TextRange range);

    std::vector<SourceToken> tokensOn(int line);
    /// The token that holds the byte at a position.
    SourceToken tokenAt(long position);
    /// The run of letters, digits and underscores that holds or ends at a position.
    TextRange nameAround(long position) const;
    /// The word of the language that holds or ends at a position, outside comments and strings; or null.
    const Word* wordAt(long position);

    void setTabStops(TabStopsByLine stops);
    TabStops tabStopsAt(int line) const { return stopsOnLine(tabStops_, line); }
    Anchors& anchors() { return anchors_; }
    const Anchors& anchors() const { return anchors_; }

signals:
    void changed(const vt::TextChange& change);

protected:
    void restyle();
    void setIndent(EditorOptions::Indent indent) { indent_ = indent; }

private:
    void noteModification(int position, int type, const char* text, int size);
    void adoptHabitsOf(std::string_view text);
    void replaceRange(const TextEdit& edit);
    using Follow = std::function<long(long)>;
    void replaceAndFollow(const TextEdit& edit, const Follow& followCursor, const Follow& followAnchor);
    void styleThrough(int lastLine);
    int highlightLine(int line, std::vector<Highlight>& tokens) const;
    void placeTabStops(int line);

    const Target* target_;
    Anchors anchors_;
    /// The lexer's state at the start of each line, as far as the text is styled.
    std::vector<int> lineStates_ = {0};
    TabStopsByLine tabStops_;
    bool everHadTabStops_ = false;
    bool cameWithTabs_ = false;
    EditorOptions::Indent indent_ = EditorOptions::Indent::AsFile;
};

} // namespace vt
