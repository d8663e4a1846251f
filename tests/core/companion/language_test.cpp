// The four assemblers, disassemblers and highlighters.
#include "core/source/error.h"
#include "core/source/limits.h"
#include "tests/core/companion/session.h"

#include <random>

using namespace vt;
using namespace vt::test;

namespace {

void addSourceColumns() {
    QTest::addColumn<QString>("id");
    QTest::addColumn<QString>("source");
    QTest::addColumn<QString>("expected");
}

void addSource(const char* id, const QString& source, const QString& expected) {
    QTest::addRow("%s: %s", id, qPrintable(source.left(50).replace('\n', '|'))) << id << source << expected;
}

QString textOf(const Program& program, Span span) {
    return QString::fromStdString(program.files[span.file]->text().substr(span.offset, span.length));
}

/// "name=value" for each of the source's own symbols, followed by its uses as written.
QString symbolsOf(const Program& program) {
    QStringList words;
    for (std::uint32_t index = 0; index < program.symbols.size(); ++index) {
        const Symbol& symbol = program.symbols[index];
        if (symbol.isBuiltIn)
            continue;
        words << textOf(program, symbol.definition) + (symbol.kind == SymbolKind::Register ? "=R" : "=") +
                     QString::number(symbol.value);
        for (const Reference& reference : program.references) {
            if (reference.symbol == index)
                words << textOf(program, reference.span);
        }
    }
    return words.join(' ');
}

} // namespace

class LanguageTest : public QObject {
    Q_OBJECT
private slots:
    void bytes_data() {
        addSourceColumns();
        addSource("ssbc", ".raw byte -1 byte +2 byte 0X1f byte -0b1 byte 010 byte '\\'' byte '\"'",
                  "ff 02 1f ff 08 27 22");
        addSource("ssbc", ".raw ascii \"\\a\\b\\f\\n\\r\\t\\v\\\\\\\"\\0//\"", "07 08 0c 0a 0d 09 0b 5c 22 00 2f 2f");
        addSource("ssbc", ".raw asciz \"\u00e9\u00a0\"", "c3 a9 c2 a0 00");
        addSource("ssbc", ".raw word 0x1234567890abcdef", "cd ef");
        addSource("ssbc", ".raw a : word a+1 word a +2 word a + -1 move a -1", "0001 0002 ffff 030000 05ffff");
        addSource("ssbc", ".raw pushimm <x+256 pushimm > x x:", "0201 0204");
        addSource("ssbc", ".raw move ? word 1 ? to: .word to", "030001 050004");
        addSource("ssbc", ".raw jsr ? at: word at", "020c 0200 0200 05fffb 06000a");
        addSource("ssbc", ".raw swap ? word 1 ? word 2",
                  "030019 050022 03001a 050023 03001f 050028 030020 050029 030001 05fff9 030002 050001 03fff9 050002");
        addSource("ssbc", ".raw file: global: include: word file", "0000");
        addSource("ccpu", "LDI R1 010", "32 01 0a");
        addSource("ccpu", "LDD r1,[R2-3]", "fe 34 01000000 02000000 fdffffff");
        addSource("ccpu", "PUSH_NUM -2147483648", "fe 4a 00000080");
        addSource("ccpu", "JMP 7\n7: R1: INC R1", "11 02 03 02");
        addSource("ccpu", "a b\nb c\nc R5\nINC a", "03 05");
        addSource("ccpu", "n 1\nn 2\nPUSH_NUM n", "4a 01");
        addSource("ccpu", "there END\nJMP there\nEND: END", "11 02 ff");
        addSource("ccpu", ".byte 9, x\nx:", "09 02");
        addSource("word16", "A:B:MOVE s:, $f#x", "11 013a2c 03000f ff");
        addSource("word16", "EVAL sA#B", "42 010041 000000 ff");
        addSource("word16", "EVAL d-32768", "42 018000 000000 ff");
        addSource("word16", "GOTO END\nEND:", "41 010008 000000 ff");
        addSource("roc", "nb -128 nb+255 nq -1 hw\n'note\nFFFF", "80 ff ffffffffffffffff ffff");
        addSource("roc", "[a\n'\u00e9]", "61 0a 27 c3 a9");
        addSource("roc", "ns 1.00000005960464478 ns.5 nd1e0", "0100803f 0000003f 000000000000f03f");
        addSource("roc", "g .a_1 ( g a_ ( g a_2 ) .a_ ) 90 .a_", "03 01 00 90");
        addSource("roc", "( 90 : $$0 )", "e9 04000000 909090 90 000000");
        addSource("roc", "( x $7e r )", "7f" + QString("00").repeated(126) + "80");
    }
    void bytes() {
        QFETCH(QString, id);
        QFETCH(QString, source);
        QFETCH(QString, expected);
        QCOMPARE(toHex(Session(id, source).program.bytes), toHex(fromHex(expected.remove(' ').toStdString())));
    }

