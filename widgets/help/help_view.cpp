#include "widgets/help/help_view.h"

#include "core/targets.h"
#include "widgets/help/contents_pane.h"
#include "widgets/help/page_view.h"
#include "widgets/lists/list_view.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QLineEdit>
#include <QScrollBar>
#include <QSplitter>
#include <QToolBar>

namespace vt {

HelpView::HelpView(const QString& folder, QWidget* parent)
    : QWidget(parent), contents_(new ContentsPane(Manual(folder), this)), page_(new PageView(Manual(folder), this)),
      search_(new QLineEdit(this)), matchLabel_(new QLabel(this)) {
    setObjectName("helpView");
    setWindowTitle(tr("Manual"));
    setFocusProxy(page_);
    const int line = fontMetrics().height();

    auto* reader = new QWidget(this);
    auto* column = new QVBoxLayout(reader);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(createToolBar());
    column->addWidget(page_, 1);
    auto* splitter = new QSplitter(this);
    splitter->addWidget(contents_);
    splitter->addWidget(reader);
    splitter->setChildrenCollapsible(false);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({line * 19, line * 44});
    auto* whole = new QVBoxLayout(this);
    whole->setContentsMargins({});
    whole->addWidget(splitter);

    connect(contents_, &ContentsPane::pageChosen, this, &HelpView::showPage);
    connect(contents_, &ContentsPane::passageChosen, this,
            [this](const ManualIndex::Passage& passage, const QStringList& words) {
                if (pageName() != passage.page)
                    showPage(passage.page);
                page_->showPassage(passage.block, words);
            });
    connect(contents_, &ContentsPane::accepted, page_, qOverload<>(&QWidget::setFocus));
    connect(page_, &PageView::sourceChanged, this, &HelpView::followPage);
    connect(search_, &QLineEdit::textChanged, this, [this](const QString& text) {
        matchCount_ = page_->markMatches(text);
        selectMatch(true);
    });
    connect(search_, &QLineEdit::returnPressed, this,
            [this] { selectMatch(!QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier)); });
}

QSize HelpView::sizeHint() const {
    return {fontMetrics().height() * 63, fontMetrics().height() * 38};
}

QToolBar* HelpView::createToolBar() {
    const auto add = [this](const char* name, const QString& text, const QString& icon, const QKeySequence& keys,
                            auto act) {
        QAction* action = addLocalAction(this, name, text, text, icon, keys);
        connect(action, &QAction::triggered, this, act);
        return action;
    };
    QAction* back = add("helpBack", tr("Back"), {}, QKeySequence::Back, [this] { page_->backward(); });
    QAction* forward = add("helpForward", tr("Forward"), {}, QKeySequence::Forward, [this] { page_->forward(); });
    back->setEnabled(false);
    forward->setEnabled(false);
    connect(page_, &PageView::backwardAvailable, back, &QAction::setEnabled);
    connect(page_, &PageView::forwardAvailable, forward, &QAction::setEnabled);
    add("helpFind", tr("Find"), {}, QKeySequence::Find, [this] {
        search_->setFocus();
        search_->selectAll();
    });

    add("helpSearchManual", tr("Search the Manual"), {}, Qt::CTRL | Qt::Key_K, [this] { contents_->startSearch(); });

    search_->setObjectName("helpSearch");
    search_->setPlaceholderText(tr("Find in this page (Ctrl+F)"));
    search_->setAccessibleName(tr("Find in this page"));
    search_->setClearButtonEnabled(true);
    matchLabel_->setObjectName("helpMatches");
    matchLabel_->setAlignment(Qt::AlignCenter);
    matchLabel_->setMinimumWidth(fontMetrics().horizontalAdvance(tr("No matches")) + fontMetrics().height());

    QToolBar* bar = makeToolBar(this, {back, forward});
    const int gap = fontMetrics().height() / 4;
    bar->layout()->setContentsMargins(gap, gap, 0, gap);
    bar->addWidget(search_);
    bar->addAction(
        add("helpPrevious", tr("Previous Match"), "up", Qt::SHIFT | Qt::Key_F3, [this] { selectMatch(false); }));
    bar->addAction(add("helpNext", tr("Next Match"), "down", Qt::Key_F3, [this] { selectMatch(true); }));
    bar->addWidget(matchLabel_);
    return bar;
}

void HelpView::showPage(const QString& name) {
    page_->showPage(name);
}

bool HelpView::showWord(const Target& target, const QString& word) {
    if (findTarget(target.info().id) == nullptr) {
        showPage(QString::fromStdString(target.info().manualPages.front()));
        return false;
    }
    const Word* found = target.findWord(word.toStdString());
    if (pageName() != Manual::referenceName(target))
        showPage(Manual::referenceName(target));
    page_->verticalScrollBar()->setValue(0);
    page_->markRow(found != nullptr ? QString::fromStdString(found->name) : QString());
    return found != nullptr;
}

QString HelpView::pageName() const {
    return page_->pageName();
}

void HelpView::followPage() {
    contents_->setCurrentPage(pageName());
    matchCount_ = page_->markMatches(search_->text());
    matchLabel_->setText(search_->text().isEmpty() ? QString() : tr("%1 found").arg(matchCount_));
}

void HelpView::selectMatch(bool forwards) {
    if (const int number = page_->selectNextMatch(forwards); number > 0)
        matchLabel_->setText(tr("%1 of %2").arg(number).arg(matchCount_));
    else
        matchLabel_->setText(search_->text().isEmpty() ? QString() : tr("No matches"));
}

void HelpView::showEvent(QShowEvent* event) {
    if (isWindow() && !event->spontaneous())
        page_->setFocus();
    if (pageName().isEmpty())
        showPage("tutorial.md");
}

} // namespace vt
