#include "core/source/files.h"
#include "core/targets.h"
#include "tests/support/item_views.h"
#include "widgets/help/help_view.h"
#include "widgets/help/manual_index.h"
#include "widgets/theme/theme.h"

#include <QLabel>
#include <QListWidget>
#include <QScrollBar>
#include <QTemporaryDir>
#include <QTextBrowser>
#include <QTextTable>

namespace vt {

using namespace test;

class HelpViewTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;
    std::unique_ptr<HelpView> help_;
    QTextBrowser* page_ = nullptr;

    QRect rectOf(const QString& text) const {
        QTextCursor cursor = page_->document()->find(text);
        cursor.setPosition(cursor.selectionStart() + 2);
        return page_->cursorRect(cursor);
    }
    bool isVisible(const QString& text) const { return page_->viewport()->rect().intersects(rectOf(text)); }
    void clickLink(const QString& text) {
        QTest::mouseClick(page_->viewport(), Qt::LeftButton, {}, rectOf(text).center());
    }
    bool showsPixel(const QColor& color) const {
        const QImage image = page_->viewport()->grab().toImage();
        for (int y = 0; y < image.height(); ++y) {
            if (image.pixelColor(image.width() / 2, y) == color)
                return true;
        }
        return false;
    }

private slots:
    void initTestCase() {
        const auto write = [this](const char* name, const QString& text) {
            writeFile(folder_.filePath(name).toStdString(), asBytes(text.toStdString()));
        };
        write("tutorial.md", "# Ten minutes\n\nSee [the end](about.md#the-end-of-it), [words](reference/vtree.md) or "
                             "[nothing](gone.md).\n\n![shot](images/wide.png)\n");
        write("about.md", "# About `it`\n\nlamp one\n\n" + QString("Filler.\n\n").repeated(100) +
                              "## The end, of it\n\nLamp two, [home](tutorial.md)\n");
        QImage wide(3000, 300, QImage::Format_RGB32);
        wide.fill(Qt::magenta);
        QVERIFY(QDir(folder_.path()).mkdir("images") && wide.save(folder_.filePath("images/wide.png")));
    }

    void init() {
        applyTheme(lightTheme());
        help_ = std::make_unique<HelpView>(folder_.path());
        page_ = help_->findChild<QTextBrowser*>();
        QVERIFY(showChecked(*help_, {800, 500}));
    }
    void cleanup() { help_.reset(); }

    void listsPagesAndStartsWithTheTutorial() {
        auto& pages = *help_->findChild<QListWidget*>();
        QCOMPARE(help_->pageName(), "tutorial.md");
        constexpr int headings = 3;
        QCOMPARE(pages.count(), headings + 2 + std::ssize(allTargets()));
        QCOMPARE(rowText(pages, 2), "About it");
        clickItem(pages, indexIn(pages, 4));
        QCOMPARE(help_->pageName(), "reference/vtree.md");
        help_->showPage("about.md");
        QCOMPARE(pages.currentRow(), 2);
        // The keys pass over a heading.
        QTest::keyClick(&pages, Qt::Key_Down);
        QCOMPARE(help_->pageName(), "reference/vtree.md");
    }

    void theContentsAreInAnAuthorsOrder() {
        QStringList names;
        for (const Manual::Page& page : Manual(VTREE_SOURCE_DIR "/docs").pages())
            names << page.name;
        QCOMPARE(names.first(4), QStringList({"tutorial.md", "editor.md", "debugger.md", "files.md"}));
        QCOMPARE(names.last(3), QStringList({"companion-expressions.md", "architecture.md", "performance.md"}));
        QVERIFY(names.indexOf("reference/vtree.md") < names.indexOf("eeprom.md"));
        QVERIFY(names.indexOf("installing.md") < names.indexOf("ssbc.md"));
        QCOMPARE(names.size(), QDir(VTREE_SOURCE_DIR "/docs").entryList({"*.md"}).size() + std::ssize(allTargets()));
        QCOMPARE(names.removeDuplicates(), 0);
    }

    void searchesEveryPageByKeyboard() {
        const auto& results = *help_->findChild<QListWidget*>("helpResults");
        const auto press = [](Qt::Key key) { QTest::keyClick(QApplication::focusWidget(), key); };
        QTest::keyClick(page_, Qt::Key_K, Qt::ControlModifier);
        typeIntoFocus("TWO lamp");
        QCOMPARE(rowText(results, 0), "Lamp two, home");
        QCOMPARE(help_->pageName(), "tutorial.md");
        press(Qt::Key_Down);
        QCOMPARE(help_->pageName(), "about.md");
        QTRY_VERIFY(isVisible("Lamp two"));
        QCOMPARE(page_->textCursor().selectedText(), "Lamp");

        press(Qt::Key_Escape);
        QVERIFY(!results.isVisible());
        typeIntoFocus("(no such [text\n");
        QVERIFY(results.isVisible() && results.count() == 0 && !page_->hasFocus());

        // The row that defines a word comes before those that mention it.
        press(Qt::Key_Escape);
        typeIntoFocus("magbound1\n");
        QVERIFY(results.count() > 1 && rowText(results, 0).startsWith("MAGBound1 "));
        QVERIFY(page_->hasFocus() && help_->pageName() == "reference/vtree.md");
        QCOMPARE(page_->textCursor().block().text(), "MAGBound1");
        QTRY_VERIFY(page_->viewport()->rect().contains(page_->cursorRect()));
    }

