#include "core/debug/watch.h"
#include "core/target/probes.h"
#include "core/targets.h"
#include "tests/app/ide/documents/desk.h"
#include "widgets/editor/completion_list.h"
#include "widgets/editor/editor_style.h"
#include "widgets/editor/outline_box.h"

#include <QFileInfo>

namespace vt::test {

class LanguageTest : public QObject {
    Q_OBJECT

    static QString squiggled(const Desk& desk, EditorIndicator indicator) {
        std::string text;
        for (long at = 0; at < desk.editor().length(); ++at) {
            if (desk.editor().send(CodeEditor::SCI_INDICATORVALUEAT, indicator, at) != 0)
                text += desk.editor().utf8({at, at + 1});
        }
        return QString::fromStdString(text);
    }

    static QString offered(const Desk& desk) {
        const CompletionList& list = desk.editor().completion();
        if (!list.isVisible())
            return {};
        return (list.currentItem() != nullptr ? list.currentItem() : list.topLevelItem(0))->text(0);
    }

private slots:
    void marksStayOnTheirWordsAfterNonAsciiText() {
        Desk desk;
        desk.open("a.q", "; \u00e9\u00e9\r\n/* \u2728\U0001F384 */\u00a0JMP\u00a0nowhere\r END\n");
        QCOMPARE(squiggled(desk, ErrorIndicator), "nowhere");
        QVERIFY(desk.hover(desk.pointOf("where")).contains("nowhere"));
    }

    void errorsAndWarningsComeAndGoAsYouType() {
        Desk desk;
        desk.open("a.q", "\n END\n");
        Desk::type(" WAIT 100");
        QTRY_COMPARE(squiggled(desk, WarningIndicator), "100");
        const QPoint afterLine = desk.pointOf("100") + QPoint(qRound(5.5 * desk.editor().characterWidth()), 0);
        const QColor withMessage = desk.pixel(afterLine);
        Desk::press("Left; Left; Left");
        Desk::type("#");
        QTRY_COMPARE(squiggled(desk, WarningIndicator), "");
        QVERIFY(desk.pixel(afterLine) != withMessage);
    }

    void aResultIsNeverOfOutdatedText() {
        Desk desk;
        const SourceDocument* document = desk.open("a.q", std::string(20000, '\n') + " END\n");
        int results = 0;
        connect(&desk.workspace.programs(), &ProgramTracker::mainAssembled, [&](SourceDocument*, const auto& program) {
            ++results;
            QCOMPARE(program->files[0]->text(), document->text());
        });
        for (int key = 0; key < 40; ++key) {
            Desk::type(key == 0 ? ";" : "x");
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        desk.settle();
        QVERIFY(results > 0);
    }

    void completesAsYouType_data() {
        QTest::addColumn<QByteArray>("typed");
        QTest::addColumn<QString>("line");
        QTest::newRow("mnemonic") << QByteArray(" mmov") << " MMOVE";
        QTest::newRow("array") << QByteArray(" INC Inten") << " INC Intensity";
        QTest::newRow("control variable") << QByteArray(" INC $ACPer") << " INC $ACPeriod";
        QTest::newRow("own name") << QByteArray(" JMP spa") << " JMP sparkle";
        QTest::newRow("directive") << QByteArray("#inclu") << "#include";
    }
    void completesAsYouType() {
        QFETCH(QByteArray, typed);
        QFETCH(QString, line);
        Desk desk;
        desk.open("a.q", "sparkle: END\n");
        Desk::press("Ctrl+End");
        Desk::type(typed.toStdString());
        QTRY_VERIFY(!offered(desk).isEmpty());
        Desk::press("Down; Return");
        QCOMPARE(desk.editor().text(1), line);
        QCOMPARE(offered(desk), "");
    }

    void onlyAChosenCompletionReplacesAName_data() {
        QTest::addColumn<QByteArray>("typed");
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* typed, const char* keys, const char* expected) {
            QTest::addRow("%s %s", typed, keys) << QByteArray(typed) << QByteArray(keys) << QString(expected);
        };
        row(" JZ 15,second", "Return", " JZ 15,second\n ");
        row(" JZ 15,second", "Tab", " JZ 15,second   ");
        row(" JZ 15,secon", "Down; D; Return", " JZ 15,second\n ");
        row(" JZ 15,second", "Down; Tab", " JZ 15,Seconds");
        row(" JZ 15,second", "Ctrl+Space; Return", " JZ 15,Seconds");
        row(" JZ 15,second", "Ctrl+Space; Tab", " JZ 15,Seconds");
        row(" mmov", "Return", " mmov\n ");
        row(" mmov", "Tab", " MMOVE");
    }
    void onlyAChosenCompletionReplacesAName() {
        QFETCH(QByteArray, typed);
        QFETCH(QByteArray, keys);
        QFETCH(QString, expected);
        Desk desk;
        desk.open("a.q", "");
        Desk::type(typed.toStdString());
        QTRY_VERIFY(!offered(desk).isEmpty());
        QVERIFY(desk.editor().completion().selectedItems().isEmpty());
        Desk::press(keys);
        QCOMPARE(desk.text(), expected);
        QCOMPARE(offered(desk), "");
    }

