#include "widgets/hex/hex_pane.h"

#include "widgets/controls/actions.h"
#include "widgets/hex/hex_editor.h"
#include "widgets/hex/hex_text.h"
#include "widgets/hex/local_shortcuts.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

#include <algorithm>

namespace vt {
namespace {

/// The nearest match that starts at or after `from`, or else before it; and the other way round when going back.
std::optional<std::size_t> findWrapping(ByteView bytes, ByteView pattern, std::size_t from, bool forwards) {
    const std::string_view text = asText(bytes);
    const std::string_view wanted = asText(pattern);
    std::size_t found = std::string_view::npos;
    if (forwards || from > 0)
        found = forwards ? text.find(wanted, from) : text.rfind(wanted, from - 1);
    if (found == std::string_view::npos)
        found = forwards ? text.find(wanted) : text.rfind(wanted);
    return found == std::string_view::npos ? std::nullopt : std::optional(found);
}

} // namespace

HexPane::HexPane(QWidget* parent)
    : QWidget(parent), editor_(new HexEditor(this)),
      address_(makeField("hexAddress", tr("Go to"), tr("An address in hex, or a file's name (Ctrl+G)"), 9)),
      pattern_(makeField("hexPattern", tr("Find"), tr("Hex bytes such as 1E 20, or \"text\" (Ctrl+F)"), 18)),
      status_(new QLabel(this)) {
    setFocusProxy(editor_);
    status_->setObjectName("hexStatus");
    status_->setTextFormat(Qt::PlainText);
    // To the left, so that a narrow pane cuts the end and not the address.
    status_->setIndent(fontMetrics().averageCharWidth());
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    makeActions();

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(0, 2, 4, 2);
    bar->setSpacing(4);
    bar->addWidget(address_, 1);
    bar->addWidget(pattern_, 2);
    for (QAction* action : editor_->actions()) {
        if (action->icon().isNull())
            continue;
        auto* button = new QToolButton(this);
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::NoFocus);
        bar->addWidget(button);
    }
    bar->addWidget(status_, 3);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar);
    column->addWidget(editor_);

    connect(editor_, &HexEditor::selectionChanged, this, &HexPane::showPosition);
    connect(editor_, &HexEditor::refused, status_, &QLabel::setText);
    connect(address_, &QLineEdit::returnPressed, this, &HexPane::goToAddress);
    connect(pattern_, &QLineEdit::textChanged, this,
            [this](const QString& text) { editor_->setWantsEverything(!text.isEmpty()); });
}

QLineEdit* HexPane::makeField(const char* name, const QString& label, const QString& tip, int characters) {
    auto* field = new QLineEdit(this);
    field->setObjectName(name);
    field->setPlaceholderText(label);
    field->setAccessibleName(label);
    field->setToolTip(tip);
    field->setMaximumWidth(characters * fontMetrics().horizontalAdvance('0'));
    field->installEventFilter(this);
    return field;
}

void HexPane::makeActions() {
    const auto add = [this](const ActionSpec& spec, auto act) {
        QAction* action = makeAction(editor_, spec);
        connect(action, &QAction::triggered, this, act);
        editor_->addAction(action);
    };
    const auto focus = [](QLineEdit* field) {
        return [field] {
            field->setFocus();
            field->selectAll();
        };
    };
    add({"hexCopy", tr("&Copy"), tr("Copy the selected bytes"), "Ctrl+C"}, [this] { editor_->copy(); });
    add({"hexPaste", tr("&Paste"), tr("Paste over the bytes at the cursor"), "Ctrl+V"}, [this] { editor_->paste(); });
    add({"hexSelectAll", tr("Select &All"), tr("Select every byte"), "Ctrl+A"},
        [this] { editor_->select(editor_->range()); });
    add({"hexGoTo", tr("&Go To"), tr("Go to an address or a file"), "Ctrl+G"}, focus(address_));
    add({"hexFind", tr("&Find"), tr("Find bytes or text"), "Ctrl+F"}, focus(pattern_));
    add({"hexFindPrevious", tr("Find Pre&vious"), tr("Find the previous match"), "Shift+F3", "up"},
        [this] { find(false); });
    add({"hexFindNext", tr("Find &Next"), tr("Find the next match"), "F3", "down"}, [this] { find(true); });
    add({"hexFill", tr("F&ill Selection…"), tr("Fill the selection with bytes or text"), "Ctrl+I", "edit"},
        [this] { askForFill(); });
    editor_->setContextMenuPolicy(Qt::ActionsContextMenu);
    addLocalShortcuts(this, editor_->actions());
}

bool HexPane::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::KeyPress)
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    if (key->key() == Qt::Key_Escape)
        editor_->setFocus();
    else if (watched == pattern_ && (key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter))
        find(!key->modifiers().testFlag(Qt::ShiftModifier));
    else
        return false;
    return true;
}

void HexPane::goToAddress() {
    std::optional<std::uint32_t> address = parseHexNumber(address_->text());
    for (const HexRegion& region : editor_->marks().regions) {
        if (region.name.compare(address_->text().trimmed(), Qt::CaseInsensitive) == 0)
            address = region.range.start;
    }
    const AddressRange range = editor_->range();
    if (!address || !range.contains(*address)) {
        status_->setText(tr("Addresses go from %1 to %2").arg(hexNumber(range.start), hexNumber(range.end() - 1)));
        return;
    }
    editor_->select({*address, 1});
    editor_->setFocus();
}

void HexPane::find(bool forwards) {
    const Bytes pattern = parsePattern(pattern_->text());
    if (pattern.empty()) {
        pattern_->setFocus();
        return;
    }
    const ByteWindow& window = editor_->bytes();
    const std::size_t here = std::max(editor_->selection().start, window.start) - window.start;
    // A match under the cursor counts, unless it is the one that was found last.
    const bool skipsHere = forwards && editor_->selection().size == pattern.size();
    if (const auto found = findWrapping(window.bytes, pattern, here + (skipsHere ? 1 : 0), forwards))
        editor_->select(
            {window.start + static_cast<std::uint32_t>(*found), static_cast<std::uint32_t>(pattern.size())});
    else
        status_->setText(tr("Not found"));
}

void HexPane::askForFill() {
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Fill Selection"));
    dialog->setLabelText(tr("Hex bytes or \"text\" to repeat from %1 to %2:")
                             .arg(hexNumber(editor_->selection().start), hexNumber(editor_->selection().end() - 1)));
    dialog->setTextValue("FF");
    connect(dialog, &QInputDialog::textValueSelected, this,
            [this](const QString& text) { editor_->fill(parsePattern(text)); });
    dialog->open();
}

void HexPane::showPosition() {
    const AddressRange selected = editor_->selection();
    const QString place = editor_->describe(selected.start);
    status_->setText(selected.size > 1 ? tr("%L1 bytes from ").arg(selected.size) + place : place);
}

} // namespace vt
