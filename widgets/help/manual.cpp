#include "widgets/help/manual.h"

#include "core/target/reference.h"
#include "core/targets.h"

#include <QRegularExpression>

namespace vt {
namespace {

struct ManualPart {
    QString title;
    QStringList pages;
};

QStringList pagesAbout(const Target& target) {
    QStringList names;
    for (const std::string& name : target.info().manualPages)
        names << QString::fromStdString(name);
    return names << Manual::referenceName(target);
}

std::vector<ManualPart> manualParts() {
    QStringList companions;
    for (const Target* target : allTargets().subspan(1))
        companions << pagesAbout(*target);
    // A page that several machines share follows them all.
    std::stable_partition(companions.begin(), companions.end(),
                          [all = companions](const QString& name) { return all.count(name) == 1; });
    companions.removeDuplicates();
    return {{QObject::tr("Making a show"), {"tutorial.md", "editor.md", "debugger.md", "files.md"}},
            {QObject::tr("The vTree"), pagesAbout(defaultTarget())},
            {QObject::tr("Storing and playing"), {"eeprom.md", "outputs.md", "command-line.md", "installing.md"}},
            {QObject::tr("Other machines"), companions},
            {QObject::tr("Internals"), {"architecture.md", "performance.md"}}};
}

} // namespace

QString Manual::referenceName(const Target& target) {
    return QString::fromStdString("reference/" + target.info().id + ".md");
}

std::vector<Manual::Page> Manual::pages() const {
    QStringList present = folder_.entryList({"*.md"}, QDir::Files, QDir::Name);
    for (const Target* target : allTargets())
        present << referenceName(*target);
    std::vector<ManualPart> parts = manualParts();
    // A page that no part names must still be found.
    for (const QString& name : present) {
        if (std::ranges::none_of(parts, [&](const ManualPart& part) { return part.pages.contains(name); }))
            parts.front().pages << name;
    }

    std::vector<Page> pages;
    for (const ManualPart& part : parts) {
        for (const QString& name : part.pages) {
            if (!present.contains(name))
                continue;
            static const QRegularExpression heading("^# +(.+)$", QRegularExpression::MultilineOption);
            const QString title = heading.match(markdown(name)).captured(1).remove('`').remove('\\').trimmed();
            pages.push_back({name, title.isEmpty() ? name : title, part.title});
        }
    }
    return pages;
}

QString Manual::markdown(const QString& name) const {
    for (const Target* target : allTargets()) {
        if (name == referenceName(*target))
            return QString::fromStdString(referenceMarkdown(*target));
    }
    QFile file(pathOf(name));
    if (name.endsWith(".md") && file.open(QIODevice::ReadOnly))
        return QString::fromUtf8(file.readAll());
    return QObject::tr("# No such page\n\n`%1` is not part of the built-in manual.\n").arg(QString(name).remove('`'));
}

} // namespace vt
