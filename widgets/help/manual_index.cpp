#include "widgets/help/manual_index.h"

#include <QRegularExpression>
#include <QTextDocument>
#include <QTextTable>

namespace vt {

ManualIndex::ManualIndex(const Manual& manual) {
    for (const Manual::Page& page : manual.pages())
        addPage(page, manual.markdown(page.name));
}

void ManualIndex::addPage(const Manual::Page& page, const QString& markdown) {
    QTextDocument document;
    document.setMarkdown(markdown);
    QString place = page.title;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        const QString text = block.text().remove(QChar::ObjectReplacementCharacter).simplified();
        const int level = block.blockFormat().headingLevel();
        if (level > 1)
            place = page.title + " › " + text;
        const QTextCursor cursor(block);
        const QTextTable* table = cursor.currentTable();
        if (table == nullptr || table->cellAt(cursor).column() == 0)
            passages_.push_back(
                {page.name, place, text, block.blockNumber(), table != nullptr || level > 0 ? text : ""});
        else if (!text.isEmpty())
            passages_.back().text += "  ·  " + text;
    }
}

std::vector<ManualIndex::Passage> ManualIndex::search(const QString& query) const {
    const QStringList words = wordsOf(query);
    const QString phrase = words.join(' ');
    const QRegularExpression wholePhrase("(?<!\\w)" + QRegularExpression::escape(phrase) + "(?!\\w)",
                                         QRegularExpression::CaseInsensitiveOption);
    std::array<std::vector<Passage>, 5> byRank;
    for (const Passage& passage : passages_) {
        const auto isInText = [&](const QString& word) { return passage.text.contains(word, Qt::CaseInsensitive); };
        const auto isNear = [&](const QString& word) {
            return isInText(word) || passage.place.contains(word, Qt::CaseInsensitive);
        };
        if (std::ranges::none_of(words, isInText) || !std::ranges::all_of(words, isNear))
            continue;
        const std::array merits = {passage.subject.compare(phrase, Qt::CaseInsensitive) == 0,
                                   passage.subject.contains(phrase, Qt::CaseInsensitive),
                                   passage.text.contains(wholePhrase), std::ranges::all_of(words, isInText)};
        byRank[static_cast<std::size_t>(std::ranges::find(merits, true) - merits.begin())].push_back(passage);
    }
    std::vector<Passage> found;
    for (std::vector<Passage>& equals : byRank)
        std::ranges::move(equals, std::back_inserter(found));
    return found;
}

} // namespace vt
