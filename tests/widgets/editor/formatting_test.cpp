#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/targets.h"
#include "tests/support/test.h"
#include "widgets/editor/formatting.h"
#include "widgets/editor/program_index.h"

#include <QDirIterator>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include <set>

namespace vt::test {

class FormattingTest : public QObject {
    Q_OBJECT

    struct Source {
        const Target& target;
        std::string path;
        SourceLoader loader;

        ProgramIndex assembled(const std::string& text) {
            loader.setBuffer(path, text);
            return ProgramIndex(std::make_shared<const Program>(target.assemble(path, loader, {})));
        }
        std::string formatted(const std::string& text, bool useTabs) {
            return withEdits(text,
                             formattingEdits(text, target, assembled(text).tabStopsIn(documentPath(path)), useTabs));
        }
    };

    static void checkOnlyBlanksChange(Source source, const std::string& text, const QString& name) {
        const auto visible = [](const std::string& all) {
            return QString::fromStdString(all).remove(QRegularExpression("[ \t\u00a0]"));
        };
        const std::shared_ptr<const Program> before = source.assembled(text).program();
        for (const bool useTabs : {false, true}) {
            const std::string formatted = source.formatted(text, useTabs);
            const std::shared_ptr<const Program> after = source.assembled(formatted).program();
            const QByteArray report = name.toUtf8() + '\n' + formatted.c_str();
            QVERIFY2(after->ok() == before->ok() && after->bytes == before->bytes, report);
            QVERIFY2(visible(formatted) == visible(text), report);
            QVERIFY2(source.formatted(formatted, useTabs) == formatted, report);
        }
    }

private slots:
    void aligns_data() {
        QTest::addColumn<QString>("machine");
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("after");
        const auto row = [](const char* name, const char* machine, const char* before, const char* after) {
            QTest::newRow(name) << QString(machine) << QString(before) << QString(after);
        };
        row("fields", "vtree", "  top:MOVE 0, #1;é\r\nNOP\rnext END",
            "top:    MOVE    0, #1           ;é\r\n        NOP\rnext    END");
        row("definitions", "vtree", " n=4 ; a\nslow EQU 25", "n       = 4                     ; a\nslow    EQU     25");
        row("long fields", "vtree", "lengthy_label:   MOVE   Intensity[#1],#255  ; a",
            "lengthy_label: MOVE Intensity[#1],#255  ; a");
        row("stops", "vtree", "        TAB     4,10,15\n WAIT #1 ; a\n DB \"a  b\" ; b",
            "   TAB   4,10,15\n   WAIT  #1   ; a\n   DB    \"a  b\" ; b");
        row("comments", "vtree", "; a\n ; b\n NOP ; c\n     ; d",
            "; a\n        ; b\n        NOP                     ; c\n                                ; d");
        row("macros", "vtree", "#define F(x)  INC x\n F(1)", "#define F(x)  INC x\n        F(1)");
        for (const char* kept : {"/* a\n NOP\n*/ NOP", "#define A \\\n NOP", " DB 1,\\\n    2", "/* a */ NOP", " \n\t"})
            row(QByteArray(kept).simplified().prepend("keeps "), "vtree", kept, kept);
        row("ssbc", "ssbc", "start\n a: pushimm 1 // b", "        start\na:      pushimm 1               // b");
        row("ccpu", "ccpu", "n R1\nINC n", "n       R1\n        INC     n");
        row("word16", "word16", "A: MOVE USR0 USR2 # b", "A:      MOVE    USR0 USR2       # b");
        row("roc", "roc", "(\n  eb r ' a\n) [b\n  ' c]", "(\n  eb r                          ' a\n) [b\n  ' c]");
    }
    void aligns() {
        QFETCH(QString, machine);
        QFETCH(QString, before);
        QFETCH(QString, after);
        Source source = {*findTarget(machine.toStdString()), "/project/main", {}};
        QCOMPARE(QString::fromStdString(source.formatted(before.toStdString(), false)), after);
    }

    void fillsWithTabsOnRequest() {
        Source source = {defaultTarget(), "/project/main", {}};
        QCOMPARE(source.formatted("top: WAIT #1 ; a", true), "top:\tWAIT\t#1\t\t; a");
    }

    void keepsTheBytesOfEveryExample() {
        std::set<const Target*> seen;
        QDirIterator files(QString::fromStdString(projectPath("resources/examples")), QDir::Files,
                           QDirIterator::Subdirectories);
        while (files.hasNext()) {
            const std::string path = files.next().toStdString();
            if (const auto type = identifyName(path); type && type->kind == FileKind::Source) {
                seen.insert(type->target);
                checkOnlyBlanksChange({*type->target, path, {}}, std::string(asText(readFile(path, maxSourceBytes))),
                                      files.fileName());
            }
        }
        QCOMPARE(seen.size(), allTargets().size());
    }

    void keepsTheBytesOfEveryConformanceCase() {
        std::set<const Target*> seen;
        QDirIterator files(QString::fromStdString(projectPath("tests/data/cases")), QDir::Files);
        while (files.hasNext()) {
            QFile file(files.next());
            QVERIFY(file.open(QIODevice::ReadOnly));
            while (!file.atEnd()) {
                const QJsonObject entry = QJsonDocument::fromJson(file.readLine()).object();
                Source source = {*findTarget(entry["target"].toString("vtree").toStdString()), "/project/main", {}};
                const QJsonObject includes = entry["files"].toObject();
                for (const QString& name : includes.keys())
                    source.loader.setBuffer("/project/" + name.toStdString(), includes[name].toString().toStdString());
                const QString text = entry["source"].toString(entry["text"].toString().replace(" / ", "\n"));
                seen.insert(&source.target);
                checkOnlyBlanksChange(source, text.toStdString(), entry["name"].toString());
            }
        }
        QCOMPARE(seen.size(), allTargets().size());
    }
};

VT_TEST(FormattingTest)

} // namespace vt::test

#include "formatting_test.moc"
