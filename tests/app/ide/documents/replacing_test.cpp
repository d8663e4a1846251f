#include "tests/app/ide/documents/desk.h"

#include <QToolButton>

namespace vt::test {

class ReplacingTest : public QObject {
    Q_OBJECT

    static void enterExpression(Desk& desk, const QString& pattern, const QString& replacement) {
        Desk::press("Ctrl+H");
        QTest::mouseClick(desk.workspace.currentSource()->findChild<QToolButton*>("regularExpression"), Qt::LeftButton);
        Desk::press("Ctrl+A");
        Desk::type((pattern + '\t' + replacement).toStdString());
    }

private slots:
    void everyLineEndIsSeenAsALineFeed_data() {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("replacement");
        QTest::addColumn<QString>("expected");
        QTest::addColumn<QString>("ending");
        const std::vector<std::array<QString, 3>> cases = {
            {R"(^\n)", "", "é 7  \n🎄 77\n END\n"},
            {R"(\s+$)", "", "é 7\n🎄 77\n END"},
            {R"(7\n)", "8", "é 7  \n🎄 78\n END\n"},
            {R"([^\n]+$)", "x", "x\nx\n\nx\n"},
            {"^", ";", ";é 7  \n;🎄 77\n;\n; END\n"},
            {"$", ";", "é 7  ;\n🎄 77;\n;\n END;\n"},
            {R"(\b)", "|", "|é| |7|  \n🎄 |77|\n\n |END|\n"},
            {"(.*)", R"(<\1>)", "<é 7  >\n<🎄 77>\n<>\n< END>\n"},
            {" 7+", R"(\n)", "é\n  \n🎄\n\n\n END\n"},
            {"END", R"(a\r\nb\\n)", "é 7  \n🎄 77\n\n a\nb\\n\n"},
            {R"((7+\n)\n( E)(x)?)", R"(\2\3\1)", "é 7  \n🎄  E77\nND\n"},
            {R"((?<=(.) )7+)", R"(\1)", "é é  \n🎄 🎄\n\n END\n"},
        };
        for (const auto& [name, ending] : {std::pair("LF", "\n"), {"CRLF", "\r\n"}, {"CR", "\r"}}) {
            for (const auto& [pattern, replacement, expected] : cases)
                QTest::addRow("%s %s", name, qPrintable(pattern))
                    << pattern << replacement << expected << QString(ending);
        }
    }
    void everyLineEndIsSeenAsALineFeed() {
        QFETCH(QString, pattern);
        QFETCH(QString, replacement);
        QFETCH(QString, expected);
        QFETCH(QString, ending);
        const QString original = QString("é 7  \n🎄 77\n\n END\n").replace('\n', ending);
        Desk desk;
        desk.open("a.q", original.toStdString());
        enterExpression(desk, pattern, replacement);
        Desk::press("Ctrl+Return");
        QCOMPARE(desk.text(), expected.replace('\n', ending));
        Desk::press("Esc; Ctrl+Z");
        QCOMPARE(desk.text(), original);
    }

    void mixedLineEndsStayWithTheirLines() {
        Desk desk;
        desk.open("a.q", "a\r\nb\nc\rd\n");
        enterExpression(desk, R"(\w(\n))", R"(x\1)");
        Desk::press("Ctrl+Return");
        QCOMPARE(desk.text(), "x\r\nx\nx\rx\n");
    }

    void emptyMatchesAreFoundAndReplacedOneByOne() {
        Desk desk;
        desk.open("a.q", "a\r\nb\r\nc\r\n");
        enterExpression(desk, "$", ";");
        QCOMPARE(desk.plainTextOf("matchCount"), "1 of 3");
        Desk::press("F3");
        QCOMPARE(desk.plainTextOf("matchCount"), "2 of 3");
        Desk::press("Shift+F3; Return; Return");
        QCOMPARE(desk.text(), "a;\r\nb;\r\nc\r\n");
        QCOMPARE(desk.plainTextOf("matchCount"), "3 of 3");
    }

    void plainTextHasNoEscapes() {
        Desk desk;
        desk.open("a.q", " DB \"$\"\n");
        Desk::press("Ctrl+H");
        Desk::type("$\t\\n");
        Desk::press("Ctrl+Return");
        QCOMPARE(desk.text(), " DB \"\\n\"\n");
    }
};

VT_TEST(ReplacingTest)

} // namespace vt::test

#include "replacing_test.moc"
