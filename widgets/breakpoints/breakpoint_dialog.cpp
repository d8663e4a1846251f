#include "widgets/breakpoints/breakpoint_dialog.h"

#include "core/debug/watch.h"
#include "core/source/error.h"
#include "core/source/spelling.h"
#include "widgets/breakpoints/breakpoint_text.h"
#include "widgets/lists/error_label.h"
#include "widgets/theme/theme.h"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QSpinBox>

namespace vt {
namespace {

constexpr int largestEntry = std::numeric_limits<int>::max();
constexpr int lastEepromAddress = 0xFFFF;

QStringList labelsOf(const Program* program) {
    QStringList labels;
    if (program == nullptr)
        return labels;
    for (const Symbol& symbol : program->symbols) {
        if (symbol.kind == SymbolKind::Label)
            labels.append(QString::fromStdString(symbol.name));
    }
    labels.sort(Qt::CaseInsensitive);
    labels.removeDuplicates();
    return labels;
}

std::string enteredText(const QLineEdit* field) {
    return field->text().trimmed().toStdString();
}

} // namespace

BreakpointDialog::BreakpointDialog(Breakpoint breakpoint, BreakpointContext context, QWidget* parent)
    : QDialog(parent), original_(std::move(breakpoint)), context_(std::move(context)),
      labels_(labelsOf(context_.program.get())), form_(new QFormLayout), mistake_(new ErrorLabel(this)) {
    setObjectName("breakpointDialog");
    setWindowTitle(original_.id == 0 ? tr("Add Breakpoint") : tr("Edit Breakpoint"));
    mistake_->setObjectName("breakpointMistake");
    addTriggerChoice();
    addTriggerFields();
    addOptionFields();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel, this);
    connect(buttons, &QDialogButtonBox::accepted, this, &BreakpointDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &BreakpointDialog::reject);

    auto* column = new QVBoxLayout(this);
    column->setSizeConstraint(QLayout::SetFixedSize);
    column->addLayout(form_);
    column->addWidget(mistake_);
    column->addWidget(buttons);

    connect(trigger_, &QComboBox::currentIndexChanged, this, &BreakpointDialog::showFieldsOfTrigger);
    showFieldsOfTrigger();
    const std::array<QWidget*, 5> firstFields = {condition_, label_, place_, light_, firstAddress_};
    firstFields.at(static_cast<std::size_t>(trigger()))->setFocus();
}

QLineEdit* BreakpointDialog::addText(const char* name, const QString& label, const std::string& text,
                                     const QString& placeholder) {
    auto* field = new QLineEdit(QString::fromStdString(text), this);
    field->setObjectName(name);
    field->setFont(codeFont());
    field->setPlaceholderText(placeholder);
    field->setMinimumWidth(field->fontMetrics().horizontalAdvance('0') * 48);
    connect(field, &QLineEdit::textEdited, mistake_, &QLabel::hide);
    form_->addRow(label, field);
    return field;
}

QSpinBox* BreakpointDialog::addNumber(const char* name, const QString& label, int lowest, int highest,
                                      std::uint64_t value) {
    auto* field = new QSpinBox(this);
    field->setObjectName(name);
    field->setRange(lowest, highest);
    field->setValue(static_cast<int>(std::min<std::uint64_t>(value, largestEntry)));
    connect(field, &QSpinBox::valueChanged, mistake_, &QLabel::hide);
    form_->addRow(label, field);
    return field;
}

QSpinBox* BreakpointDialog::addAddress(const char* name, const QString& label, std::uint64_t value) {
    QSpinBox* field = addNumber(name, label, 0, lastEepromAddress, value);
    field->setDisplayIntegerBase(16);
    field->setPrefix("$");
    QFont font = codeFont();
    font.setCapitalization(QFont::AllUppercase);
    field->setFont(font);
    return field;
}

