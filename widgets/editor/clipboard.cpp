#include "widgets/editor/clipboard.h"

#include "widgets/editor/source_text.h"
#include "widgets/editor/typing.h"

#include <QClipboard>
#include <QGuiApplication>

namespace vt {

void copySelections(SourceText& text) {
    // Scintilla marks a column as one, so that it is pasted as one; but it would run other selections together.
    if (!text.hasSeveralSelections() || text.send(SourceText::SCI_SELECTIONISRECTANGLE) != 0) {
        text.send(SourceText::SCI_COPY);
        return;
    }
    if (text.selectsNothing())
        return;
    std::string lines;
    for (const Selection& selection : text.selections())
        lines.append(text.utf8(selection.range())).append(text.lineEnding());
    QGuiApplication::clipboard()->setText(QString::fromStdString(lines));
}

void cutSelections(SourceText& text) {
    if (!text.hasSeveralSelections() || text.isReadOnly()) {
        text.send(SourceText::SCI_CUT);
        return;
    }
    copySelections(text);
    typeText(text, "");
}

void pasteIntoSelections(SourceText& text) {
    if (!text.hasSeveralSelections() || text.isReadOnly()) {
        text.send(SourceText::SCI_PASTE);
        return;
    }
    const std::string pasted = withLineEnding(QGuiApplication::clipboard()->text().toStdString(), text.lineEnding());
    if (pasted.empty())
        return;
    std::vector<std::string_view> lines = splitIntoLines(pasted);
    if (lines.back().empty())
        lines.pop_back();
    const std::vector<Selection> selections = text.selections();
    std::vector<TextEdit> edits;
    for (std::size_t i = 0; i < selections.size(); ++i)
        edits.push_back({selections[i].range(), lines.size() == selections.size() ? std::string(lines[i]) : pasted});
    text.type(edits);
}

} // namespace vt
