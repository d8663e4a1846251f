// A workspace on the screen with a folder to work in, and the things that a user does to it.
#pragma once

#include "app/ide/documents/navigator.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/saver.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/source_marks.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/documents/workspace_actions.h"
#include "tests/support/test.h"
#include "widgets/editor/code_editor.h"

#include <QMessageBox>
#include <QTemporaryDir>
#include <QTimer>

#include <deque>

namespace vt::test {

class Desk {
public:
    Desk();

    std::string path(const std::string& name) const;
    std::string write(const std::string& name, std::string_view bytes) const;
    std::string read(const std::string& name) const;
    /// Writes the file, opens it and waits until it is assembled.
    SourceDocument* open(const std::string& name, std::string_view bytes);
    /// Waits for the program of the present text.
    void settle();

    CodeEditor& editor() const { return *workspace.currentSource()->editor(); }
    QString text() const { return QString::fromStdString(editor().utf8()); }
    int line() const { return workspace.currentSource()->cursor().line; }
    /// Of the first character of `needle` in the text.
    QPoint pointOf(std::string_view needle) const;
    void click(std::string_view needle, Qt::KeyboardModifiers modifiers = {}) const;
    void rightClick(const QPoint& point) const;
    /// Rests the mouse there, and gives the card that comes up as plain text.
    QString hover(const QPoint& point) const;
    /// Of a label that is showing in the current document, or empty.
    QString plainTextOf(const char* name) const;
    QColor pixel(const QPoint& point) const;

    /// To whatever has the focus, through the shortcuts.
    static void press(const char* keys);
    static void type(std::string_view text);

    // Each queues the answer to one modal dialog. The text of every dialog answered goes to `prompts`.
    void willAnswer(
        QMessageBox::StandardButton button, const std::function<void()>& meanwhile = [] {});
    void willPress(Qt::Key key);
    /// Into an input or file dialog. Empty text cancels it.
    void willEnter(const std::string& text);

    QTemporaryDir folder;
    QStringList prompts;
    QStringList messages;
    /// The last program of the main document.
    std::shared_ptr<const Program> program;
    Workspace workspace;

private:
    void answerDialog();

    std::deque<std::function<void(QDialog&)>> answers_;
    QTimer dialogWatch_;
};

} // namespace vt::test
