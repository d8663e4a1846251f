// Offers the language's words and the program's names. The editor keeps the focus and passes keys on.
// A list that comes unasked has no current row, since the word may be a label that is yet to be defined.
#pragma once

#include <QTimer>
#include <QTreeWidget>

namespace vt {

class CodeEditor;

class CompletionList : public QTreeWidget {
    Q_OBJECT
public:
    explicit CompletionList(CodeEditor& editor);

    /// On request: also with nothing typed yet, and with the nearest name for a misspelt one.
    void offer();
    /// True if the key was for the list.
    bool handleKey(const QKeyEvent& event);
    /// Call after a key has changed the text or moved the cursor.
    void afterKey(bool typed, bool erased);
    /// True if the list was showing.
    bool dismiss();

private:
    void refresh();
    /// What Enter or Tab would take, or null.
    const QTreeWidgetItem* choiceFor(int key) const;
    void accept(const QTreeWidgetItem& item);

    CodeEditor& editor_;
    QTimer pause_;
    bool requested_ = false;
};

} // namespace vt