    void diagnostics_data() {
        addSourceColumns();
        addSource("ssbc", "halt", "1:1: error: the program has no entry point");
        addSource("ssbc", "start\nstart", "2:1: error: a program has only one start");
        addSource("ssbc", "start pushim 3", "1:7: error: unknown instruction 'pushim'; did you mean 'pushimm'?");
        addSource("ssbc", "start .inclde \"x\"", "1:7: error: unknown directive '.inclde'; did you mean '.include'?");
        addSource("ssbc", "start loop: jnz lopo", "1:17: error: 'lopo' is not defined; did you mean 'loop'?");
        addSource("ssbc", "start a: a:", "1:10: error: the label 'a' is already defined");
        addSource("ssbc", "start PSW:", "1:7: error: the label 'PSW' is already defined");
        addSource("ssbc", "start add:", "1:7: error: 'add' is a word of the language");
        addSource("ssbc", "start pushimm\nhalt", "1:7: error: expected a number or a label");
        addSource("ssbc", "start move 1, 2", "1:13: error: unexpected ','");
        addSource("ssbc", "start inc ? word 0", "1:11: error: a blank address cannot");
        addSource("ssbc", "start jump ? halt", "1:12: error: expected the word");
        addSource("ssbc", "start bset 8", "1:12: error: a bit number must be 0 to 7");
        addSource("ssbc", "start byte 08", "1:12: error: '08' is no number");
        addSource("ssbc", "start byte 256", "1:12: warning: only the low 8 bits");
        addSource("ssbc", "start array 0", "1:13: error: an array needs");
        addSource("ssbc", "start array 65519 halt", "1:19: error: the program is too large");
        addSource("ssbc", "start array 99999999999999999999", "1:13: error: the program is too large");
        addSource("ssbc", "start ascii \"a", "1:13: error: this quote is not closed");
        addSource("ssbc", "start ascii \"\\q\"", "1:14: error: unknown escape");
        addSource("ssbc", "start byte \u2018", "1:12: error: unexpected curly quote");
        addSource("ssbc", "start /* halt", "1:7: error: this comment is never closed");
        addSource("ssbc", "start .include \"none\"", "1:16: error: cannot find the file 'none'");
        addSource("ssbc", "start .raw", "1:7: error: .raw must come before");
        addSource("ccpu", "ADD R1", "1:1: error: ADD takes 2 operands, not 1");
        addSource("ccpu", "add R1, R2", "1:1: error: unknown instruction 'add'; did you mean 'ADD'?");
        addSource("ccpu", "inc R1",
                  "1:1: warning: this line defines a variable that is never used; did you mean 'INC'?");
        addSource("ccpu", "LIMIT 9\nIN R1\nspare R2\nSQUARE R1\nEND",
                  "4:1: warning: this line defines a variable that is never used; if it is a user-defined command");
        addSource("ccpu", "INC R128", "1:5: error: there is no such register");
        addSource("ccpu", "PUSH_NUM 2147483648", "1:10: error: a number must lie between");
        addSource("ccpu", "PUSH_NUM 0x10", "1:10: error: numbers are decimal only");
        addSource("ccpu", "PUSH_NUM 1.5", "1:11: error: unexpected '.5'");
        addSource("ccpu", "CP R3, 0", "1:8: warning: a register belongs here");
        addSource("ccpu", "top: JMP tpo", "1:10: error: 'tpo' is not defined; did you mean 'top'?");
        addSource("ccpu", "a:\na:", "2:1: error: the label 'a' is already defined");
        addSource("ccpu", "a R1\nb R1", "2:1: error: R1 is already named 'a'");
        addSource("ccpu", "a R1\na 1", "2:1: error: 'a' is already a register");
        addSource("ccpu", "a b\nb a", "1:1: error: 'a' is defined in terms of itself");
        addSource("ccpu", ".byte 256", "1:7: error: a byte must lie between");
        addSource("word16", "# nothing", "1:1: error: the program has no instructions");
        addSource("word16", "MOEV d1 USR0", "1:1: error: unknown instruction 'MOEV'; did you mean 'MOVE'?");
        addSource("word16", "INCR usr0", "1:6: error: unknown operand 'usr0'; did you mean 'USR0'?");
        addSource("word16", "END d1", "1:1: error: END takes no operands, not 1");
        addSource("word16", "EVAL d65536", "1:6: error: a literal must lie between");
        addSource("word16", "EVAL d-32769", "1:6: error: a literal must lie between");
        addSource("word16", "EVAL o8", "1:6: error: this literal needs digits of base 8");
        addSource("word16", "EVAL 5", "1:6: error: a number starts with a letter");
        addSource("word16", "EVAL sABC", "1:6: error: an s literal holds");
        addSource("word16", "EVAL s\u201c", "1:7: error: unexpected curly quote");
        addSource("word16", "EVAL @00001", "1:6: error: an address has 1 to 4");
        addSource("word16", "SWAP d1 USR0", "1:6: error: SWAP writes to this operand");
        addSource("word16", "A: INCR A", "1:9: error: INCR writes to this operand");
        addSource("word16", "GOTO NOWHERE", "1:6: error: 'NOWHERE' is not defined");
        addSource("word16", "A:\nA: END", "2:1: error: the label 'A' is already defined");
        addSource("word16", "PC: END", "1:1: error: 'PC' is a register");
        addSource("word16", "loop: END", "1:1: error: 'loop' is no label");
        addSource("word16", QString("NULL\n").repeated(4097), "4097:1: error: the program is too large");
        addSource("roc", "[]", "1:1: error: the program has no bytes");
        addSource("roc", "90 mov", "1:4: error: unknown word 'mov'");
        addSource("roc", "400", "1:1: error: a byte is two hex digits");
        addSource("roc", "n", "1:1: error: 'n' needs a size");
        addSource("roc", "( nl )", "1:3: error: nl needs a decimal value");
        addSource("roc", "hw -1", "1:4: error: hw needs a hex value");
        addSource("roc", "nb 256", "1:4: error: this value does not fit");
        addSource("roc", "nb-129", "1:3: error: this value does not fit");
        addSource("roc", "nq 18446744073709551616", "1:4: error: this value does not fit");
        addSource("roc", "ns 1e39", "1:4: error: this value is too large");
        addSource("roc", "nd inf", "1:4: error: 'inf' is no decimal number");
        addSource("roc", "[a[b]", "1:1: error: this string is never closed");
        addSource("roc", "( 90", "1:1: error: this block is never closed");
        addSource("roc", "90 )", "1:4: error: ')' stands outside any block");
        addSource("roc", "eb x", "1:4: error: 'x' stands outside any block");
        addSource("roc", ".up eb g up", "1:10: error: 'up' lies behind");
        addSource("roc", "( g in ) ( .in )", "1:5: error: 'in' lies inside a block");
        addSource("roc", "g far $80 .far", "1:3: error: a short jump reaches");
        addSource("roc", "$80001", "1:2: error: the program is too large");
    }
    void diagnostics() {
        QFETCH(QString, id);
        QFETCH(QString, source);
        QFETCH(QString, expected);
        const Program program = assembleText(companionTarget(id), source.toStdString());
        QCOMPARE(diagnosticsOf(program).left(expected.size()), expected);
        QVERIFY2(program.diagnostics.size() == 1, qPrintable(diagnosticsOf(program)));
    }

