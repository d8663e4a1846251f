#pragma once

#include <QDir>

namespace vt {

class Target;

/// The Markdown pages in a folder, and a generated reference/<id>.md for each target.
class Manual {
public:
    struct Page {
        /// Relative to the folder: "tutorial.md".
        QString name;
        /// Its first heading.
        QString title;
        /// The heading that the contents put it under.
        QString part;
    };

    explicit Manual(const QString& folder) : folder_(folder) {}

    static QString referenceName(const Target& target);

    /// In the order in which the author of a show needs them: the tutorial first, other machines and internals last.
    std::vector<Page> pages() const;
    /// A page that is not there is replaced by one that says so.
    QString markdown(const QString& name) const;
    QString pathOf(const QString& name) const { return folder_.filePath(name); }

private:
    QDir folder_;
};

} // namespace vt
