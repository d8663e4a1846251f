#include "tests/support/test.h"
#include "tests/widgets/message_boxes.h"
#include "widgets/controls/prompt.h"

namespace vt {

class PromptTest : public QObject {
    Q_OBJECT

    static QMessageBox::StandardButton answerTo(const std::vector<PromptButton>& buttons, Qt::Key key) {
        const test::BoxAnswerer user(key);
        return prompt(nullptr, QMessageBox::Question, "Save", "Save it?", buttons);
    }

private slots:
    void enterGivesTheDefaultAndEscapeTheLast() {
        std::vector<PromptButton> buttons = {{QMessageBox::Save}, {QMessageBox::Discard}, {QMessageBox::Cancel}};
        QCOMPARE(answerTo(buttons, Qt::Key_Return), QMessageBox::Save);
        QCOMPARE(answerTo(buttons, Qt::Key_Escape), QMessageBox::Cancel);
        buttons[1].isDefault = true;
        QCOMPARE(answerTo(buttons, Qt::Key_Return), QMessageBox::Discard);
        QCOMPARE(answerTo(buttons, Qt::Key_Escape), QMessageBox::Cancel);
    }

    void showsPlainText() {
        const test::BoxAnswerer user(Qt::Key_Return);
        QCOMPARE(prompt(nullptr, QMessageBox::Warning, "Open", "<b>a.q"), QMessageBox::Ok);
        QCOMPARE(user.text, "<b>a.q");
        QCOMPARE(user.format, Qt::PlainText);
    }

    void sentencesKeepFileNamesAndEndOnce() {
        QCOMPARE(asSentence("cannot read a.q: no such file"), "Cannot read a.q: no such file.");
        QCOMPARE(asSentence("échec"), "Échec.");
        QCOMPARE(asSentence("chase.q is damaged"), "chase.q is damaged.");
        QCOMPARE(asSentence("chase.q:3: too long"), "chase.q:3: too long.");
        QCOMPARE(asSentence("shows/chase is damaged"), "shows/chase is damaged.");
        QCOMPARE(asSentence("failed. Try again."), "Failed. Try again.");
        QCOMPARE(asSentence("did you mean WAIT?"), "Did you mean WAIT?");
        QCOMPARE(asSentence(""), "");
    }
};

VT_TEST(PromptTest)

} // namespace vt

#include "prompt_test.moc"
