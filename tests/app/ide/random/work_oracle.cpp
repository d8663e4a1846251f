#include "tests/app/ide/random/work_oracle.h"

#include "app/ide/documents/document.h"
#include "tests/app/ide/random/journal.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace vt::test {
namespace {

QByteArray workKey(const QString& path, const QByteArray& content) {
    return lastPartOf(path).toUtf8() + '/' + content;
}

/// By the format in docs/files.md.
QSet<QByteArray> workIn(const Files& copies) {
    QSet<QByteArray> work;
    for (const QByteArray& copy : copies) {
        for (const auto& element : QJsonDocument::fromJson(copy)["documents"].toArray()) {
            const QJsonObject document = element.toObject();
            const QJsonObject content = document["content"].toObject();
            work << workKey(document["path"].toString(),
                            document["type"] == "image" ? QByteArray::fromBase64(content["image"].toString().toLatin1())
                                                        : content["text"].toString().toUtf8());
        }
    }
    return work;
}

/// Really undoes, and then redoes as much.
bool undoReaches(Document& document, const QByteArray& wanted) {
    int steps = 0;
    for (; contentOf(document) != wanted && document.canTake(Document::Step::Undo); ++steps)
        document.take(Document::Step::Undo);
    const bool isReached = contentOf(document) == wanted;
    for (; steps > 0; --steps)
        document.take(Document::Step::Redo);
    return isReached;
}

} // namespace

bool WorkOracle::mayDiscard(const Tab& tab) const {
    return mayDiscardAll_ ||
           std::ranges::any_of(mayDiscard_, [&](const QString& name) { return tab.path.endsWith('/' + name); });
}

void WorkOracle::endAction() {
    mayDiscard_.clear();
    mayDiscardAll_ = false;
}

void WorkOracle::look(Tab& tab) const {
    tab.content = contentOf(*tab.document);
    const bool hasFile = tab.document->kind() == Document::Kind::File;
    const auto disk = hasFile ? contentOnDisk(tab.path) : std::nullopt;
    if (disk == tab.content || tab.document->kind() == Document::Kind::ReadOnly)
        tab.saved = tab.content;
    tab.isOnlyCopy = tab.saved != tab.content || (hasFile && !disk);
}

void WorkOracle::acceptTyping() {
    for (Tab& tab : log_.tabs()) {
        if (tab.document != nullptr && contentOf(*tab.document) != tab.content)
            look(tab);
    }
}

void WorkOracle::checkTabs() {
    for (Tab& tab : log_.tabs()) {
        const bool isGone = tab.isOnlyCopy && (tab.document == nullptr || contentOf(*tab.document) != tab.content);
        if (isGone && contentOnDisk(tab.path) != tab.content) {
            if (mayDiscard(tab))
                journal_.count("work discarded");
            else if (tab.document == nullptr)
                closedWork_.push_back(tab);
            else if (undoReaches(*tab.document, tab.content))
                journal_.count("work reached by undo");
            else
                journal_.fail("unsaved work in " + lastPartOf(tab.path) + " was replaced, and undo cannot reach it");
        }
        if (tab.document != nullptr)
            look(tab);
        else
            tab.isOnlyCopy = false;
    }
}

/// A tab that holds restored work knows what the old one knew, not the newer file that it may have opened with.
bool WorkOracle::handOver(const Tab& closed, QSet<const Tab*>& heirs) {
    // Of tabs that read alike, it is the file's own, or else the last to open that has no other work.
    const auto rank = [&](const Tab* tab) { return std::pair(tab->path == closed.path, !heirs.contains(tab)); };
    Tab* heir = nullptr;
    for (Tab& tab : log_.tabs()) {
        if (tab.document != nullptr && tab.content == closed.content &&
            lastPartOf(tab.path) == lastPartOf(closed.path) && (heir == nullptr || rank(&tab) >= rank(heir)))
            heir = &tab;
    }
    if (heir == nullptr)
        return false;
    if (!heirs.contains(heir))
        heir->knownVersions.clear();
    heirs << heir;
    heir->knownVersions += closed.knownVersions;
    heir->saved.reset();
    look(*heir);
    return true;
}

void WorkOracle::checkClosedWork() {
    if (closedWork_.empty())
        return;
    Files left;
    for (const QString& path : abandonedCopies_.keys()) {
        if (const auto copy = contentOnDisk(path))
            left[path] = *copy;
    }
    if (std::exchange(abandonedCopies_, left) != left)
        abandonedWork_ = workIn(left);
    QSet<const Tab*> heirs;
    closedWork_.remove_if([&](const Tab& closed) {
        if (abandonedWork_.contains(workKey(closed.path, closed.content)))
            return false;
        if (mayDiscard(closed))
            journal_.count("recovery copy discarded");
        else if (handOver(closed, heirs))
            journal_.count(closed.path.endsWith(".eep") ? "image restored" : "text restored");
        else if (contentOnDisk(closed.path) != closed.content)
            journal_.fail("unsaved work in " + lastPartOf(closed.path) + " is in no tab, file or recovery copy");
        return true;
    });
}

QString WorkOracle::missingFrom(const Files& storedData) const {
    const QSet<QByteArray> kept = workIn(storedData);
    for (const Tab& tab : log_.tabs()) {
        if (tab.isOnlyCopy && !kept.contains(workKey(tab.path, tab.content)))
            return lastPartOf(tab.path);
    }
    return {};
}

void WorkOracle::noteAbandonedCopies() {
    abandonedCopies_ = recoveryCopies();
    abandonedWork_ = workIn(abandonedCopies_);
}

} // namespace vt::test
