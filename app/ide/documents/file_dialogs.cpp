#include "app/ide/documents/file_dialogs.h"

#include "core/source/files.h"
#include "core/source/hex_signs.h"
#include "core/targets.h"

#include <QFileDialog>

namespace vt {
namespace {

QString filterFor(const QString& description, const std::vector<std::string>& extensions) {
    QStringList patterns;
    // Some file dialogs tell upper case from lower.
    for (const std::string& extension : extensions) {
        if (const QString pattern = '*' + QString::fromStdString(extension); !extension.empty())
            patterns << pattern << pattern.toUpper();
    }
    return QString("%1 (%2)").arg(description, patterns.join(' '));
}

QString withAllFiles(const QString& filter) {
    return (filter.isEmpty() ? QString() : filter + ";;") + QObject::tr("All files (*)");
}

} // namespace

QString sourceFilter(const Target& target) {
    return filterFor(QObject::tr("%1 sources").arg(target.info().name.c_str()), {target.info().sourceExtension});
}

QString imageFilter() {
    return filterFor(QObject::tr("EEPROM images"), {".eep"});
}

QString intelHexFilter() {
    return filterFor(QObject::tr("Intel HEX"), {hexExtensions.begin(), hexExtensions.end()});
}

QString openableFilter() {
    std::vector<std::string> known = {".h", ".inc", ".bin", ".eep"};
    known.insert(known.end(), hexExtensions.begin(), hexExtensions.end());
    QStringList filters;
    for (const Target* target : allTargets()) {
        known.insert(known.end(), {target->info().sourceExtension, target->info().codeExtension});
        filters << sourceFilter(*target);
    }
    filters.prepend(filterFor(QObject::tr("Sources, machine code and images"), known));
    return (filters << imageFilter() << intelHexFilter()).join(";;");
}

QString listOfNames(QStringList names) {
    constexpr qsizetype mostNames = 16;
    if (const qsizetype others = names.size() - mostNames; others > 1)
        names = names.mid(0, mostNames) << QObject::tr("and %1 more").arg(others);
    return names.join('\n');
}

std::vector<std::string> askFilesToOpen(QWidget* parent, const QString& title, const QString& folder,
                                        const QString& filter) {
    QFileDialog dialog(parent, title, folder, withAllFiles(filter));
    dialog.setFileMode(QFileDialog::ExistingFiles);
    dialog.setOption(QFileDialog::HideNameFilterDetails);
    std::vector<std::string> paths;
    for (const QString& path : dialog.exec() == QDialog::Accepted ? dialog.selectedFiles() : QStringList())
        paths.push_back(path.toStdString());
    return paths;
}

std::string askPathToSave(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter,
                          const std::string& extension) {
    QFileDialog dialog(parent, title, suggestion, withAllFiles(filter));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QString::fromStdString(extension));
    if (dialog.exec() != QDialog::Accepted)
        return {};
    return canonicalPath(dialog.selectedFiles().value(0).toStdString());
}

} // namespace vt
