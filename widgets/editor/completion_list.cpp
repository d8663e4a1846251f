#include "widgets/editor/completion_list.h"

#include "core/source/ascii.h"
#include "core/source/spelling.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/descriptions.h"
#include "widgets/editor/editor_style.h"
#include "widgets/editor/tips.h"
#include "widgets/theme/theme.h"

#include <QHeaderView>
#include <QKeyEvent>

namespace vt {
namespace {

constexpr int visibleCompletions = 8;
constexpr std::size_t mostCompletions = 300;

/// One of the two is set.
struct Completion {
    const Word* word = nullptr;
    const Symbol* symbol = nullptr;
    /// What counts against it, the weightiest first.
    std::array<bool, 4> rank = {};

    const std::string& name() const { return word != nullptr ? word->name : symbol->name; }
    bool startsStatement() const {
        return word != nullptr && (word->kind == TokenKind::Mnemonic || word->kind == TokenKind::Directive);
    }
};

/// The length of what precedes the letters in a word such as `#include`.
long signLength(std::string_view name) {
    return std::find_if(name.begin(), name.end(), isNameChar) - name.begin();
}

/// Whether that sign, if there is one, is already in the text before `position`.
bool hasItsSign(const CodeEditor& editor, long position, std::string_view name) {
    const long sign = signLength(name);
    return position >= sign && name.starts_with(editor.utf8({position - sign, position}));
}

std::vector<Completion> everyCompletion(const CodeEditor& editor) {
    std::vector<Completion> all;
    if (editor.program() != nullptr) {
        for (const Symbol& symbol : editor.program()->program()->symbols)
            all.push_back({.symbol = &symbol});
    }
    for (const Word& word : editor.target().vocabulary()) {
        if (signLength(word.name) < std::ssize(word.name))
            all.push_back({.word = &word});
    }
    return all;
}

bool followsOperation(CodeEditor& editor, long position) {
    const std::vector<SourceToken> tokens = editor.tokensOn(editor.lineOf(position));
    return std::any_of(tokens.begin(), tokens.end(), [&](const SourceToken& token) {
        return token.range.end <= position && (token.kind == TokenKind::Mnemonic || token.kind == TokenKind::Directive);
    });
}

std::vector<Completion> completionsFor(CodeEditor& editor, TextRange name, bool requested) {
    const std::string typed = lowerCase(editor.utf8({name.start, editor.caret()}));
    const bool inOperands = followsOperation(editor, name.start);
    std::vector<Completion> all = everyCompletion(editor);
    std::vector<Completion> found;
    for (Completion completion : all) {
        const std::size_t at = lowerCase(completion.name()).find(typed);
        const bool isPrefix = at == 0 || at == static_cast<std::size_t>(signLength(completion.name()));
        const bool fitsHere = completion.startsStatement() != inOperands;
        if (at == std::string::npos || (!requested && (!isPrefix || (inOperands && !fitsHere))))
            continue;
        const bool isOwn = completion.symbol != nullptr && !completion.symbol->isBuiltIn;
        completion.rank = {!isPrefix, !fitsHere, !hasItsSign(editor, name.start, completion.name()), !isOwn};
        found.push_back(completion);
    }
    if (found.empty() && requested) {
        NearestName nearest(editor.utf8(name));
        for (const Completion& completion : all)
            nearest.offer(completion.name());
        std::erase_if(all, [&](const Completion& completion) { return completion.name() != nearest.best(); });
        found = std::move(all);
    }
    const auto order = [](const Completion& c) { return std::tie(c.rank, c.name()); };
    std::sort(found.begin(), found.end(), [&](const auto& a, const auto& b) { return order(a) < order(b); });
    found.erase(
        std::unique(found.begin(), found.end(), [&](const auto& a, const auto& b) { return order(a) == order(b); }),
        found.end());
    found.resize(std::min(found.size(), mostCompletions));
    return found;
}

/// Unasked, the list must not get in the way of a new label, a comment or a word that is already whole.
bool deservesCompletion(CodeEditor& editor, TextRange name) {
    constexpr long fewestLetters = 2;
    if (name.end != editor.caret() || name.end - name.start < fewestLetters)
        return false;
    const TokenKind kind = editor.tokenAt(name.start).kind;
    if (kind == TokenKind::Comment || kind == TokenKind::String || kind == TokenKind::Number ||
        kind == TokenKind::Label)
        return false;
    return editor.wordAt(name.start) == nullptr &&
           (editor.program() == nullptr || editor.program()->symbolNamed(editor.utf8(name)) == nullptr);
}

QTreeWidgetItem* completionItem(const Completion& completion, const CodeEditor& editor, const QFont& nameFont) {
    const Theme& theme = themeOf(editor.palette());
    const Word* word = completion.word;
    const QString detail = word != nullptr ? QString::fromStdString(word->help)
                                           : summaryOf(*completion.symbol, editor.target().info().listingOrigin);
    auto* item = new QTreeWidgetItem({QString::fromStdString(completion.name()), detail});
    const bool isLabel = word == nullptr && completion.symbol->kind == SymbolKind::Label;
    item->setFont(0, nameFont);
    item->setForeground(0, theme.colorOf(word != nullptr ? word->kind : isLabel ? TokenKind::Label : TokenKind::Name));
    item->setForeground(1, theme.dimText);
    return item;
}

} // namespace

CompletionList::CompletionList(CodeEditor& editor) : QTreeWidget(&editor), editor_(editor) {
    setObjectName("completionList");
    setAccessibleName(tr("Completions"));
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    hide();

    // Waiting for a pause keeps the list from taking a quick typist's Enter or Tab.
    constexpr int pauseMilliseconds = 150;
    pause_.setSingleShot(true);
    pause_.setInterval(pauseMilliseconds);
    connect(&pause_, &QTimer::timeout, this, &CompletionList::refresh);
    connect(this, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* item) { accept(*item); });
}

