#pragma once

#include "widgets/help/manual.h"

namespace vt {

/// The text of a whole manual, for searching.
class ManualIndex {
public:
    /// A heading, paragraph, line of code or table row.
    struct Passage {
        QString page;
        /// "Running and debugging › Stepping"
        QString place;
        QString text;
        /// The number of its first block in the page's document.
        int block = 0;
        /// What it is about: the whole of a heading, or a row's first cell. Otherwise empty.
        QString subject;
    };

    explicit ManualIndex(const Manual& manual);

    static QStringList wordsOf(const QString& query) { return query.simplified().split(' ', Qt::SkipEmptyParts); }

    /// Passages that have every word, in any case; the page's title or the heading may supply all but one. Those about
    /// the query come first, then those with the very phrase, and equals are in the order of the contents.
    std::vector<Passage> search(const QString& query) const;

private:
    void addPage(const Manual::Page& page, const QString& markdown);

    std::vector<Passage> passages_;
};

} // namespace vt
