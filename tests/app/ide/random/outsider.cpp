#include "tests/app/ide/random/outsider.h"

#include "tests/app/ide/random/dice.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/oracle.h"
#include "tests/app/ide/random/project.h"

#include <filesystem>

namespace vt::test {

void Outsider::meddle(const QString& favourite) {
    const bool isKnown = Project::names().contains(favourite);
    const QString name = isKnown && !dice_.oneIn(3) ? favourite : dice_.among(Project::names());
    if (!dice_.oneIn(8)) {
        rewrite(name);
        return;
    }
    journal_.note("delete " + name + " outside");
    journal_.count("file deleted outside");
    oracle_.changeOutside([&] { QFile::remove(project_.path(name)); });
}

void Outsider::rewrite(const QString& name) {
    const bool isInPlace = dice_.oneIn(2);
    journal_.note((isInPlace ? "change " : "replace ") + name + " outside");
    journal_.count(isInPlace ? "file changed outside" : "file replaced outside");
    oracle_.changeOutside([&] {
        const QString written = project_.path(isInPlace ? name : "incoming");
        putOnDisk(written, project_.nextVersionOf(name));
        std::filesystem::rename(written.toStdString(), project_.path(name).toStdString());
    });
}

} // namespace vt::test