    void errorsAreAllReportedUpToTheLimit_data() { addCompanionRows(); }
    void errorsAreAllReportedUpToTheLimit() {
        QFETCH(QString, id);
        const Program program = assembleText(companionTarget(id), QString("%\n").repeated(3000).toStdString());
        QCOMPARE(program.diagnostics.size(), maxDiagnostics + 1);
        QCOMPARE(program.lineOf(program.diagnostics[499].span), 500);
    }

    void symbols_data() {
        addSourceColumns();
        addSource("ssbc", ".global n start dec n n: byte 1 jump ? b: word 0", "n=21 n n b=28");
        addSource("ccpu", "i R7\nk 9\nLDI i, k\ntop: JMP top", "i=R7 i k=9 k top=3 top");
        addSource("word16", "GOTO A\nA: GOTO A", "A=8 A A");
        addSource("roc", "eb g .double .done eb g do .do", "done=2 double do=4 do");
    }
    void symbols() {
        QFETCH(QString, id);
        QFETCH(QString, source);
        QTEST(symbolsOf(Session(id, source).program), "expected");
    }

    void statements_data() {
        addSourceColumns();
        addSource("ssbc", "n: byte 1 start inc n /* x */ halt", "start|(byte 1)|inc n|halt");
        addSource("ccpu", "a: ST [R1], R2 ; x\n.byte 1", "ST [R1], R2|(.byte 1)");
        addSource("word16", "A: INCR @10 # x\n.BYTE d1", "INCR @10|(.BYTE d1)");
        addSource("roc", ": 40 b8\nnl 5 e8 gl go [Hi] $2 00 .go 3c [9] c3",
                  ":|40|b8\nnl 5|e8 gl go|([Hi] $2)|00|3c [9]|c3");
        addSource("roc", "0f 04 90\nc3", "0f 04 90|c3");
    }
    void statements() {
        QFETCH(QString, id);
        QFETCH(QString, source);
        const Program program = Session(id, source).program;
        QStringList texts;
        std::uint32_t end = 0;
        for (const Statement& statement : program.statements) {
            QCOMPARE(statement.offset, end);
            end += statement.size;
            texts << QString(statement.isCode ? "%1" : "(%1)").arg(textOf(program, statement.span));
        }
        QCOMPARE(end, program.bytes.size());
        QTEST(texts.join('|'), "expected");
    }

