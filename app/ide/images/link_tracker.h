// Keeps the sources of an image's files built, on the assembler's thread, and so knows which files are out of date.
#pragma once

#include "app/ide/images/linked_image.h"

#include <QTimer>

#include <set>

namespace vt {

class ImageHistory;
class Workspace;

class LinkTracker : public QObject {
    Q_OBJECT
public:
    using Callback = std::function<void(const std::vector<Build>&)>;

    LinkTracker(Workspace& workspace, const ImageHistory& history);

    /// From the present text, with open buffers winning over the disk. Calls back later, in the order of asking.
    void build(std::vector<Recipe> recipes, Callback done);
    /// It looks at the disk first.
    void buildAllLinked(Callback done);

    /// As of the last build. A file with no link, or none yet, counts as current.
    LinkState stateOf(const eeprom::Entry& file) const;
    /// Each source that the image no longer matches. One that is missing holds nothing newer, and is left out.
    std::vector<std::string> changedSources() const;

signals:
    void statesChanged();

private:
    std::set<Recipe> linkedRecipes() const;
    void outdate(const std::string& path);
    void schedule();
    void buildOutdated();
    void keep(const std::vector<Build>& builds);

    Workspace& workspace_;
    const ImageHistory& history_;
    std::map<Recipe, Build> builds_;
    /// Built or being built since their files last changed.
    std::set<Recipe> fresh_;
    int buildsUnderWay_ = 0;
    QTimer pause_;
};

} // namespace vt
