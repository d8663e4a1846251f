#include "widgets/editor/find_bar.h"

#include "widgets/editor/editor_style.h"
#include "widgets/editor/text_search.h"
#include "widgets/theme/theme.h"

#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace vt {

FindBar::FindBar(SourceText& text, QWidget* parent)
    : QWidget(parent), text_(text), find_(createField("findText", tr("Find"))),
      replacement_(createField("replaceText", tr("Replace with"))),
      matchCase_(createButton("matchCase", "Aa", tr("Match case"))),
      wholeWords_(createButton("wholeWords", tr("Word"), tr("Whole words only"))),
      regularExpression_(createButton("regularExpression", ".*", tr("Regular expression"))), count_(new QLabel(this)),
      replaceButtons_(new QWidget(this)) {
    setObjectName("findBar");
    count_->setObjectName("matchCount");
    count_->setTextFormat(Qt::PlainText);
    count_->setAlignment(Qt::AlignCenter);
    count_->setMinimumWidth(fontMetrics().horizontalAdvance(tr("No matches")));
    layOut();
    hide();

    connect(find_, &QLineEdit::textEdited, this, &FindBar::searchAsTyped);
    for (QToolButton* option : {matchCase_, wholeWords_, regularExpression_}) {
        option->setCheckable(true);
        connect(option, &QToolButton::toggled, this, &FindBar::searchAsTyped);
    }
    constexpr int searchDelayMilliseconds = 100;
    searchAgain_.setSingleShot(true);
    searchAgain_.setInterval(searchDelayMilliseconds);
    connect(&searchAgain_, &QTimer::timeout, this, &FindBar::search);
    connect(&text, &SourceText::changed, this, [this] {
        if (!isHidden())
            searchAgain_.start();
    });
}

QToolButton* FindBar::createButton(const char* name, const QString& text, const QString& tip) {
    auto* button = new QToolButton(this);
    button->setObjectName(name);
    button->setText(text);
    button->setToolTip(tip);
    button->setAccessibleName(tip);
    button->setAutoRaise(true);
    return button;
}

QLineEdit* FindBar::createField(const char* name, const QString& purpose) {
    auto* field = new QLineEdit(this);
    field->setObjectName(name);
    field->setPlaceholderText(purpose);
    field->setAccessibleName(purpose);
    return field;
}

void FindBar::layOut() {
    const auto addButton = [this](QLayout* row, QToolButton* button, const char* icon, auto act) {
        if (icon != nullptr)
            button->setIcon(themedIcon(icon));
        connect(button, &QToolButton::clicked, this, act);
        row->addWidget(button);
    };
    auto* findRow = new QHBoxLayout;
    for (QWidget* widget : std::initializer_list<QWidget*>{matchCase_, wholeWords_, regularExpression_, count_})
        findRow->addWidget(widget);
    addButton(findRow, createButton("previousMatch", {}, tr("Previous match")), "up", [this] { findNext(true); });
    addButton(findRow, createButton("nextMatch", {}, tr("Next match")), "down", [this] { findNext(); });
    addButton(findRow, createButton("closeFind", {}, tr("Close")), "close", &FindBar::dismiss);

    auto* replaceRow = new QHBoxLayout(replaceButtons_);
    replaceRow->setContentsMargins({});
    addButton(replaceRow, createButton("replaceOne", tr("Replace"), tr("Replace this match")), nullptr,
              &FindBar::replaceOne);
    addButton(replaceRow, createButton("replaceAll", tr("Replace All"), tr("Replace every match")), nullptr,
              &FindBar::replaceAll);
    replaceRow->addStretch();

    const int gap = fontMetrics().height() / 4;
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(gap, gap, gap, gap);
    grid->setSpacing(gap / 2);
    grid->addWidget(find_, 0, 0);
    grid->addLayout(findRow, 0, 1);
    grid->addWidget(replacement_, 1, 0);
    grid->addWidget(replaceButtons_, 1, 1);
    grid->setColumnStretch(0, 1);
}

void FindBar::open(bool withReplace) {
    const TextRange selection = text_.selection();
    const TextRange seed = selection.start < selection.end ? selection : text_.nameAround(text_.caret());
    if (seed.start < seed.end && text_.lineOf(seed.start) == text_.lineOf(seed.end) &&
        (isHidden() || text_.hasFocus())) {
        const QString literal = QString::fromStdString(text_.utf8(seed));
        find_->setText(regularExpression_->isChecked() ? QRegularExpression::escape(literal) : literal);
    }
    replacement_->setVisible(withReplace);
    replaceButtons_->setVisible(withReplace);
    show();
    find_->setFocus();
    find_->selectAll();
    search();
}

