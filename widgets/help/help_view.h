// The built-in manual: its contents and search, the page, and a search in that. It can be docked or be a window.
#pragma once

#include <QWidget>

class QLabel;
class QLineEdit;
class QToolBar;

namespace vt {

class ContentsPane;
class PageView;
class Target;

class HelpView : public QWidget {
    Q_OBJECT

public:
    /// `folder` holds the Markdown pages and their pictures, as ":/docs" does.
    explicit HelpView(const QString& folder, QWidget* parent = nullptr);

    /// "tutorial.md", "reference/vtree.md" or "language.md#operands".
    void showPage(const QString& name);
    /// Opens the target's reference at that word. False, with the reference at its top, if it has no such word.
    /// A language with no reference opens its manual page.
    bool showWord(const Target& target, const QString& word);
    QString pageName() const;

    QSize sizeHint() const override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    QToolBar* createToolBar();
    void followPage();
    void selectMatch(bool forwards);

    ContentsPane* contents_;
    PageView* page_;
    QLineEdit* search_;
    QLabel* matchLabel_;
    int matchCount_ = 0;
};

} // namespace vt
