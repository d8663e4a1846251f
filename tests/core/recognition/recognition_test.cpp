#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/targets.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test.h"

#include <QDirIterator>

using namespace vt;

class RecognitionTest : public QObject {
    Q_OBJECT

    test::ScratchFolder folder_;

    /// The machine's id, with a question mark if it is in doubt.
    QString machineOf(const QByteArray& content, const char* name = "file") const {
        const FileType type = identifyFile(folder_.write(name, content).toStdString());
        return QString::fromStdString(type.target->info().id) + (type.doubt.empty() ? "" : "?");
    }

private slots:
    void everyExampleIsKnownAsSourceAndAsCode() {
        int count = 0;
        for (QDirIterator files(QString::fromStdString(test::projectPath("resources/examples")), QDir::Files,
                                QDirIterator::Subdirectories);
             files.hasNext();) {
            const std::string path = files.next().toStdString();
            const std::optional<FileType> type = identifyName(path);
            if (!type || type->kind != FileKind::Source || path.ends_with("score.q"))
                continue;
            ++count;
            const QString id = QString::fromStdString(type->target->info().id);
            const QByteArray source = QByteArray::fromStdString(std::string(asText(readFile(path, maxSourceBytes))));
            QCOMPARE(machineOf(source), id);
            QCOMPARE(machineOf("\xEF\xBB\xBF" + QByteArray(source).replace("\n", "\r\n"), "a.txt"), id);
            const Bytes code = type->target->assemble(path, {}, {}).bytes;
            for (const char* name : {"file", "a.bin"})
                QCOMPARE(machineOf(QByteArray::fromStdString(std::string(asText(code))), name),
                         id == "roc" ? "roc?" : id);
        }
        QVERIFY(count > 20);
    }

    void shortSources_data() {
        QTest::addColumn<QString>("machine");
        const std::pair<const char*, const char*> rows[] = {
            {"", "vtree"},
            {"END", "vtree"},
            {" WIAT 5\n END", "vtree"},
            {" MOV 1,2\n END", "vtree"},
            {" INC count\n END", "vtree"},
            {" DB 1A", "vtree"},
            {" NOPE", "vtree"},
            {"R1 = 1\nR2 = 2\n INC R1\n ADD R1,R2\n DEC R2\n PUSH R2\n POP R1\n END", "vtree"},
            {"IN_STACK\nSQRT_STACK\nOUT_STACK\nEND", "ccpu"},
            {"INC R1\nOUT R1\nEND", "ccpu"},
            {"LDI R1, 7\nLDI R2, 8\nMOV R3, R1\nBRNE nowhere\nEND", "ccpu"},
            {"start\nhalt", "ssbc"},
            {".global F\nF: popext16 r\nclone\nadd\njump ?\nr: .word 0", "ssbc"},
            {"START\nINCR USR0\nEND", "word16"},
            {"b0 41\ne6 e9\nc3", "roc"},
            {"c3", "roc"},
            {"START\nMOVE d3x USR0\nSUBT d5 USR0\nEND", "word16"},
            {".start\njumpp .done\n.done: halt", "ssbc"},
            // To the vTree, this is three labels and an END.
            {"IN_STACK\nSQRT_STCK\nOUT_STACK\nEND", "ccpu?"},
            {"start\ntest\n INC 0\n END", "vtree"},
            // A dump of vTree code.
            {"08 43\n08 43\n08 43\n7d\n", "vtree?"},
            {"int main(void) {\n  int a = 1;\n  printf(\"%d\", a);\n  return a;\n}", "vtree?"},
        };
        for (const auto& [text, machine] : rows)
            QTest::newRow(text) << machine;
    }
    void shortSources() {
        QFETCH(QString, machine);
        QCOMPARE(machineOf(QTest::currentDataTag()), machine);
    }

