// Find and replace, as a bar under the editor.
#pragma once

#include "widgets/editor/source_text.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QToolButton;

namespace vt {

class FindBar : public QWidget {
    Q_OBJECT
public:
    explicit FindBar(SourceText& text, QWidget* parent = nullptr);

    /// Starts from the selection, or the name at the cursor.
    void open(bool withReplace);
    void dismiss();
    /// Wraps round at the ends.
    void findNext(bool backwards = false);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QToolButton* createButton(const char* name, const QString& text, const QString& tip);
    QLineEdit* createField(const char* name, const QString& purpose);
    void layOut();
    void search();
    void searchAsTyped();
    void selectFrom(long position, bool backwards);
    std::vector<TextEdit>::const_iterator selectedMatch() const;
    void markMatches();
    void showCount();
    void replaceOne();
    void replaceAll();

    SourceText& text_;
    QLineEdit* find_;
    QLineEdit* replacement_;
    QToolButton* matchCase_;
    QToolButton* wholeWords_;
    QToolButton* regularExpression_;
    QLabel* count_;
    QWidget* replaceButtons_;
    /// Each with what would replace it.
    std::vector<TextEdit> matches_;
    QString patternError_;
    QTimer searchAgain_;
};

} // namespace vt
