#pragma once

#include "widgets/help/manual_index.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QListWidget;

namespace vt {

class ResultList;

/// The manual's contents, under a field that searches all of it. Results take the place of the contents.
///
/// From the field, Up and Down go through the results, Enter moves on to the page, and Escape empties it.
class ContentsPane : public QWidget {
    Q_OBJECT

public:
    ContentsPane(Manual manual, QWidget* parent);

    /// Marks it in the contents, without a signal.
    void setCurrentPage(const QString& name);
    void startSearch();

signals:
    void pageChosen(const QString& name);
    void passageChosen(const vt::ManualIndex::Passage& passage, const QStringList& words);
    /// The user has finished choosing, and wants to read.
    void accepted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void listPages();
    void search(const QString& query);
    void chooseResult();
    bool handleKey(QObject* receiver, QKeyEvent& event);

    Manual manual_;
    /// Made at the first search.
    std::optional<ManualIndex> index_;
    QLineEdit* query_;
    QLabel* resultCount_;
    QListWidget* pages_;
    ResultList* results_;
    QString currentPage_;
};

} // namespace vt