    void manyMistakesDoNotMakeASourceForeign() {
        QCOMPARE(machineOf(QByteArray(" MOVE 0,#1\n WIAT #5\n INC 0\n JMP nowhere\n").repeated(10)), "vtree");
        QCOMPARE(machineOf(QByteArray(" MOVE lamp,#1\n").repeated(2000)), "vtree");
    }

    void codeThatIsAllPrintableIsStillCode() {
        // IN_STACK, COPY_STACK, MUL_STACK, OUT_STACK, END.
        const FileType type = identifyFile(folder_.write("square", "?C\x0C>\xFF").toStdString());
        QVERIFY(type.target == findTarget("ccpu") && type.kind == FileKind::RawCode);
        // xor eax, eax; inc eax; ret.
        QCOMPARE(machineOf("1\xC0@\xC3"), "roc?");
        // PUSH #$B7 and END; then END alone, which is plain text too.
        QCOMPARE(identifyFile(folder_.write("a", "\x48\x20\xB7}").toStdString()).kind, FileKind::RawCode);
        QCOMPARE(machineOf("}"), "vtree?");
        QCOMPARE(identifyFile(folder_.write("a", "}").toStdString(), &defaultTarget()).kind, FileKind::RawCode);
    }

    void codeInABinFile_data() {
        QTest::addColumn<QString>("machine");
        const std::pair<const char*, const char*> rows[] = {
            // x86 that runs to the end of its image, and x86 that spells a long WAIT.
            {"6afd58f7d8", "roc?"},
            {"25130000003c6eb08c3c4703c101c8c3", "roc?"},
            // SSBC code that names no port, and c_CPU code with no END.
            {"020102730901", "ssbc?"},
            {"4a0703020303", "ccpu?"},
            // vTree code and a byte of data, which run as c_CPU code too, but have always run as vTree code.
            {"014620ff08467dff", "vtree"},
            {"391006014d017d010203ff", "vtree"},
            // Likewise, but as x86 they only run off their end.
            {"25400401ef7f040651517d00", "vtree"},
            // JMP #500 and INC [4], which fault as vTree code and would end as x86.
            {"1e11f4", "vtree"},
            {"08c4", "vtree"},
        };
        for (const auto& [code, machine] : rows)
            QTest::newRow(code) << machine;
    }
    void codeInABinFile() { QTEST(machineOf(QByteArray::fromHex(QTest::currentDataTag()), "a.bin"), "machine"); }

    void intelHexIsKnownWhateverFollowsItsEnd() {
        const QByteArray records = ":0300000008437D35\r\n:00000001FF";
        for (const QByteArray& rest :
             {QByteArray("\n1 MAIN 0000H").repeated(20), QByteArray(90, '\xFF'), QByteArray("\n\x01\x02")}) {
            for (const char* name : {"file", "a.bin"})
                QCOMPARE(identifyFile(folder_.write(name, records + rest).toStdString()).kind, FileKind::IntelHex);
        }
    }

    void vTreeCodeIsNotLostToAChanceFit() {
        // The first decodes as c_CPU code too. The second has a bad opcode, which is x86's ret.
        QCOMPARE(machineOf(QByteArray::fromHex("014120ff08417d"), "a.bin"), "vtree");
        QCOMPARE(machineOf(QByteArray::fromHex("01540021c37d"), "a.bin"), "vtree");
    }

    void aBinFileThatFitsNoMachineIsTheDefaults() {
        QCOMPARE(machineOf(QByteArray::fromHex("00ffff"), "a.bin"), "vtree");
        QCOMPARE(machineOf(QByteArray::fromHex("00ffff")), "vtree?");
    }

    void aChosenMachineIsNeverInDoubt() {
        const FileType type =
            identifyFile(folder_.write("a", "x y z\n1\n2\n3\n4\n").toStdString(), findTarget("word16"));
        QVERIFY(type.target == findTarget("word16") && type.doubt.empty());
    }
};

VT_TEST(RecognitionTest)
#include "recognition_test.moc"
