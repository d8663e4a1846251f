#include "widgets/controls/prompt.h"

#include <QPushButton>
#include <QRegularExpression>

#include <algorithm>

namespace vt {

QMessageBox::StandardButton prompt(QWidget* parent, QMessageBox::Icon icon, const QString& title, const QString& text,
                                   const std::vector<PromptButton>& buttons) {
    QMessageBox box(icon, title, text, QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    for (const PromptButton& choice : buttons) {
        QPushButton* button = box.addButton(choice.button);
        if (!choice.text.isEmpty())
            button->setText(choice.text);
    }
    const auto preferred = std::ranges::find_if(buttons, &PromptButton::isDefault);
    box.setDefaultButton((preferred != buttons.end() ? *preferred : buttons.front()).button);
    box.setEscapeButton(buttons.back().button);
    box.exec();
    return box.clickedButton() != nullptr ? box.standardButton(box.clickedButton()) : buttons.back().button;
}

QString asSentence(const char* message) {
    static const QRegularExpression startsWithFile(R"(^\S*([/\\]|\.\w))",
                                                   QRegularExpression::UseUnicodePropertiesOption);
    QString text = QString::fromUtf8(message);
    if (text.isEmpty())
        return text;
    if (!text.contains(startsWithFile))
        text = text.left(1).toUpper() + text.mid(1);
    return QStringView(u".?!…").contains(text.back()) ? text : text + '.';
}

} // namespace vt
