#pragma once

#include "widgets/help/manual.h"

#include <QTextBrowser>

namespace vt {

/// Shows the pages of a manual and follows the links between them.
class PageView : public QTextBrowser {
    Q_OBJECT

public:
    PageView(Manual manual, QWidget* parent);

    /// "language.md", or with a heading's anchor "language.md#operands".
    void showPage(const QString& name);
    QString pageName() const;
    /// Highlights the table row that starts with `text`, and scrolls to it.
    void markRow(const QString& text);

    /// Scrolls to the passage that starts with this block, and marks the words in the whole page.
    void showPassage(int block, const QStringList& words);

    /// Marks every match, and returns how many there are.
    int markMatches(const QString& text);
    /// Wraps round, and returns the number of the match from 1, or 0 if there is none.
    int selectNextMatch(bool forwards);

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void follow(const QUrl& link);
    void restyle();
    void fitImagesToWidth();
    void paintMarks();
    void scrollToMarkedRow();
    void scrollToBlock(const QTextBlock& block);
    QList<QTextCursor> matchesOf(const QString& text) const;

    Manual manual_;
    /// source() lags behind while a page is being loaded and announced.
    QUrl loaded_;
    QString markedRow_;
    QList<QTextCursor> matches_;
    /// Of the words that led to this page.
    QList<QTextCursor> passageMatches_;
};

} // namespace vt
