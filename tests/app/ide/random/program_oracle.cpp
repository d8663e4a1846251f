#include "tests/app/ide/random/program_oracle.h"

#include "app/ide/window/ide.h"
#include "tests/app/ide/random/files.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/project.h"
#include "tests/app/ide/random/tab_log.h"
#include "tests/app/ide/window/ide_driver.h"
#include "widgets/panel/front_panel.h"
#include "widgets/timeline/timeline_view.h"

#include <QAction>
#include <QFileInfo>

namespace vt::test {
namespace {

QByteArray mainTextOf(const Module& module) {
    return QByteArray::fromStdString(std::string(module.program->files.front()->text()));
}

int levelAfterFirstInstruction(const Machine& atPowerOn) {
    const std::unique_ptr<Machine> copy = atPowerOn.clone();
    Probes none;
    copy->run({.steps = 1}, none);
    return copy->lights()[0];
}

int firstLevelIn(const QByteArray& csv) {
    for (const QByteArray& row : csv.split('\n')) {
        if (const int level = row.split(',').value(1).toInt(); level > 0)
            return level;
    }
    return 0;
}

bool statusNames(const QString& status, const QString& name) {
    if (status.startsWith("Stopped"))
        return status.contains("  " + name + " is ready");
    // An end that lies on no line has no place to name.
    if (status.startsWith("Finished  ·"))
        return status.section("  ·  ", 1, 1) == name;
    // What follows the dot may name other files.
    const QString state = status.section("  ·", 0, 0).remove(", waiting for input");
    return state.contains(" in ") || state.startsWith("Running") ? state.endsWith(' ' + name)
                                                                 : state.contains(' ' + name + ':');
}

} // namespace

void ProgramOracle::watch(const IdeDriver& ide) {
    ide_ = &ide;
    inMachine_.reset();
    QObject::connect(ide.find<QAction>("exportShow"), &QAction::triggered, [this] {
        examineMachine();
        toExport_ = inMachine_;
        // A poke or Set Next Statement may have kept the signature from showing.
        if (toExport_ && ide_->frame().recording->events.endIndex() > 0)
            toExport_->signature.reset();
    });
}

void ProgramOracle::examineMachine() {
    const Frame& frame = ide_->frame();
    if (frame.machine() == nullptr)
        inMachine_.reset();
    if (frame.machine() == nullptr || (inMachine_ && inMachine_->run == frame.run))
        return;
    const Machine& atPowerOn = frame.recording->snapshots.front().state->machine();
    const std::vector<Module>& modules = frame.code->modules();
    const auto own = std::ranges::find_if(modules, [](const Module& module) { return module.region.name.empty(); });
    inMachine_ = {frame.run, {}, {}};
    if (own != modules.end()) {
        inMachine_->origin = mainTextOf(*own);
        if (own->program->bytes != atPowerOn.codeOf(own->region))
            journal_.fail("the code in the machine is not that of its source");
    } else if (const auto storage = atPowerOn.storage()) {
        const Bytes eeprom = atPowerOn.peek(storage->range);
        inMachine_->origin = QByteArray(reinterpret_cast<const char*>(eeprom.data()), std::ssize(eeprom));
        journal_.count("image in the machine");
    }
    if (const Module* first = frame.code->moduleAt(atPowerOn.pc()))
        inMachine_->signature = Project::signatureOf(mainTextOf(*first));
    if (!inMachine_->signature)
        return;
    journal_.count("signed show in the machine");
    if (const int level = levelAfterFirstInstruction(atPowerOn); level != inMachine_->signature)
        journal_.fail(QString("the machine plays show %1 in place of %2").arg(level).arg(*inMachine_->signature));
}

void ProgramOracle::check() {
    examineMachine();
    const Views& views = ide_->window->ide().views;
    const QString name = views.panel->programName();
    const QString status = ide_->status();
    if (views.timeline->programName() != name || !(name.isEmpty() ? status == "Stopped" : statusNames(status, name)))
        journal_.fail(QString("the panel names '%1', the timeline '%2' and the status bar '%3'")
                          .arg(name, views.timeline->programName(), status));
    else if (inMachine_ ? !log_.hasHeld(name, inMachine_->origin) : !name.isEmpty())
        journal_.fail(QString("the window names '%1', which never held what is in the machine: '%2'")
                          .arg(name, inMachine_ ? inMachine_->origin.left(40).simplified() : "nothing"));
}

void ProgramOracle::checkExport(const QString& shown, const QString& path) {
    const QString name = shown.section(',', 0, 0);
    if (!toExport_ || !log_.hasHeld(name, toExport_->origin) ||
        QFileInfo(path).completeBaseName() != QFileInfo(name).completeBaseName()) {
        journal_.fail(QString("'%1' was exported as %2, but was not in the machine").arg(name, lastPartOf(path)));
    } else if (toExport_->signature) {
        journal_.count("signed show exported");
        if (const int level = firstLevelIn(contentOnDisk(path).value_or("")); level != toExport_->signature)
            journal_.fail(
                QString("%1 holds show %2, but %3 is show %4")
                    .arg(lastPartOf(path), QString::number(level), name, QString::number(*toExport_->signature)));
    }
}

} // namespace vt::test