    /// One letter for each token's kind, in the order of TokenKind.
    void highlighting_data() {
        addSourceColumns();
        addSource("ssbc", "a: move b+1 PSW /* x\ny */ .ascii \"s\" , // z", "lomn9bc|cdsic");
        addSource("ccpu", "2a: LDD R1, [x + 3] ; y\nn 1 %",
                  "lombo"
                  "ono9oc|n9i");
        addSource("word16", "END: MOVE sA USR0 # x\nGOTO END q", "lomsbc|mni");
        addSource("roc", ".a 90 nl\nab ( g a [x\n'y] zz 'c", "lpd|9omns|sic");
    }
    void highlighting() {
        QFETCH(QString, id);
        QFETCH(QString, source);
        QStringList lines;
        int state = 0;
        for (const QString& line : source.split('\n')) {
            std::vector<Highlight> tokens;
            state = companionTarget(id).highlight(line.toStdString(), state, tokens);
            lines << "";
            for (const Highlight& token : tokens)
                lines.back() += "pcmdlnb9soi"[static_cast<int>(token.kind)];
        }
        QTEST(lines.join('|'), "expected");
    }

    void vocabularyAndNames() {
        const auto mnemonics = [](const char* id) {
            return std::ranges::count(companionTarget(id).vocabulary(), TokenKind::Mnemonic, &Word::kind);
        };
        QCOMPARE(mnemonics("ssbc"), 11 + 22);
        QCOMPARE(mnemonics("ccpu"), 45);
        QCOMPARE(mnemonics("word16"), 35);
        QCOMPARE(companionTarget("ssbc").findWord(".byte"), companionTarget("ssbc").findWord("byte"));
        QCOMPARE(companionTarget("roc").findWord("nl100")->name, "nl");
        QVERIFY(companionTarget("ssbc").isValidName("file") && !companionTarget("ssbc").isValidName("word"));
        QVERIFY(companionTarget("ccpu").isValidName("2nd") && !companionTarget("ccpu").isValidName("r2"));
        QVERIFY(companionTarget("word16").isValidName("END") && !companionTarget("word16").isValidName("PC"));
        QVERIFY(companionTarget("roc").isValidName("x") && !companionTarget("roc").isValidName("_x"));
    }

