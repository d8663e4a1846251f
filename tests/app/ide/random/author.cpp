#include "tests/app/ide/random/author.h"

#include "app/ide/documents/opener.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "tests/app/ide/random/dice.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/oracle.h"
#include "tests/app/ide/random/outsider.h"
#include "tests/app/ide/random/project.h"
#include "tests/app/ide/random/stage.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/editor/code_editor.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/hex/hex_editor.h"

#include <QAction>
#include <QtTest/qtest_widgets.h>

namespace vt::test {

void Author::act() {
    const auto choosing = [this](const char* action) { return [this, action] { trigger(action); }; };
    const struct {
        int weight;
        const char* name;
        std::function<void()> act;
    } habits[] = {
        {28, "open", [this] { open(Project::names() << "tree.eep"); }},
        {26, "edit", [this] { edit(); }},
        {10, "break on a new line",
         [this] {
             edit();
             trigger("toggleBreakpoint");
         }},
        {28, "meddle", [this] { outsider_.meddle(stage_.ide().currentTab()); }},
        {20, "save", choosing("saveFile")},
        {2, "save all", choosing("saveAll")},
        {2, "save as", choosing("saveFileAs")},
        {10, "close", choosing("closeFile")},
        {6, "settle a conflict", [this] { settleConflict(); }},
        {3, "close all", choosing("closeAll")},
        {8, "run", choosing("run")},
        {16, "open and run",
         [this] {
             open(Project::names().filter(".q"));
             trigger("run");
         }},
        {18, "switch tabs", [this] { switchTab(); }},
        {6, "toggle a breakpoint",
         [this] {
             goToSomeLine();
             trigger("toggleBreakpoint");
         }},
        {14, "export", choosing("exportShow")},
        {3, "kill", [this] { endAndRestart(true); }},
        {4, "quit", [this] { endAndRestart(false); }},
    };
    int total = 0;
    for (const auto& habit : habits)
        total += habit.weight;
    const auto* habit = habits;
    for (int roll = dice_.below(total); roll >= habit->weight; ++habit)
        roll -= habit->weight;
    journal_.beginAction(QString("%1, in '%2'").arg(habit->name, stage_.ide().currentTab()));
    habit->act();
}

void Author::trigger(const QString& action) {
    stage_.ide().find<QAction>(action)->trigger();
}

void Author::open(const QStringList& names) {
    const QString name = dice_.among(names);
    journal_.note(name);
    stage_.ide().workspace().opener().open(project_.path(name).toStdString());
}

void Author::goToSomeLine() {
    if (SourceDocument* source = stage_.ide().workspace().currentSource()) {
        source->setFocus();
        // Below the signature, if there is a line below.
        source->editor()->goTo({source->path(), 2 + dice_.below(source->editor()->lines())});
    }
}

/// The program still assembles afterwards, and the image still boots.
void Author::edit() {
    Document* document = stage_.ide().workspace().currentDocument();
    if (const auto* image = qobject_cast<ImageDocument*>(document)) {
        image->view().hexEditor()->select({std::uint32_t(0x4000 + dice_.below(256)), 1});
        QTest::keyClicks(image->view().hexEditor(), QString::number(16 + dice_.below(239), 16));
    } else if (const auto* source = qobject_cast<SourceDocument*>(document)) {
        goToSomeLine();
        const long caret = source->editor()->caret();
        source->editor()->applyEdits({{{caret, caret}, " inc " + std::to_string(dice_.below(30)) + '\n'}});
        source->editor()->select({caret, caret});
    }
}

void Author::switchTab() {
    const IdeDriver& ide = stage_.ide();
    const Document* before = ide.workspace().currentDocument();
    trigger(dice_.oneIn(2) ? "nextTab" : "previousTab");
    if (ide.workspace().currentDocument() != before && ide.frame().state == RunState::Running)
        journal_.count("tab switch during a run");
}

void Author::settleConflict() {
    const QString choice = dice_.oneIn(2) ? "reloadFile" : "keepBuffer";
    for (Document* document : stage_.ide().workspace().documents()) {
        auto* action = document->findChild<QAction*>(choice);
        if (document->findChild<NoticeBar*>("fileNotice")->isHidden() || !action->isEnabled())
            continue;
        journal_.note(choice + ' ' + document->name());
        journal_.count("conflict settled in its bar");
        stage_.ide().workspace().setCurrentDocument(document);
        action->trigger();
        return;
    }
}

void Author::endAndRestart(bool kills) {
    const QString lastTab = stage_.ide().currentTab();
    if (kills)
        stage_.kill(dice_.oneIn(4) ? Stage::Backup::Awaited : Stage::Backup::Flushed);
    else if (!stage_.quit())
        return;
    while (!dice_.oneIn(3))
        outsider_.meddle(lastTab);
    stage_.restart();
}

} // namespace vt::test
