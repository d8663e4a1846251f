// The dialogs that ask which file, and the texts that name files in them.
#pragma once

#include <QStringList>

#include <string>
#include <vector>

class QWidget;

namespace vt {

class Target;

QString sourceFilter(const Target& target);
QString imageFilter();
QString intelHexFilter();
/// Everything that the IDE opens, and then each kind alone.
QString openableFilter();

/// A name a line, for a message box. A list too long for the screen ends with a count.
QString listOfNames(QStringList names);

/// These two add "All files" to a filter.
std::vector<std::string> askFilesToOpen(QWidget* parent, const QString& title, const QString& folder,
                                        const QString& filter = {});
/// Canonical, or empty if cancelled. A name with no extension gets this one before the dialog asks about overwriting.
std::string askPathToSave(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter = {},
                          const std::string& extension = {});

} // namespace vt