    void theListYieldsToAWholeWordAndToEscape() {
        Desk desk;
        desk.open("a.q", "");
        Desk::type(" EN");
        QTRY_COMPARE(offered(desk), "END");
        Desk::press("Down; Down");
        QCOMPARE(offered(desk), "ENDOS");
        Desk::type("D\nWA");
        QTRY_COMPARE(offered(desk), "WAIT");
        Desk::press("Esc; Return");
        QCOMPARE(desk.text(), " END\n WA\n ");
    }

    void completionCanBeOnRequestOnly() {
        Desk desk;
        const CodeEditor* eager = desk.open("a.q", "")->editor();
        desk.open("b.q", "");
        desk.editor().setOptions({.completesWhileTyping = false});
        Desk::type(" mmov");
        // The other editor's pause starts later, so its list shows that this one's has had time to come.
        QTest::keyClicks(desk.workspace.sources().front()->editor(), " mmov");
        QTRY_VERIFY(!eager->completion().isHidden());
        QCOMPARE(offered(desk), "");
        Desk::press("Ctrl+Space; Tab");
        QCOMPARE(desk.text(), " MMOVE");
    }

    void completionFixesATypo() {
        Desk desk;
        desk.open("a.q", " INC Intensty[#1]\n END\n");
        desk.click("y[");
        Desk::press("Right; Ctrl+Space");
        const CompletionList& list = desk.editor().completion();
        QCOMPARE(offered(desk), "Intensity");
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(list.currentItem()).center());
        QCOMPARE(desk.text(), " INC Intensity[#1]\n END\n");
        QTRY_VERIFY(desk.program->ok());
    }

    void hintsFollowTheOperands() {
        Desk desk;
        desk.open("a.q", "");
        const std::vector<std::string>& operands = findTarget("vtree")->findWord("MMOVE")->operands;
        const auto marks = [&](std::size_t index) {
            const QString html = desk.workspace.findChild<QWidget*>("operandHint")->property("text").toString();
            return html.contains(QString::fromStdString('>' + operands.at(index) + "</span></u>"));
        };
        Desk::type(" MMOVE ");
        QVERIFY(desk.plainTextOf("operandHint").startsWith("MMOVE") && marks(0));
        Desk::type("Intensity, #',' ");
        QVERIFY(marks(1));
        Desk::type(",");
        QVERIFY(marks(2));
        Desk::type("#1 ; done");
        QCOMPARE(desk.plainTextOf("operandHint"), "");
    }

