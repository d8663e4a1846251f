// A workspace and its Image menu on show, with a folder of files and a user's hands.
#pragma once

#include "app/ide/documents/opener.h"
#include "app/ide/documents/saver.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_document.h"
#include "app/ide/images/image_menu.h"
#include "app/ide/images/image_shelf.h"
#include "app/ide/images/live_writes.h"
#include "tests/support/images.h"
#include "tests/support/test.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/hex/hex_editor.h"

#include <QMessageBox>

namespace vt::test {

/// Deals with the dialog that has opened.
using Answer = std::function<void(QWidget*)>;
Answer typing(const QString& text);
/// Checks that a message box has this in its text, and presses Enter.
Answer saying(const QString& text);
Answer pressing(QMessageBox::StandardButton button);

class ImageBench {
public:
    ImageBench();

    /// Opens a copy of the version 1 fixture as a.eep, with SHOW linked to sources/show.q.
    void openFixture();
    bool open(const QString& path);
    ImageDocument& document() const { return *shelf.front(); }
    EepromView* view() const { return &document().view(); }
    bool save() { return workspace.saver().save(&document()); }
    /// The path that each file is linked to.
    QMap<QString, QString> links() const;
    /// Waits until the assembler's thread has done all that it has been asked so far.
    void settle();
    HexEditor* hex() const { return view()->hexEditor(); }
    QAction* action(const char* name) const;
    eeprom::Image image() const { return document().image(); }
    /// The cells of a column, joined by '|'.
    QString column(DirectoryTable::Column column) const;
    /// Empty if the notice is not on show.
    QString notice(const char* name = "imageAlert") const;

    /// Does `act`, and answers the dialogs that it opens, in order. Returns whether it opened just those.
    bool answering(const std::function<void()>& act, QList<Answer> answers);
    bool trigger(const char* name, const QList<Answer>& answers = {});
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const;
    void clickCell(int row, DirectoryTable::Column column = DirectoryTable::Name) const;
    void doubleClickCell(int row, DirectoryTable::Column column) const;
    /// Into the cell's editor, and then Enter.
    void enter(const QString& text) const;
    void typeHex(std::uint32_t address, const QString& digits) const;
    void drop(const QStringList& paths);

    ImageFolder folder;
    Workspace workspace;
    ImageShelf shelf{workspace};
    ImageMenu menu{workspace, shelf};
    QStringList messages;

private:
    QPoint pointIn(int row, DirectoryTable::Column column) const;
};

} // namespace vt::test
