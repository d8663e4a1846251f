#include "core/targets.h"
#include "tests/support/test.h"
#include "tests/widgets/looks.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/editor_style.h"
#include "widgets/editor/gutter.h"
#include "widgets/theme/theme.h"

#include <QLabel>
#include <QTextDocumentFragment>

namespace vt {

class GutterTest : public QObject {
    Q_OBJECT

    std::unique_ptr<CodeEditor> editor_;
    Breakpoint breakpoint_;

    Gutter& gutter() const { return editor_->gutter(); }
    QRect cell() const {
        return {0, editor_->textHeight(0), editor_->marginWidth(BreakpointMargin), editor_->textHeight(0)};
    }
    QImage markWith(bool enabled, const std::string& problem) {
        breakpoint_.enabled = enabled;
        gutter().setBreakpoints({breakpoint_});
        gutter().setStatuses({{breakpoint_.id, 0, problem}});
        return editor_->viewport()->grab(cell()).toImage();
    }

private slots:
    void init() {
        applyTheme(darkTheme());
        editor_ = std::make_unique<CodeEditor>(*findTarget("vtree"), "show.q");
        editor_->load("\tNOP\n\tNOP\n");
        breakpoint_ = {};
        breakpoint_.id = 7;
        breakpoint_.line = 2;
        gutter().setBreakpoints({breakpoint_});
        editor_->resize(500, 200);
        editor_->show();
        QVERIFY(QTest::qWaitForWindowExposed(editor_.get()));
    }
    void cleanup() { editor_.reset(); }

    void isLiveWhenEnabledAndWithoutAProblem() {
        QVERIFY(gutter().isLive(7));
        gutter().setStatuses({{3, 0, "another's"}, {7, 5, ""}});
        QVERIFY(gutter().isLive(7) && !gutter().isLive(3));
        gutter().setStatuses({{3, 0, "another's"}, {7, 5, "no code"}});
        QVERIFY(!gutter().isLive(7));
        gutter().setStatuses({{3, 0, "another's"}});
        QVERIFY(gutter().isLive(7));
        markWith(false, "no code");
        QVERIFY(!gutter().isLive(7));
        QCOMPARE(gutter().describe(2), "Disabled breakpoint");
    }

    void oneThatCannotFireHasAShapeOfItsOwn() {
        for (const Theme* theme : {&darkTheme(), &lightTheme()}) {
            applyTheme(*theme);
            QCoreApplication::processEvents();
            for (const char* message : {"", "a log point"}) {
                breakpoint_.logMessage = message;
                const QImage troubled = markWith(true, "no code");
                QVERIFY(test::differInShape(troubled, markWith(true, "")));
                QVERIFY(test::differInShape(troubled, markWith(false, "")));
                QCOMPARE(markWith(false, "no code"), markWith(false, ""));
            }
        }
    }

    void hoveringSaysWhyAsPlainText() {
        markWith(true, "unknown name <b>");
        QTest::mouseMove(editor_->windowHandle(), editor_->viewport()->mapTo(editor_.get(), cell().center()));
        const auto* card = editor_->findChild<QLabel*>("hoverCard");
        QTRY_VERIFY(card->isVisible());
        QVERIFY(QTextDocumentFragment::fromHtml(card->text()).toPlainText().endsWith("Cannot fire: unknown name <b>"));
    }

    void repaintsOnlyWhenAProblemChanges() {
        gutter().setStatuses({{7, 0, "no code"}});
        const test::PaintCounter paints(*editor_);
        gutter().setStatuses({{1, 40, ""}, {7, 1, "no code"}});
        QCOMPARE(paints.count(), 0);
        gutter().setStatuses({});
        QVERIFY(paints.count() > 0);
    }
};

VT_TEST(GutterTest)

} // namespace vt

#include "gutter_test.moc"
