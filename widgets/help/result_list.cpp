#include "widgets/help/result_list.h"

#include "widgets/lists/list_view.h"
#include "widgets/theme/theme.h"

#include <QPainter>
#include <QStyledItemDelegate>
#include <QTextLayout>

namespace vt {
namespace {

enum ResultRole { PlaceRole = Qt::UserRole, WordsRole };
constexpr int contextLines = 2;

/// Starts at a word shortly before the first match, so that the match is in sight.
QString contextOf(const QString& text, const QStringList& words) {
    constexpr qsizetype lead = 30;
    qsizetype first = text.size();
    for (const QString& word : words) {
        if (const qsizetype at = text.indexOf(word, 0, Qt::CaseInsensitive); at >= 0)
            first = std::min(first, at);
    }
    if (first <= lead)
        return text;
    const qsizetype gap = text.indexOf(' ', first - lead);
    return "…" + text.mid(gap >= 0 && gap < first ? gap + 1 : first);
}

/// Draws one line, with the words marked.
void drawMarked(QPainter& painter, QPoint topLeft, const QString& text, const QStringList& words, const Theme& theme) {
    QTextCharFormat mark;
    mark.setBackground(theme.changed);
    mark.setForeground(theme.text);
    QList<QTextLayout::FormatRange> marks;
    for (const QString& word : words) {
        for (qsizetype at = 0; (at = text.indexOf(word, at, Qt::CaseInsensitive)) >= 0; at += word.size())
            marks.append({static_cast<int>(at), static_cast<int>(word.size()), mark});
    }
    QTextLayout layout(text, painter.font());
    layout.setFormats(marks);
    layout.beginLayout();
    layout.createLine();
    layout.endLayout();
    layout.draw(&painter, topLeft);
}

qsizetype lengthOfFirstLine(const QString& text, const QFont& font, int width) {
    QTextLayout layout(text, font);
    layout.beginLayout();
    QTextLine line = layout.createLine();
    line.setLineWidth(width);
    layout.endLayout();
    return line.textLength();
}

class ResultDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {0, option.fontMetrics.height() * (contextLines + 1) + 2 * paddingOf(option)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Theme& theme = themeOf(option.palette);
        const int padding = paddingOf(option);
        const QRect area = option.rect.adjusted(padding, padding, -padding, -padding);
        painter->save();
        painter->setClipRect(option.rect);
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect, theme.selection);
        painter->fillRect(QRect(option.rect.bottomLeft(), option.rect.bottomRight()), faded(theme.border, 0.5));
        if (option.state.testFlag(QStyle::State_HasFocus)) {
            painter->setPen(theme.accent);
            painter->drawRect(option.rect.adjusted(0, 0, -1, -1));
        }

        QFont bold = option.font;
        bold.setBold(true);
        painter->setFont(bold);
        painter->setPen(theme.text);
        painter->drawText(
            area, Qt::AlignTop | Qt::TextSingleLine,
            QFontMetrics(bold).elidedText(index.data(PlaceRole).toString(), Qt::ElideMiddle, area.width()));

        painter->setFont(option.font);
        painter->setPen(theme.dimText);
        QString rest = index.data().toString();
        for (int line = 1; line <= contextLines && !rest.isEmpty(); ++line) {
            const qsizetype length =
                line < contextLines ? lengthOfFirstLine(rest, option.font, area.width()) : rest.size();
            drawMarked(*painter, area.topLeft() + QPoint(0, line * option.fontMetrics.height()),
                       option.fontMetrics.elidedText(rest.left(length).trimmed(), Qt::ElideRight, area.width()),
                       index.data(WordsRole).toStringList(), theme);
            rest.remove(0, length);
        }
        painter->restore();
    }

private:
    static int paddingOf(const QStyleOptionViewItem& option) { return option.fontMetrics.height() / 3; }
};

} // namespace

ResultList::ResultList(QWidget* parent) : QListWidget(parent) {
    setObjectName("helpResults");
    setAccessibleName(tr("Search results"));
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);
    setUniformItemSizes(true);
    setItemDelegate(new ResultDelegate(this));
}

void ResultList::setResults(std::vector<ManualIndex::Passage> passages, const QStringList& words) {
    setCurrentRow(-1);
    clear();
    passages_ = std::move(passages);
    for (const ManualIndex::Passage& passage : passages_) {
        auto* item = new QListWidgetItem(contextOf(passage.text, words));
        item->setData(PlaceRole, passage.place);
        item->setData(WordsRole, words);
        item->setData(Qt::AccessibleDescriptionRole, passage.place);
        addItem(item);
    }
}

void ResultList::paintEvent(QPaintEvent* event) {
    QListWidget::paintEvent(event);
    if (count() == 0)
        paintPlaceholder(viewport(), tr("Nothing in the manual matches"));
}

} // namespace vt
