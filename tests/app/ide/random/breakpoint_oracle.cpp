#include "tests/app/ide/random/breakpoint_oracle.h"

#include "app/ide/documents/source_document.h"
#include "tests/app/ide/random/files.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/tab_log.h"
#include "tests/app/ide/window/ide_driver.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/gutter.h"

namespace vt::test {
namespace {

/// Certain only where lines were put in at one place and nothing else changed; otherwise false.
bool isInsertedLine(const QByteArray& before, const QByteArray& now, int line) {
    const QByteArrayList old = before.split('\n');
    const QByteArrayList present = now.split('\n');
    const auto head = std::ranges::mismatch(old, present).in1 - old.begin();
    const auto tail = std::mismatch(old.rbegin(), old.rend(), present.rbegin(), present.rend()).first - old.rbegin();
    return head + tail >= old.size() && !old.contains(present.value(line - 1));
}

bool hasCodeFor(const Frame& frame, const TabLog& log, const Tab& tab, int line) {
    const QByteArray text = contentOf(*tab.document);
    for (const Module& module : frame.code->modules()) {
        for (std::size_t file = 0; file < module.paths.size(); ++file) {
            const auto assembled = QByteArray::fromStdString(std::string(module.program->files[file]->text()));
            if (!log.standsFor(tab.path, assembled) &&
                !log.isOrWas(tab.path, QString::fromStdString(module.paths[file])))
                continue;
            if (assembled == text ? !frame.code->addressesOfLine(module.paths[file], line).empty()
                                  : !isInsertedLine(assembled, text, line))
                return true;
        }
    }
    return false;
}

QString whyNotBound(const Frame& frame, const TabLog& log, const Tab& tab, const Breakpoint& breakpoint) {
    const auto status = std::ranges::find(frame.breakpoints, breakpoint.id, &BreakpointStatus::id);
    if (frame.machine() == nullptr || status == frame.breakpoints.end())
        return "no machine has it";
    if (!status->problem.empty())
        return QString::fromStdString(status->problem);
    if (hasCodeFor(frame, log, tab, breakpoint.line))
        return "";
    QString why =
        "the machine has no code for its line. The tab holds:\n" + QString::fromUtf8(contentOf(*tab.document));
    for (const Module& module : frame.code->modules()) {
        why += QString::fromStdString("\nThe machine has " + module.paths.front() + ":\n" +
                                      std::string(module.program->files.front()->text()));
    }
    return why;
}

struct Margins {
    bool hasLive = false;
    bool hasStruckOut = false;
    QString problem;
};

Margins surveyMargins(const Frame& frame, TabLog& log) {
    Margins margins;
    for (const Tab& tab : log.tabs()) {
        const auto* source = qobject_cast<SourceDocument*>(tab.document);
        if (source == nullptr)
            continue;
        const Gutter& gutter = source->editor()->gutter();
        for (const Breakpoint& breakpoint : gutter.breakpoints()) {
            const bool isLive = gutter.isLive(breakpoint.id);
            (isLive ? margins.hasLive : margins.hasStruckOut) = true;
            if (const QString why = isLive ? whyNotBound(frame, log, tab, breakpoint) : ""; !why.isEmpty())
                margins.problem = QString("the breakpoint at %1:%2 is drawn as live, but %3")
                                      .arg(lastPartOf(tab.path), QString::number(breakpoint.line), why);
        }
    }
    return margins;
}

} // namespace

void checkBreakpoints(const IdeDriver& ide, TabLog& log, Journal& journal) {
    Margins margins;
    if (!journal.waitFor([&] { return (margins = surveyMargins(ide.frame(), log)).problem.isEmpty(); }))
        journal.fail(margins.problem);
    if (margins.hasLive)
        journal.count("live breakpoint");
    if (margins.hasStruckOut)
        journal.count("breakpoint that cannot fire");
}

} // namespace vt::test