    void hoverShowsHelpBytesAndValues() {
        Desk desk;
        desk.open("a.q", "ch = 4\nslow = 25\n DB 1,2\ntop: WAIT #slow\n INC Intensity[ch]\n DJNZ ch,top\n END\n");
        const QString wait = desk.hover(desk.pointOf("WAIT"));
        QVERIFY(wait.contains(QString::fromStdString(findTarget("vtree")->findWord("WAIT")->help)));
        QVERIFY2(wait.contains("0002: 1E 20 19"), qPrintable(wait));
        QCOMPARE(desk.hover(desk.pointOf("slow\n")), "slow constant 25 (0x19)");
        QCOMPARE(desk.hover(desk.pointOf("top\n")), "top label at 0002");
        QCOMPARE(desk.hover(desk.pointOf("ch]")), "ch register 4");

        desk.workspace.marks().setLiveValueHook([](const QString& expression) { return "<b>" + expression; });
        QVERIFY(desk.hover(desk.pointOf("ch]")).endsWith("ch = <b>ch"));
        desk.click("tensity");
        Desk::press("Ctrl+I");
        QVERIFY(desk.plainTextOf("hoverCard").endsWith("Intensity[ch] = <b>Intensity[ch]"));
    }

    void hoverReadsSuffixedRegisterNumbers() {
        Desk desk;
        desk.open("a.q", "n = 4\n MOVE 4.w,#$1234\n MOVE 7,#4\n"
                         " PUSH $5.b\n PUSH n+1.b\n PUSH [7.w]\n PUSH Gain[7.y]\n PUSH #4.l\n PUSH {R:#4.w}\n END\n");
        const Target& target = desk.editor().target();
        MachineSetup setup;
        setup.program = desk.program->bytes;
        const std::unique_ptr<Machine> machine = target.powerOn(setup);
        Probes probes;
        machine->run({.steps = 2}, probes);
        desk.workspace.marks().setLiveValueHook([&](const QString& expression) {
            const WatchReading reading = Watch(target, *desk.program, expression.toStdString()).read(*machine);
            return reading.place ? std::optional(QString::number(reading.value)) : std::nullopt;
        });
        for (const char* place : {"4.w", ".w", "w,"})
            QCOMPARE(desk.hover(desk.pointOf(place)), "4.w = 4660");
        for (const auto& [place, card] : {std::pair("5.b", "$5.b = 52"),
                                          {"1.b", "(n+1).b = 52"},
                                          {"7.w", "[7.w] = 4660"},
                                          {"7.y", "7.y = 4"},
                                          {"4.l", ""},
                                          {"4.w}", ""}}) {
            desk.click(place);
            Desk::press("Ctrl+I");
            QCOMPARE(desk.plainTextOf("hoverCard"), card);
        }
    }

    void sourceTextInAMessageStaysText() {
        Desk desk;
        desk.open("a.q", "#error <img src=x> & <b>more\n");
        QVERIFY(desk.hover(desk.pointOf("error")).contains("<img src=x> & <b>more"));
    }

    void goesToADefinitionAndBack() {
        Desk desk;
        desk.write("names.h", "; names\nslow = 25\n");
        const SourceDocument* main =
            desk.open("a.q", "#include \"names.h\"\n#include <vtree.h>\n WAIT #slow\n WAIT #MAG_RUN\n");
        desk.click("low");
        Desk::press("F2");
        QCOMPARE(desk.workspace.currentSource()->cursor(), (Location{desk.path("names.h"), 2, 1, 0}));
        Desk::press("Alt+Left");
        QCOMPARE(desk.workspace.currentSource()->cursor(), (Location{desk.path("a.q"), 3, 9, 0}));

        desk.click("MAG_RUN", Qt::ControlModifier);
        QCOMPARE(desk.workspace.currentSource()->path(), "<vtree.h>");
        QVERIFY(desk.editor().text(desk.line() - 1).contains("MAG_RUN"));
        QVERIFY(desk.editor().isReadOnly());
        QCOMPARE(desk.workspace.mainDocument(), main);

        Desk::press("Alt+Left; Ctrl+Home; F2");
        QCOMPARE(desk.workspace.currentSource()->name(), "names.h");
    }

