#include "widgets/console/console_view.h"

#include "core/source/error.h"
#include "core/source/files.h"
#include "widgets/console/terminal_input.h"
#include "widgets/console/terminal_view.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/prompt.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QToolBar>
#include <QVBoxLayout>

namespace vt {

ConsoleView::ConsoleView(QWidget* parent)
    : QWidget(parent), input_(new TerminalInput(this)), terminal_(new TerminalView(*input_, this)),
      tools_(new QToolBar(tr("Console tools"), this)) {
    setObjectName("console");
    setFocusProxy(terminal_);
    tools_->setIconSize(QSize(1, 1) * (fontMetrics().height() + 1));
    addSendLine();
    addTools();
    setRaw(true);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(terminal_);
    layout->addWidget(tools_);

    connect(input_, &TerminalInput::bytesTyped, this, &ConsoleView::bytesTyped);
    connect(input_, &TerminalInput::inputEnded, this, &ConsoleView::inputEnded);
}

void ConsoleView::setRaw(bool raw) {
    input_->setRaw(raw);
    endInput_->setVisible(!raw);
    terminal_->viewport()->update();
}

void ConsoleView::append(ByteView bytes) {
    terminal_->append(bytes);
}

void ConsoleView::replace(ByteView bytes) {
    terminal_->replace(bytes);
}

QString ConsoleView::text() const {
    return terminal_->text();
}

QAction* ConsoleView::addTool(const char* name, const QString& icon, const QString& text, const QString& tip) {
    QAction* action = makeAction(this, {.name = name, .text = text, .tip = tip, .icon = icon});
    tools_->addAction(action);
    action->setIconVisibleInMenu(!icon.isEmpty());
    tools_->widgetForAction(action)->setFocusPolicy(Qt::TabFocus);
    terminal_->addAction(action);
    return action;
}

void ConsoleView::addSendLine() {
    auto* line = new QLineEdit(tools_);
    line->setObjectName("consoleLine");
    line->setAccessibleName(tr("Line to send"));
    line->setPlaceholderText(tr("Send a whole line"));
    tools_->addWidget(line);
    const auto send = [this, line] {
        input_->sendLine(line->text());
        line->clear();
    };
    connect(line, &QLineEdit::returnPressed, this, send);
    connect(addTool("consoleSendLine", "send", tr("Send &Line"), tr("Send the line, followed by Enter")),
            &QAction::triggered, this, send);
}

void ConsoleView::addTools() {
    connect(addTool("consoleSendFile", "file", tr("Send &File..."), tr("Send the bytes of a file, unchanged")),
            &QAction::triggered, this, [this] {
                askForFile(tr("Send File"), false,
                           [this](const std::string& path) { emit bytesTyped(readFile(path, maxFileBytes)); });
            });
    endInput_ =
        addTool("consoleEndInput", {}, tr("&End Input"), tr("Tell the program that no more will come (Ctrl+D)"));
    connect(endInput_, &QAction::triggered, input_, &TerminalInput::endInput);
    tools_->addSeparator();
    hex_ = addTool("consoleHex", {}, tr("&Hex"), tr("Show each byte in hex"));
    hex_->setCheckable(true);
    connect(hex_, &QAction::toggled, terminal_, &TerminalView::setHex);
    connect(addTool("consoleSave", "save", tr("&Save..."), tr("Save the bytes received, or in the hex view the dump")),
            &QAction::triggered, this,
            [this] { askForFile(tr("Save Console"), true, [this](const std::string& path) { save(path); }); });
    connect(addTool("consoleClear", "clear", tr("Clea&r"), tr("Clear the console")), &QAction::triggered, this,
            [this] { replace({}); });
}

void ConsoleView::askForFile(const QString& title, bool toSave, std::function<void(const std::string&)> use) {
    auto* dialog = new QFileDialog(this, title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(toSave ? QFileDialog::AcceptSave : QFileDialog::AcceptOpen);
    dialog->setFileMode(toSave ? QFileDialog::AnyFile : QFileDialog::ExistingFile);
    connect(dialog, &QDialog::accepted, this, [this, dialog, title, use = std::move(use)] {
        try {
            use(QFile::encodeName(dialog->selectedFiles().value(0)).toStdString());
        } catch (const Error& error) {
            prompt(this, QMessageBox::Warning, title, asSentence(error.what()));
        }
    });
    dialog->open();
}

void ConsoleView::save(const std::string& path) const {
    if (hex_->isChecked())
        writeFile(path, asBytes(text().toStdString()));
    else
        writeFile(path, terminal_->bytes());
}

} // namespace vt