    void anyBytesReassemble_data() { addCompanionRows(); }
    void anyBytesReassemble() {
        QFETCH(QString, id);
        const Target& target = companionTarget(id);
        const Bytes valid = Session(id, target.info().newFileText.c_str()).program.bytes;
        std::mt19937 random(8);
        for (std::size_t round = 0; round < 300; ++round) {
            Bytes bytes = valid;
            bytes.resize(round < 299 ? round % (valid.size() + 9)
                                     : std::min<std::size_t>(target.info().maxProgramSize, 70'000));
            for (std::uint8_t& byte : bytes) {
                if (random() % (round % 2 == 0 ? 12 : 2) == 0)
                    byte = static_cast<std::uint8_t>(random() % 4 == 0 ? 0xFE : random());
            }
            QCOMPARE(Session(id, target.disassemble(bytes).c_str()).program.bytes, bytes);
        }
    }

    void filesAsPeopleSaveThem_data() { addCompanionRows(); }
    void filesAsPeopleSaveThem() {
        QFETCH(QString, id);
        const TargetInfo& info = companionTarget(id).info();
        const QString clean = info.newFileText.c_str();
        const Bytes expected = Session(id, clean).program.bytes;
        const QString commented = info.lineComment.c_str() + QString(" caf\u00e9 \u201cx\u201d\n") + clean;
        for (const QString& text :
             {commented, clean.trimmed(), QString(clean).replace("\n", "\r\n"), QString(clean).replace('\n', '\r'),
              QString(clean).replace(' ', '\t'), QString(clean).replace(' ', QChar(0xA0))})
            QCOMPARE(Session(id, text).program.bytes, expected);
    }

    void damagedSourceKeepsEverySpanInItsFile_data() { addCompanionRows(); }
    void damagedSourceKeepsEverySpanInItsFile() {
        QFETCH(QString, id);
        const Target& target = companionTarget(id);
        const std::string_view alphabet = "'\"\\/*?:.[]()$@#;,+-<> \n09axRs\xc3";
        std::mt19937 random(5);
        for (int round = 0; round < 1000; ++round) {
            std::string text = target.info().newFileText;
            for (int change = 0; change <= round % 30; ++change)
                text[random() % text.size()] = alphabet[random() % alphabet.size()];
            const Program program = assembleText(target, text.substr(0, text.size() - random() % 20));
            const auto isInFile = [&](const auto& item) {
                return std::size_t{item.span.offset} + item.span.length <= program.files[0]->text().size();
            };
            QVERIFY2(std::ranges::all_of(program.diagnostics, isInFile), text.c_str());
            QVERIFY2(std::ranges::all_of(program.statements, isInFile), text.c_str());
            QVERIFY2(std::ranges::all_of(program.references, isInFile), text.c_str());
        }
    }

    void ssbcFilesHideTheirLabels() {
        const Target& target = companionTarget("ssbc");
        const Program program =
            assembleFiles(target, "main",
                          {{"main", ".raw .include \"lib/a\" .include \"b\" .global g g: t: word t word late"},
                           {"lib/a", ".include \"../main\" .include \"c\" t: word t word g"},
                           {"b", "late: t: word t"},
                           {"lib/c", "byte 0xCC"}});
        QCOMPARE(diagnosticsOf(program), "");
        QCOMPARE(program.bytes, fromHex("00000008000400000008cc"));
        QCOMPARE(program.inclusions.size(), 3U);
        const Program hidden = assembleFiles(target, "main", {{"main", "start .include \"a\" t:"}, {"a", "word t"}});
        QVERIFY(diagnosticsOf(hidden).contains("declare it .global"));
    }

    void ssbcIncludesNestOnlySoDeep() {
        std::map<std::string, std::string> files = {{"201", "start"}};
        for (int depth = 0; depth < 201; ++depth)
            files[std::to_string(depth)] = ".include \"" + std::to_string(depth + 1) + '"';
        QVERIFY(assembleFiles(companionTarget("ssbc"), "1", files).ok());
        QVERIFY(diagnosticsOf(assembleFiles(companionTarget("ssbc"), "0", files)).contains("more than 200 deep"));
    }

    void ssbcMachineCodeFiles() {
        const Session session("ssbc", "byte 7 start move 12 PORT_A halt");
        const std::string text = session.target.writeCodeFile(session.program);
        QVERIFY(text.starts_with("00000010 0000 pushimm 0x00\n00000000\n"));
        QCOMPARE(session.target.readCodeFile({"a.mac", text}), session.program.bytes);
        QCOMPARE(session.target.readCodeFile({"a.mac", "10000001\tx\r\n\r\n 00000001"}), fromHex("8101"));
        try {
            session.target.readCodeFile({"a.mac", "00000001\n0000001\n"});
            QFAIL("a short line was accepted");
        } catch (const Error& error) {
            QVERIFY(QString(error.what()).startsWith("a.mac:2: "));
        }
    }

    void ccpuWidensUntilNoLabelMoves() {
        // Narrow, `near` is at 255 and `far` at 256. Widening the jump to `far` pushes `near` over as well.
        const QString source = "JMP near\nJMP far\n" + QString("NOP\n").repeated(251) + "near: NOP\nfar: END";
        const Bytes bytes = Session("ccpu", source).program.bytes;
        QCOMPARE(Bytes(bytes.begin(), bytes.begin() + 12), fromHex("fe1107010000fe1108010000"));
        QCOMPARE(Session("ccpu", "JMP end\n" + QString("NOP\n").repeated(253) + "end:").program.bytes.size(), 255U);
    }

    void longChainsAndDeepBlocksAssemble() {
        constexpr int length = 30'000;
        QString aliases = "PUSH_NUM v0\n";
        for (int index = 0; index < length; ++index)
            aliases += QString("v%1 v%2\n").arg(index).arg(index + 1);
        QCOMPARE(Session("ccpu", aliases + QString("v%1 9").arg(length)).program.bytes, fromHex("4a09"));
        const QString blocks = QString("( gl out\n").repeated(length) + QString(") ").repeated(length) + ".out";
        QCOMPARE(Session("roc", blocks).program.references.size(), std::size_t{length});
    }
};

VT_TEST(LanguageTest)
#include "language_test.moc"