    void f2OffersToCreateAMissingInclude_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("created");
        QTest::newRow("beside") << "a.q"
                                << "#include \"é.h\" ; names\r\n END\r\n"
                                << "é.h";
        QTest::newRow("in a new folder") << "a.q"
                                         << "#include <lib\\b.h>\n END\n"
                                         << "lib/b.h";
        QTest::newRow("ssbc") << "a.ssbc"
                              << ".include \"b.inc\"\nstart\nhalt\n"
                              << "b.inc";
    }
    void f2OffersToCreateAMissingInclude() {
        QFETCH(QString, name);
        QFETCH(QString, source);
        QFETCH(QString, created);
        Desk desk;
        const SourceDocument* main = desk.open(name.toStdString(), source.toStdString());
        const std::string path = desk.path(created.toStdString());
        desk.willPress(Qt::Key_Escape);
        Desk::press("F2");
        QVERIFY(desk.prompts.size() == 1 && desk.prompts[0].contains(QString::fromStdString(path)));
        QVERIFY(!QFileInfo::exists(QString::fromStdString(path)));

        QTRY_VERIFY(desk.editor().hasFocus());
        desk.willAnswer(QMessageBox::Yes);
        Desk::press("F2");
        QTRY_COMPARE(desk.workspace.currentSource()->path(), path);
        QCOMPARE(desk.read(created.toStdString()), "");
        QCOMPARE(&desk.editor().target(), &main->target());
        QVERIFY(desk.program->ok());
        Desk::press("Alt+Left");
        QCOMPARE(desk.workspace.currentSource(), main);
    }

    void f2SaysWhyAnIncludeCannotBeCreated() {
        Desk desk;
        desk.open("a.q", "#include \"a.q/b.h\"\n");
        desk.willAnswer(QMessageBox::Yes);
        desk.willAnswer(QMessageBox::Ok);
        Desk::press("F2");
        QVERIFY(desk.prompts.size() == 2 && desk.prompts[1].contains("b.h"));
        QTRY_VERIFY(desk.editor().hasFocus());

        desk.workspace.opener().openUntitled("new.q", "#include \"b.h\"\n", defaultTarget());
        Desk::press("F2");
        QTRY_VERIFY(desk.messages.join(' ').contains("Save new.q first"));
    }

    void aDefinitionJustTypedIsFound() {
        Desk desk;
        desk.open("a.q", "");
        Desk::type("here: NOP\nJMP here");
        Desk::press("F2");
        QTRY_COMPARE(desk.line(), 1);
    }

    void findsUsesButNotCommentsOrOtherNames() {
        Desk desk;
        desk.open("a.q", " JMP top ; top\ntop: JMP top2\ntop2: JMP top\n");
        QStringList found;
        connect(&desk.workspace.navigator(), &Navigator::usesFound,
                [&](const QString& name, const std::vector<SymbolUse>& uses) {
                    for (const SymbolUse& use : uses)
                        found << QString("%1 %2:%3%4")
                                     .arg(name)
                                     .arg(use.location.line)
                                     .arg(use.location.column)
                                     .arg(use.lineText);
                });
        desk.click("top");
        Desk::press("Ctrl+Shift+U");
        QCOMPARE(found, (QStringList{"top 2:1top: JMP top2", "top 1:6 JMP top ; top", "top 3:11top2: JMP top"}));
    }

    void renamesAcrossIncludesWithOneUndoStepEach() {
        Desk desk;
        const std::string header = "ch = 4 ; ch\r\n#define BUMP INC ch\r\n";
        const std::string source = "#include \"names.h\"\n/* \u00e9 */ MOVE ch,ch\n BUMP\n BUMP\n END\n";
        desk.write("names.h", header);
        const SourceDocument* main = desk.open("a.q", source);
        desk.click("ch,");
        QStringList announced;
        connect(
            &desk.workspace.navigator(), &Navigator::renamed,
            [&](const std::vector<std::string>& paths, const Target* target, const QString& from, const QString& to) {
                QCOMPARE(paths, (std::vector{desk.path("a.q"), desk.path("names.h")}));
                QCOMPARE(target, findTarget("vtree"));
                announced << from << to;
            });
        desk.willEnter("channel");
        Desk::press("Ctrl+Shift+R");
        QCOMPARE(desk.workspace.currentSource(), main);
        QTRY_COMPARE(desk.text(), "#include \"names.h\"\n/* \u00e9 */ MOVE channel,channel\n BUMP\n BUMP\n END\n");
        const SourceDocument* included = desk.workspace.findSource(desk.path("names.h"));
        QCOMPARE(included->text(), "channel = 4 ; ch\r\n#define BUMP INC channel\r\n");
        QCOMPARE(desk.read("names.h"), header);
        QCOMPARE(announced, (QStringList{"ch", "channel"}));
        Desk::press("Ctrl+Z; Ctrl+Tab; Ctrl+Z");
        QCOMPARE(main->text(), source);
        QCOMPARE(included->text(), header);
    }

    void renameRefusesBadAndTakenNames() {
        Desk desk;
        const SourceDocument* document = desk.open("a.q", " CASE OFF\ntop: JMP last\nlast: JMP top\n");
        desk.click("top");
        for (const char* name : {"9 lives", "WAIT", "last", "LAST", ""})
            desk.willEnter(name);
        Desk::press("Ctrl+Shift+R");
        QTRY_COMPARE(desk.prompts.size(), 5);
        QVERIFY(desk.prompts[1].contains("not a name") && desk.prompts[2].contains("reserved"));
        QVERIFY(desk.prompts[3].contains("already taken") && desk.prompts[4].contains("same bytes"));
        QVERIFY(!document->isModified());
    }

    void theOutlineListsLabelsAndFollowsTheCursor() {
        Desk desk;
        const OutlineBox* outline = desk.open("a.q", "n = 1\nzig: NOP\n JMP also\nalso: NOP\n END\n")->outline();
        QCOMPARE(outline->count(), 3);
        desk.click("JMP");
        QTRY_COMPARE(outline->currentText(), "zig");
        Desk::press("Ctrl+Shift+O; A; Return");
        QCOMPARE(desk.line(), 4);
    }

    void f1AsksForTheWordOrTheLinesInstruction() {
        Desk desk;
        desk.open("a.q", " move Intensity,#77\n; wait\n");
        QStringList asked;
        connect(&desk.workspace.commands(), &WorkspaceActions::helpRequested,
                [&](const Target*, const QString& word) { asked << word; });
        for (const char* place : {"ove", "Intensity", "77", "wait"}) {
            desk.click(place);
            Desk::press("F1");
        }
        QCOMPARE(asked, (QStringList{"MOVE", "Intensity", "MOVE", ""}));
    }

    void everyMachineHasHoverCompletionAndErrors() {
        Desk desk;
        for (const Target* target : allTargets()) {
            desk.workspace.opener().newFile(*target);
            desk.settle();
            QVERIFY2(desk.program->ok(), target->info().name.c_str());
            CodeEditor& editor = desk.editor();
            std::vector<SourceToken> tokens;
            for (int line = 1; line <= editor.lines(); ++line)
                std::ranges::copy(editor.tokensOn(line), std::back_inserter(tokens));
            const auto token = std::ranges::find(tokens, TokenKind::Mnemonic, &SourceToken::kind);
            QVERIFY(token != tokens.end());
            const Word* word = target->findWord(editor.utf8(token->range));
            QVERIFY(desk.hover(editor.cellAt(token->range.start).center()).contains(word->help.c_str()));

            editor.select({token->range.end, token->range.end});
            Desk::press("Backspace; Ctrl+Space");
            QVERIFY(!editor.completion().findItems(word->name.c_str(), Qt::MatchExactly).isEmpty());
            Desk::type("zz");
            QTRY_VERIFY(!squiggled(desk, ErrorIndicator).isEmpty());
        }
    }
};

VT_TEST(LanguageTest)

} // namespace vt::test

#include "language_test.moc"