void FindBar::dismiss() {
    if (isHidden())
        return;
    text_.setFocus();
    hide();
    searchAgain_.stop();
    matches_.clear();
    markMatches();
}

void FindBar::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape)
        dismiss();
    else if (isEnter && replacement_->hasFocus())
        event->modifiers().testFlag(Qt::ControlModifier) ? replaceAll() : replaceOne();
    else if (isEnter)
        findNext(event->modifiers().testFlag(Qt::ShiftModifier));
    else
        QWidget::keyPressEvent(event);
}

void FindBar::search() {
    searchAgain_.stop();
    const bool isExpression = regularExpression_->isChecked();
    QString source = isExpression ? find_->text() : QRegularExpression::escape(find_->text());
    if (wholeWords_->isChecked())
        source = "(?<!\\w)(?:" + source + ")(?!\\w)";
    QRegularExpression::PatternOptions options =
        QRegularExpression::MultilineOption | QRegularExpression::UseUnicodePropertiesOption;
    options.setFlag(QRegularExpression::CaseInsensitiveOption, !matchCase_->isChecked());
    const QRegularExpression pattern("(*LF)" + source, options);

    patternError_ = pattern.isValid() ? QString() : pattern.errorString();
    matches_.clear();
    if (pattern.isValid() && !find_->text().isEmpty())
        matches_ = findMatches(text_.utf8(), pattern, {replacement_->text(), isExpression, text_.lineEnding()});
    markMatches();
    showCount();
}

void FindBar::searchAsTyped() {
    search();
    selectFrom(text_.selection().start, false);
}

void FindBar::findNext(bool backwards) {
    if (find_->text().isEmpty()) {
        open(false);
        return;
    }
    search();
    const TextRange selection = text_.selection();
    // An empty match at the cursor would be found again for ever.
    const bool isAtEmptyMatch = selection.isEmpty() && selectedMatch() != matches_.end();
    selectFrom(backwards ? selection.start : selection.end + (isAtEmptyMatch ? 1 : 0), backwards);
}

void FindBar::selectFrom(long position, bool backwards) {
    if (matches_.empty())
        return;
    const long next = std::partition_point(matches_.begin(), matches_.end(),
                                           [position](const TextEdit& match) { return match.range.start < position; }) -
                      matches_.begin();
    const long count = std::ssize(matches_);
    text_.select(matches_[static_cast<std::size_t>((next + (backwards ? count - 1 : 0)) % count)].range);
    showCount();
}

void FindBar::markMatches() {
    constexpr std::size_t mostMarked = 10000;
    text_.send(SourceText::SCI_SETINDICATORCURRENT, MatchIndicator);
    text_.send(SourceText::SCI_INDICATORCLEARRANGE, 0, text_.length());
    if (isHidden() || matches_.size() > mostMarked)
        return;
    for (const TextEdit& match : matches_)
        text_.send(SourceText::SCI_INDICATORFILLRANGE, match.range.start, match.range.end - match.range.start);
}

std::vector<TextEdit>::const_iterator FindBar::selectedMatch() const {
    return text_.hasSeveralSelections() ? matches_.end()
                                        : std::ranges::find(matches_, text_.selection(), &TextEdit::range);
}

void FindBar::showCount() {
    const auto current = selectedMatch();
    count_->setToolTip(patternError_);
    if (!patternError_.isEmpty())
        count_->setText(tr("Bad pattern"));
    else if (matches_.empty())
        count_->setText(find_->text().isEmpty() ? QString() : tr("No matches"));
    else if (current == matches_.end())
        count_->setText(tr("%1 found").arg(matches_.size()));
    else
        count_->setText(tr("%1 of %2").arg(current - matches_.begin() + 1).arg(matches_.size()));
}

void FindBar::replaceOne() {
    search();
    if (const auto match = selectedMatch(); match != matches_.end())
        text_.type({*match});
    findNext();
}

void FindBar::replaceAll() {
    search();
    const std::size_t replaced = matches_.size();
    text_.applyEdits(matches_);
    search();
    count_->setText(tr("%1 replaced").arg(replaced));
}

} // namespace vt