void BreakpointDialog::addTriggerChoice() {
    const Trigger initial = eepromAddress(original_) ? Trigger::Eeprom : static_cast<Trigger>(original_.kind);
    trigger_ = new QComboBox(this);
    trigger_->setObjectName("breakTrigger");
    const auto offer = [&](Trigger trigger, const QString& text, bool available) {
        if (available || trigger == initial)
            trigger_->addItem(text, static_cast<int>(trigger));
    };
    // A line belongs to its file and the other kinds to a program, so neither can become the other.
    const bool isLine = initial == Trigger::Line;
    offer(Trigger::Line, tr("A line of %1").arg(QFileInfo(QString::fromStdString(original_.path)).fileName()), false);
    offer(Trigger::Label, tr("A label"), !isLine);
    offer(Trigger::Write, tr("A write to a register or variable"), !isLine);
    offer(Trigger::Eeprom, tr("A write to the EEPROM"), !isLine && context_.isController);
    offer(Trigger::Light, tr("A light crossing a level"), !isLine && context_.isController);
    trigger_->setCurrentIndex(trigger_->findData(static_cast<int>(initial)));
    trigger_->setEnabled(trigger_->count() > 1);
    form_->addRow(tr("&Break at:"), trigger_);
}

void BreakpointDialog::addTriggerFields() {
    const auto subjectFor = [this](Trigger wanted) { return trigger() == wanted ? original_.subject : std::string(); };
    line_ = addNumber("breakLine", tr("&Line:"), 1, largestEntry, static_cast<std::uint64_t>(original_.line));
    label_ = addText("breakLabel", tr("L&abel:"), subjectFor(Trigger::Label), labels_.value(0));
    auto* completer = new QCompleter(labels_, label_);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    label_->setCompleter(completer);
    completer->popup()->installEventFilter(this);

    place_ = addText("breakPlace", tr("&Place:"), subjectFor(Trigger::Write), tr("as an operand would name it"));
    length_ = addNumber("breakLength", tr("B&ytes:"), 0, largestEntry, original_.length);
    length_->setSpecialValueText(tr("Its own size"));

    const auto first = static_cast<std::uint64_t>(eepromAddress(original_).value_or(0));
    firstAddress_ = addAddress("breakFirstAddress", tr("&First address:"), first);
    lastAddress_ = addAddress("breakLastAddress", tr("La&st address:"), first + std::max(original_.length, 1U) - 1);

    light_ = addNumber("breakLight", tr("L&ight:"), 1, int{lightCount}, original_.light + 1U);
    level_ = addNumber("breakLevel", tr("Le&vel:"), 1, 255, original_.level);
}

void BreakpointDialog::addOptionFields() {
    condition_ = addText("breakCondition", tr("&Only if:"), original_.condition, tr("an expression; empty for always"));
    fromHit_ = addNumber("breakFromHit", tr("From &hit:"), 1, largestEntry, original_.fromHit);
    fromHit_->setToolTip(tr("Earlier hits are only counted"));
    logMessage_ =
        addText("breakLog", tr("Lo&g instead:"), original_.logMessage, tr("text with {expressions}; empty to pause"));
    enabled_ = new QCheckBox(tr("&Enabled"), this);
    enabled_->setObjectName("breakEnabled");
    enabled_->setChecked(original_.enabled);
    form_->addRow(QString(), enabled_);
}

BreakpointDialog::Trigger BreakpointDialog::trigger() const {
    return static_cast<Trigger>(trigger_->currentData().toInt());
}

void BreakpointDialog::showFieldsOfTrigger() {
    const std::initializer_list<std::pair<QWidget*, Trigger>> fields = {
        {line_, Trigger::Line},           {label_, Trigger::Label},       {place_, Trigger::Write},
        {length_, Trigger::Write},        {light_, Trigger::Light},       {level_, Trigger::Light},
        {firstAddress_, Trigger::Eeprom}, {lastAddress_, Trigger::Eeprom}};
    for (const auto& [field, owner] : fields)
        form_->setRowVisible(field, owner == trigger());
    mistake_->hide();
}

