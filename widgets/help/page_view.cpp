#include "widgets/help/page_view.h"

#include "widgets/help/page_style.h"
#include "widgets/theme/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QScrollBar>
#include <QTextTable>

namespace vt {
namespace {

constexpr QStringView manualScheme = u"manual";

/// A cursor in the first cell of that row, or a null one.
QTextCursor findRow(const QTextDocument& document, const QString& text) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        const auto* table = qobject_cast<QTextTable*>(frame);
        for (int row = 1; table != nullptr && !text.isEmpty() && row < table->rows(); ++row) {
            if (table->cellAt(row, 0).firstCursorPosition().block().text() == text)
                return table->cellAt(row, 0).firstCursorPosition();
        }
    }
    return {};
}

void shadeRow(const QTextCursor& inRow, const QBrush& brush) {
    const QTextTable* table = inRow.currentTable();
    for (int column = 0; table != nullptr && column < table->columns(); ++column) {
        QTextTableCell cell = table->cellAt(table->cellAt(inRow).row(), column);
        QTextCharFormat format = cell.format();
        format.setBackground(brush);
        cell.setFormat(format);
    }
}

} // namespace

PageView::PageView(Manual manual, QWidget* parent) : QTextBrowser(parent), manual_(std::move(manual)) {
    setObjectName("helpPage");
    setAccessibleName(tr("Manual page"));
    setFrameShape(NoFrame);
    setOpenLinks(false);
    // Qt would otherwise break words apart in narrow table columns.
    setWordWrapMode(QTextOption::WordWrap);
    // Pictures are fitted to the width, which must not then depend on their height.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    connect(this, &QTextBrowser::anchorClicked, this, &PageView::follow);
    connect(this, &QTextBrowser::sourceChanged, this, [this](const QUrl& url) {
        markedRow_.clear();
        matches_.clear();
        passageMatches_.clear();
        restyle();
        scrollToAnchor(url.fragment());
    });
}

void PageView::showPage(const QString& name) {
    setSource(QUrl(manualScheme.toString() + ":/" + name), QTextDocument::MarkdownResource);
}

QString PageView::pageName() const {
    return loaded_.path().mid(1);
}

void PageView::follow(const QUrl& link) {
    const QUrl url = loaded_.resolved(link);
    if (url.scheme() == manualScheme)
        setSource(url, QTextDocument::MarkdownResource);
    else if (url.scheme() == "https" || url.scheme() == "http")
        QDesktopServices::openUrl(url);
}

QVariant PageView::loadResource(int type, const QUrl& name) {
    if (type == QTextDocument::ImageResource)
        return QImage(manual_.pathOf(loaded_.resolved(name).path().mid(1)));
    loaded_ = name;
    return manual_.markdown(pageName());
}

void PageView::restyle() {
    stylePage(*document(), themeOf(palette()));
    fitImagesToWidth();
    shadeRow(findRow(*document(), markedRow_), themeOf(palette()).currentLine);
    paintMarks();
}

void PageView::fitImagesToWidth() {
    fitImages(*document(), viewport()->width() - qRound(2 * document()->documentMargin()) - 2, devicePixelRatioF());
}

void PageView::markRow(const QString& text) {
    shadeRow(findRow(*document(), std::exchange(markedRow_, text)), {});
    const QTextCursor row = findRow(*document(), text);
    shadeRow(row, themeOf(palette()).currentLine);
    if (!row.isNull())
        setTextCursor(row);
    scrollToMarkedRow();
}

void PageView::scrollToMarkedRow() {
    if (const QTextCursor row = findRow(*document(), markedRow_); !row.isNull())
        scrollToBlock(row.block());
}

void PageView::scrollToBlock(const QTextBlock& block) {
    // Long pages are laid out bit by bit, and the scroll bar only reaches as far as that has got.
    const QAbstractTextDocumentLayout* layout = document()->documentLayout();
    layout->blockBoundingRect(document()->lastBlock());
    verticalScrollBar()->setMaximum(std::max(0, qRound(layout->documentSize().height()) - viewport()->height()));
    verticalScrollBar()->setValue(qRound(layout->blockBoundingRect(block).top()) - viewport()->height() / 3);
}

QList<QTextCursor> PageView::matchesOf(const QString& text) const {
    QList<QTextCursor> matches;
    for (QTextCursor match = document()->find(text); !match.isNull(); match = document()->find(text, match))
        matches.append(match);
    return matches;
}

void PageView::showPassage(int block, const QStringList& words) {
    markRow({});
    passageMatches_.clear();
    const QTextBlock start = document()->findBlockByNumber(block);
    for (const QString& word : words)
        passageMatches_ << matchesOf(word);
    std::ranges::sort(passageMatches_, {}, &QTextCursor::selectionStart);
    const auto first = std::ranges::lower_bound(passageMatches_, start.position(), {}, &QTextCursor::selectionStart);
    setTextCursor(first != passageMatches_.end() ? *first : QTextCursor(start));
    paintMarks();
    scrollToBlock(start);
}

int PageView::markMatches(const QString& text) {
    matches_ = matchesOf(text);
    passageMatches_.clear();
    // The search goes on from the start of the selection, so that a longer text can match in the same place.
    QTextCursor cursor = textCursor();
    if (cursor.hasSelection()) {
        cursor.setPosition(cursor.selectionStart());
        setTextCursor(cursor);
    }
    paintMarks();
    return static_cast<int>(matches_.size());
}

int PageView::selectNextMatch(bool forwards) {
    if (matches_.isEmpty())
        return 0;
    const int from = forwards ? textCursor().selectionEnd() : textCursor().selectionStart();
    const auto next = std::ranges::lower_bound(matches_, from, {}, &QTextCursor::selectionStart) - matches_.begin();
    const auto index = (next + (forwards ? 0 : matches_.size() - 1)) % matches_.size();
    setTextCursor(matches_[index]);
    return static_cast<int>(index) + 1;
}

void PageView::paintMarks() {
    constexpr qsizetype mostMarks = 500;
    QTextCharFormat format;
    format.setBackground(themeOf(palette()).changed);
    QList<ExtraSelection> marks;
    for (const QTextCursor& match : (passageMatches_.isEmpty() ? matches_ : passageMatches_).mid(0, mostMarks))
        marks.append({match, format});
    setExtraSelections(marks);
}

void PageView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        restyle();
}

void PageView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    fitImagesToWidth();
    scrollToMarkedRow();
}

} // namespace vt