    void everyPassageIsWhereTheIndexSays() {
        help_ = std::make_unique<HelpView>(VTREE_SOURCE_DIR "/docs");
        const QTextBrowser* page = help_->findChild<QTextBrowser*>();
        std::vector<ManualIndex::Passage> passages = ManualIndex(Manual(VTREE_SOURCE_DIR "/docs")).search("e");
        QVERIFY(passages.size() > 1000);
        std::ranges::stable_sort(passages, {}, &ManualIndex::Passage::page);
        for (const ManualIndex::Passage& passage : passages) {
            if (help_->pageName() != passage.page)
                help_->showPage(passage.page);
            QString shown = page->document()->findBlockByNumber(passage.block).text();
            shown = shown.remove(QChar::ObjectReplacementCharacter).simplified();
            QVERIFY2(passage.text == shown || passage.text.startsWith(shown + "  ·  "), qPrintable(passage.text));
        }
    }

    void fitsPictures() {
        QVERIFY(showsPixel(Qt::magenta));
        QCOMPARE(page_->horizontalScrollBar()->maximum(), 0);
        help_->resize(500, 500);
        QTRY_VERIFY(page_->width() < 500 && page_->horizontalScrollBar()->maximum() == 0);
    }

    void followsLinks() {
        clickLink("the end");
        QCOMPARE(help_->pageName(), "about.md");
        QTRY_VERIFY(isVisible("Lamp two"));
        clickLink("home");
        clickLink("words");
        QVERIFY(page_->toPlainText().contains("MMOVE"));
        QTest::keyClick(page_, Qt::Key_Left, Qt::AltModifier);
        QCOMPARE(help_->pageName(), "tutorial.md");
        QVERIFY(showsPixel(Qt::magenta));
        clickLink("nothing");
        QVERIFY(page_->toPlainText().contains("gone.md is not part of"));
    }

    void searchesThePage() {
        help_->showPage("about.md");
        const auto* matches = help_->findChild<QLabel*>("helpMatches");
        QTest::keyClick(page_, Qt::Key_F, Qt::ControlModifier);
        typeIntoFocus("lamp");
        QCOMPARE(matches->text(), "1 of 2");
        typeIntoFocus("\n");
        QVERIFY(matches->text() == "2 of 2" && isVisible("Lamp two"));
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_F3);
        QCOMPARE(matches->text(), "1 of 2");
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_F3, Qt::ShiftModifier);
        QCOMPARE(matches->text(), "2 of 2");
        typeIntoFocus("x");
        QCOMPARE(matches->text(), "No matches");
    }

    void opensAtAWordEvenBeforeItIsShown() {
        help_ = std::make_unique<HelpView>(folder_.path());
        page_ = help_->findChild<QTextBrowser*>();
        const Target& target = *allTargets().front();
        QVERIFY(help_->showWord(target, "SeqSP"));
        QVERIFY(showChecked(*help_, {800, 500}));
        QVERIFY(showsPixel(lightTheme().currentLine));
        applyTheme(darkTheme());
        QTRY_VERIFY(showsPixel(darkTheme().currentLine));
        QVERIFY(!help_->showWord(target, "no_such_word"));
        QCOMPARE(page_->verticalScrollBar()->value(), 0);
    }

    void everyWordComesThroughMarkdownUnchanged() {
        for (const Target* target : allTargets()) {
            QVERIFY(help_->showWord(*target, QString::fromStdString(target->vocabulary().back().name)));
            QVERIFY(showsPixel(lightTheme().currentLine));
            auto word = target->vocabulary().begin();
            for (QTextFrame* frame : page_->document()->rootFrame()->childFrames()) {
                const auto& table = *qobject_cast<QTextTable*>(frame);
                for (int row = 1; row < table.rows(); ++row, ++word) {
                    const auto text = [&](int column) {
                        return table.cellAt(row, column).firstCursorPosition().block().text();
                    };
                    QCOMPARE(text(0), QString::fromStdString(word->name));
                    QCOMPARE(text(table.columns() - 1), QString::fromStdString(word->help));
                }
            }
            QVERIFY(word == target->vocabulary().end());
        }
    }
};

VT_TEST(HelpViewTest)

} // namespace vt

#include "help_view_test.moc"