Breakpoint BreakpointDialog::breakpoint() const {
    Breakpoint result;
    result.id = original_.id;
    result.path = original_.path;
    result.kind = trigger() == Trigger::Eeprom ? BreakKind::Write : static_cast<BreakKind>(trigger());
    result.enabled = enabled_->isChecked();
    result.condition = enteredText(condition_);
    result.fromHit = fromHit_->value() > 1 ? static_cast<std::uint64_t>(fromHit_->value()) : 0;
    result.logMessage = enteredText(logMessage_);
    switch (trigger()) {
    case Trigger::Line: result.line = line_->value(); break;
    case Trigger::Label: result.subject = enteredText(label_); break;
    case Trigger::Write:
        result.subject = enteredText(place_);
        result.length = static_cast<std::uint32_t>(length_->value());
        break;
    case Trigger::Eeprom:
        result.subject = eepromSubject(firstAddress_->value());
        result.length = static_cast<std::uint32_t>(lastAddress_->value() - firstAddress_->value() + 1);
        break;
    case Trigger::Light:
        result.light = static_cast<std::uint8_t>(light_->value() - 1);
        result.level = static_cast<std::uint8_t>(level_->value());
        break;
    }
    return result;
}

QString BreakpointDialog::checkExpression(const QString& expression) const {
    const QString text = expression.trimmed();
    return text.isEmpty() || !context_.checkExpression ? QString() : context_.checkExpression(text);
}

QString BreakpointDialog::checkLabel() const {
    const QString name = label_->text().trimmed();
    if (name.isEmpty())
        return tr("Name the label to break at");
    // A program with errors may not have got as far as the label.
    if (!context_.program || !context_.program->ok() || labels_.contains(name))
        return {};
    NearestName nearest(name.toStdString());
    for (const QString& label : labels_)
        nearest.offer(label.toStdString());
    return tr("The program has no label '%1'").arg(name) + QString::fromStdString(nearest.hint());
}

QString BreakpointDialog::checkLogMessage() const {
    try {
        const std::vector<std::string> parts = splitLogMessage(logMessage_->text().toStdString());
        for (std::size_t index = 1; index < parts.size(); index += 2) {
            const QString expression = QString::fromStdString(parts[index]);
            const QString reason = expression.trimmed().isEmpty() ? tr("it is empty") : checkExpression(expression);
            if (!reason.isEmpty())
                return tr("In {%1}: %2").arg(expression, reason);
        }
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

BreakpointDialog::Mistake BreakpointDialog::firstMistake() const {
    std::vector<Mistake> checks;
    if (trigger() == Trigger::Label)
        checks.push_back({label_, checkLabel()});
    if (trigger() == Trigger::Write)
        checks.push_back(
            {place_, enteredText(place_).empty() ? tr("Name the place to watch") : checkExpression(place_->text())});
    if (trigger() == Trigger::Eeprom && lastAddress_->value() < firstAddress_->value())
        checks.push_back({lastAddress_, tr("The last address lies before the first")});
    checks.push_back({condition_, checkExpression(condition_->text())});
    checks.push_back({logMessage_, checkLogMessage()});
    const auto found = std::ranges::find_if(checks, [](const Mistake& check) { return !check.reason.isEmpty(); });
    return found == checks.end() ? Mistake() : *found;
}

/// The list of labels would keep Enter to itself, and the dialog would need a second one.
bool BreakpointDialog::eventFilter(QObject* watched, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (watched != label_->completer()->popup() || (key != Qt::Key_Return && key != Qt::Key_Enter))
        return QDialog::eventFilter(watched, event);
    label_->completer()->popup()->hide();
    accept();
    return true;
}

void BreakpointDialog::accept() {
    const Mistake mistake = firstMistake();
    mistake_->showError(mistake.reason);
    if (mistake.field != nullptr)
        mistake.field->setFocus();
    else
        QDialog::accept();
}

} // namespace vt
