#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/target/reference.h"
#include "core/targets.h"
#include "tests/support/test.h"

#include <QRegularExpression>

namespace vt {

class ReferenceTest : public QObject {
    Q_OBJECT

    static QString pageText(const char* page) {
        return QString::fromUtf8(asText(readFile(test::projectPath(page), maxSourceBytes)));
    }

private slots:
    void pagesAreUpToDate() {
        for (const Target* target : allTargets()) {
            const std::string page = "docs/reference/" + target->info().id + ".md";
            QVERIFY2(asText(readFile(test::projectPath(page), maxSourceBytes)) == referenceMarkdown(*target),
                     (page + " is out of date; run scripts/update-reference").c_str());
        }
    }

    void instructionsHaveOperandsAndOpcodes() {
        const QString page = QString::fromStdString(referenceMarkdown(*findTarget("vtree")));
        QVERIFY(page.contains("| Name | Operands | Code | Meaning |\n| --- | --- | --- | --- |\n| `"));
        QVERIFY(page.contains(QRegularExpression(R"(\n\| `WAIT` \| \w+ \| `\$?1E` \| \w)")));
    }

    void whatIsOursIsMarked() {
        const QString page = QString::fromStdString(referenceMarkdown(*findTarget("vtree")));
        const auto isMarked = [&](const QString& name) {
            return page.contains(QRegularExpression("\n\\| `" + name + "` .* Ours: "));
        };
        for (const char* name : {"OPEN", "OPENP", "SEEK", "JEOF", "RUN", "RUND", "MMOVE", "MANDOR", "BAUD", "SeqIOLim"})
            QVERIFY2(isMarked(name), name);
        for (const char* name : {"MOVE", "OUT", "AND", "CLOSE", "SeqPC"})
            QVERIFY2(!isMarked(name), name);
        QVERIFY(page.contains("marked as ours"));
    }

    void theManualMarksWhatTheFirmwareDoesNotDecide() {
        // A mark reaches to the end of its line, or over the list that follows it.
        const QRegularExpression mark(R"(\*\*Ours:\*\*(\n(\n- .*)+|.*))");
        const QString page = pageText("docs/vtree-machine.md");
        const QString unmarked = QString(page).remove(mark);
        for (const char* topic : {"through `~brw`", "RUND of a data file", "`{P:}` word", "JEOF and JNEOF compare",
                                  "type 0", "very end", "open file passes", "bit 0 of a mask", "decremented counter"})
            QVERIFY2(page.contains(topic) && !unmarked.contains(topic, Qt::CaseInsensitive), topic);
    }

    void theManualSaysThatUserDefinedCommandsAreAbsent() {
        QVERIFY(pageText("docs/ccpu.md").contains("user-defined commands are not available"));
        const Program program = assembleText(*findTarget("ccpu"), "POW R1, R2\nEND\n");
        QCOMPARE(program.diagnostics.size(), 1U);
        QVERIFY(program.describe(program.diagnostics[0]).find("unknown instruction 'POW'") != std::string::npos);
    }
};

VT_TEST(ReferenceTest)

} // namespace vt

#include "reference_test.moc"
