#include "tests/app/ide/documents/desk.h"

#include "core/source/files.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDir>
#include <QLabel>
#include <QLineEdit>
#include <QTextDocumentFragment>

namespace vt::test {
namespace {

QString plainTextOfLabel(const QLabel& label) {
    return label.textFormat() == Qt::PlainText ? label.text()
                                               : QTextDocumentFragment::fromHtml(label.text()).toPlainText();
}

} // namespace

Desk::Desk() {
    QObject::connect(&workspace, &Workspace::message, [this](const QString& text) { messages << text; });
    QObject::connect(&workspace.programs(), &ProgramTracker::mainAssembled,
                     [this](SourceDocument*, const auto& result) { program = result; });
    QObject::connect(
        &dialogWatch_, &QTimer::timeout, &dialogWatch_, [this] { answerDialog(); }, Qt::QueuedConnection);
    dialogWatch_.start(5);
    workspace.resize(760, 480);
    workspace.show();
    QVERIFY(QTest::qWaitForWindowActive(&workspace));
}

std::string Desk::path(const std::string& name) const {
    return canonicalPath(folder.path().toStdString() + '/' + name);
}

std::string Desk::write(const std::string& name, std::string_view bytes) const {
    QFileInfo(QString::fromStdString(path(name))).dir().mkpath(".");
    writeFile(path(name), asBytes(bytes));
    return path(name);
}

std::string Desk::read(const std::string& name) const {
    return std::string(asText(readFile(path(name), 1U << 24)));
}

SourceDocument* Desk::open(const std::string& name, std::string_view bytes) {
    auto* document = qobject_cast<SourceDocument*>(workspace.opener().open(write(name, bytes)));
    settle();
    return document;
}

void Desk::settle() {
    QTRY_VERIFY(editor().programIsCurrent());
}

QPoint Desk::pointOf(std::string_view needle) const {
    const QRect cell = editor().cellAt(static_cast<long>(editor().utf8().find(needle)));
    return {cell.left() + 1, cell.center().y()};
}

void Desk::click(std::string_view needle, Qt::KeyboardModifiers modifiers) const {
    // Scintilla times double clicks by the wall clock, so a click far away comes first.
    QTest::mouseClick(editor().viewport(), Qt::LeftButton, {}, editor().viewport()->rect().bottomRight());
    QTest::mouseClick(editor().viewport(), Qt::LeftButton, modifiers, pointOf(needle));
}

void Desk::rightClick(const QPoint& point) const {
    QContextMenuEvent event(QContextMenuEvent::Mouse, point, editor().viewport()->mapToGlobal(point));
    QApplication::sendEvent(editor().viewport(), &event);
}

QString Desk::hover(const QPoint& point) const {
    for (const QPoint& step : {editor().viewport()->rect().center(), point})
        QTest::mouseMove(workspace.windowHandle(), editor().viewport()->mapTo(&workspace, step));
    return QTest::qWaitFor([this] { return !plainTextOf("hoverCard").isEmpty(); }) ? plainTextOf("hoverCard")
                                                                                   : QString();
}

QString Desk::plainTextOf(const char* name) const {
    const auto* label = workspace.currentSource()->findChild<QLabel*>(name);
    return label->isVisible() ? plainTextOfLabel(*label) : QString();
}

QColor Desk::pixel(const QPoint& point) const {
    const QImage image = editor().viewport()->grab().toImage();
    return image.pixelColor(point * image.devicePixelRatio());
}

void Desk::press(const char* keys) {
    for (const QKeySequence& sequence : QKeySequence::listFromString(keys)) {
        QTRY_VERIFY(QApplication::focusWidget() != nullptr);
        QWidget* popup = QApplication::activePopupWidget();
        QTest::keyClick(popup != nullptr ? popup->windowHandle()
                                         : QApplication::focusWidget()->window()->windowHandle(),
                        sequence[0].key(), sequence[0].keyboardModifiers());
    }
}

void Desk::type(std::string_view text) {
    QTRY_VERIFY(QApplication::focusWidget() != nullptr);
    for (const char c : text) {
        if (c == '\n' || c == '\t')
            QTest::keyClick(QApplication::focusWidget(), c == '\n' ? Qt::Key_Return : Qt::Key_Tab);
        else
            QTest::keyClick(QApplication::focusWidget(), c);
    }
}

void Desk::willAnswer(QMessageBox::StandardButton button, const std::function<void()>& meanwhile) {
    answers_.emplace_back([button, meanwhile](QDialog& dialog) {
        meanwhile();
        const auto* box = qobject_cast<QMessageBox*>(&dialog);
        QVERIFY(box != nullptr && box->button(button) != nullptr);
        QCOMPARE(box->textFormat(), Qt::PlainText);
        QTest::mouseClick(box->button(button), Qt::LeftButton);
    });
}

void Desk::willPress(Qt::Key key) {
    answers_.emplace_back([key](QDialog& dialog) { QTest::keyClick(&dialog, key); });
}

void Desk::willEnter(const std::string& text) {
    answers_.emplace_back([text](QDialog& dialog) {
        auto* field = dialog.findChild<QLineEdit*>();
        QVERIFY(field != nullptr);
        field->setText(QString::fromStdString(text));
        QTest::keyClick(field, text.empty() ? Qt::Key_Escape : Qt::Key_Return);
    });
}

void Desk::answerDialog() {
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr || dialog->parentWidget()->window() != &workspace)
        return;
    QStringList texts;
    for (const QLabel* label : dialog->findChildren<QLabel*>())
        texts << plainTextOfLabel(*label);
    prompts << texts.join(' ');
    const bool expected = !answers_.empty();
    if (expected) {
        const auto answer = std::move(answers_.front());
        answers_.pop_front();
        answer(*dialog);
    }
    const bool answered = !dialog->isVisible();
    if (!answered)
        dialog->reject();
    // With no window manager, nothing hands the focus back.
    workspace.activateWindow();
    QVERIFY2(expected && answered, qPrintable("Unanswered dialog: " + prompts.back()));
}

} // namespace vt::test
