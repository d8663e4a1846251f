#pragma once

#include "core/debug/breakpoint.h"
#include "widgets/breakpoints/breakpoint_context.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;
class QSpinBox;

namespace vt {

class ErrorLabel;

/// Edits every field of a breakpoint. OK is refused, with the reason, while one of them is wrong.
class BreakpointDialog : public QDialog {
    Q_OBJECT

public:
    BreakpointDialog(Breakpoint breakpoint, BreakpointContext context, QWidget* parent = nullptr);

    /// As entered, with the id and path that it came with.
    Breakpoint breakpoint() const;
    void accept() override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// A BreakKind, with writes to the EEPROM set apart because they are entered as a range.
    enum class Trigger : std::uint8_t { Line, Label, Write, Light, Eeprom };
    struct Mistake {
        QWidget* field = nullptr;
        QString reason;
    };

    QLineEdit* addText(const char* name, const QString& label, const std::string& text, const QString& placeholder);
    QSpinBox* addNumber(const char* name, const QString& label, int lowest, int highest, std::uint64_t value);
    QSpinBox* addAddress(const char* name, const QString& label, std::uint64_t value);
    void addTriggerChoice();
    void addTriggerFields();
    void addOptionFields();
    Trigger trigger() const;
    void showFieldsOfTrigger();
    QString checkExpression(const QString& expression) const;
    QString checkLabel() const;
    QString checkLogMessage() const;
    Mistake firstMistake() const;

    Breakpoint original_;
    BreakpointContext context_;
    QStringList labels_;
    QFormLayout* form_;
    QComboBox* trigger_ = nullptr;
    QSpinBox* line_ = nullptr;
    QLineEdit* label_ = nullptr;
    QLineEdit* place_ = nullptr;
    QSpinBox* length_ = nullptr;
    QSpinBox* firstAddress_ = nullptr;
    QSpinBox* lastAddress_ = nullptr;
    QSpinBox* light_ = nullptr;
    QSpinBox* level_ = nullptr;
    QLineEdit* condition_ = nullptr;
    QSpinBox* fromHit_ = nullptr;
    QLineEdit* logMessage_ = nullptr;
    QCheckBox* enabled_ = nullptr;
    ErrorLabel* mistake_;
};

} // namespace vt
