#include "widgets/help/contents_pane.h"

#include "widgets/help/result_list.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>

namespace vt {

ContentsPane::ContentsPane(Manual manual, QWidget* parent)
    : QWidget(parent), manual_(std::move(manual)), query_(new QLineEdit(this)), resultCount_(new QLabel(this)),
      pages_(new QListWidget(this)), results_(new ResultList(this)) {
    query_->setObjectName("helpQuery");
    query_->setAccessibleName(tr("Search the manual"));
    query_->setPlaceholderText(tr("Search the manual (Ctrl+K)"));
    query_->setClearButtonEnabled(true);
    resultCount_->setObjectName("helpResultCount");
    resultCount_->setForegroundRole(QPalette::PlaceholderText);
    listPages();

    const int gap = fontMetrics().height() / 4;
    auto* header = new QHBoxLayout;
    header->setContentsMargins(gap, gap, gap, gap);
    header->setSpacing(gap);
    header->addWidget(query_, 1);
    header->addWidget(resultCount_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(header);
    column->addWidget(pages_, 1);
    column->addWidget(results_, 1);
    search({});

    for (QWidget* widget : std::initializer_list<QWidget*>{query_, pages_, results_})
        widget->installEventFilter(this);
    connect(query_, &QLineEdit::textChanged, this, &ContentsPane::search);
    connect(results_, &QListWidget::currentRowChanged, this, &ContentsPane::chooseResult);
    connect(results_, &QListWidget::clicked, this, &ContentsPane::chooseResult);
    connect(pages_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item != nullptr && item->data(Qt::UserRole) != currentPage_)
            emit pageChosen(item->data(Qt::UserRole).toString());
    });
}

void ContentsPane::listPages() {
    pages_->setObjectName("helpPages");
    pages_->setAccessibleName(tr("Pages"));
    pages_->setFrameShape(QFrame::NoFrame);
    pages_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    const int line = fontMetrics().height();
    QFont bold;
    bold.setBold(true);
    QString part;
    for (const Manual::Page& page : manual_.pages()) {
        if (std::exchange(part, page.part) != page.part) {
            auto* heading = new QListWidgetItem(part, pages_);
            heading->setFlags(Qt::NoItemFlags);
            heading->setFont(bold);
            heading->setTextAlignment(Qt::AlignLeft | Qt::AlignBottom);
            heading->setSizeHint({0, line * 7 / 4});
        }
        auto* item = new QListWidgetItem(page.title, pages_);
        item->setData(Qt::UserRole, page.name);
        item->setSizeHint({0, line * 4 / 3});
    }
}

void ContentsPane::setCurrentPage(const QString& name) {
    currentPage_ = name;
    int row = pages_->count() - 1;
    while (row >= 0 && pages_->item(row)->data(Qt::UserRole) != name)
        --row;
    pages_->setCurrentRow(row);
}

void ContentsPane::startSearch() {
    query_->setFocus();
    query_->selectAll();
}

void ContentsPane::search(const QString& query) {
    const QStringList words = ManualIndex::wordsOf(query);
    pages_->setVisible(words.isEmpty());
    results_->setVisible(!words.isEmpty());
    resultCount_->setVisible(!words.isEmpty());
    if (words.isEmpty())
        return;
    if (!index_)
        index_.emplace(manual_);
    results_->setResults(index_->search(query), words);
    resultCount_->setText(tr("%1 found").arg(results_->count()));
}

void ContentsPane::chooseResult() {
    if (results_->currentRow() >= 0)
        emit passageChosen(results_->passage(results_->currentRow()), ManualIndex::wordsOf(query_->text()));
}

bool ContentsPane::eventFilter(QObject* watched, QEvent* event) {
    return event->type() == QEvent::KeyPress && handleKey(watched, *static_cast<QKeyEvent*>(event));
}

bool ContentsPane::handleKey(QObject* receiver, QKeyEvent& event) {
    switch (event.key()) {
    case Qt::Key_Up:
    case Qt::Key_Down:
    case Qt::Key_PageUp:
    case Qt::Key_PageDown:
        return receiver == query_ && QCoreApplication::sendEvent(results_->isVisible() ? results_ : pages_, &event);
    case Qt::Key_Return:
    case Qt::Key_Enter:
        if (results_->isVisible() && results_->currentRow() < 0)
            results_->setCurrentRow(0);
        if (!results_->isVisible() || results_->count() > 0)
            emit accepted();
        return true;
    case Qt::Key_Escape:
        if (query_->text().isEmpty())
            return false;
        query_->setFocus();
        query_->clear();
        return true;
    default: return false;
    }
}

} // namespace vt