void CompletionList::offer() {
    requested_ = !editor_.isReadOnly();
    refresh();
}

void CompletionList::refresh() {
    const TextRange name = editor_.nameAround(editor_.caret());
    const std::vector<Completion> completions = requested_ || deservesCompletion(editor_, name)
                                                    ? completionsFor(editor_, name, requested_)
                                                    : std::vector<Completion>();
    if (completions.empty()) {
        dismiss();
        return;
    }
    const Theme& theme = themeOf(editor_.palette());
    const QString style =
        QString("QTreeWidget { background:%1; border:1px solid %2 }").arg(theme.window.name(), theme.border.name());
    if (styleSheet() != style)
        setStyleSheet(style);
    clear();
    const QFont nameFont = zoomedCodeFont(editor_);
    for (const Completion& completion : completions)
        addTopLevelItem(completionItem(completion, editor_, nameFont));
    setCurrentItem(requested_ ? topLevelItem(0) : nullptr);

    const QRect cell = editor_.cellAt(name.start);
    setColumnWidth(0, sizeHintForColumn(0) + 2 * cell.width());
    resize(columnWidth(0) + std::min(sizeHintForColumn(1) + 3 * cell.width(), 48 * cell.width()),
           std::min(topLevelItemCount(), visibleCompletions) * sizeHintForRow(0) + 2 * frameWidth());
    placeBeside(*this, cell, false);
    editor_.tips().updateHint(false);
}

bool CompletionList::handleKey(const QKeyEvent& event) {
    if (!isVisible() || (event.modifiers() & ~Qt::KeypadModifier) != 0)
        return false;
    const auto step = [this](int rows) {
        const int row = std::clamp(indexOfTopLevelItem(currentItem()) + rows, 0, topLevelItemCount() - 1);
        setCurrentItem(topLevelItem(row));
        return true;
    };
    switch (event.key()) {
    case Qt::Key_Up: return step(-1);
    case Qt::Key_Down: return step(1);
    case Qt::Key_PageUp: return step(-visibleCompletions);
    case Qt::Key_PageDown: return step(visibleCompletions);
    case Qt::Key_Return:
    case Qt::Key_Enter:
    case Qt::Key_Tab: {
        const QTreeWidgetItem* choice = choiceFor(event.key());
        if (choice != nullptr)
            accept(*choice);
        else
            dismiss();
        return choice != nullptr;
    }
    default: return false;
    }
}

const QTreeWidgetItem* CompletionList::choiceFor(int key) const {
    if (currentItem() != nullptr || key != Qt::Key_Tab)
        return currentItem();
    // New names stand in the first column and among the operands, where Tab only leads to the next field.
    const long start = editor_.nameAround(editor_.caret()).start;
    return editor_.columnOf(start) > 1 && !followsOperation(editor_, start) ? topLevelItem(0) : nullptr;
}

void CompletionList::afterKey(bool typed, bool erased) {
    if (editor_.nameAround(editor_.caret()).start == editor_.caret() || !(typed || (erased && isVisible())))
        dismiss();
    else if (isVisible())
        refresh();
    else if (editor_.options().completesWhileTyping)
        pause_.start();
}

bool CompletionList::dismiss() {
    const bool wasShowing = isVisible();
    requested_ = false;
    pause_.stop();
    hide();
    return wasShowing;
}

void CompletionList::accept(const QTreeWidgetItem& item) {
    const std::string name = item.text(0).toStdString();
    const std::string begun = editor_.utf8(editor_.nameAround(editor_.caret()));
    std::vector<TextEdit> edits;
    for (const Selection& cursor : editor_.selections()) {
        TextRange range = editor_.nameAround(cursor.caret);
        // The choice was not made for a cursor that is in some other word.
        if (editor_.utf8(range) != begun) {
            edits.push_back({{cursor.caret, cursor.caret}, ""});
            continue;
        }
        if (hasItsSign(editor_, range.start, name))
            range.start -= signLength(name);
        edits.push_back({range, name});
    }
    dismiss();
    editor_.type(edits);
}

} // namespace vt
