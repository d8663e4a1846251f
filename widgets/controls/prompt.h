// Modal messages and questions. They show names and messages as plain text.
#pragma once

#include <QMessageBox>

#include <vector>

namespace vt {

struct PromptButton {
    QMessageBox::StandardButton button;
    /// Empty for the usual one.
    QString text = {};
    bool isDefault = false;
};

/// The first button is the default, unless another says that it is. Escape gives the last.
QMessageBox::StandardButton prompt(QWidget* parent, QMessageBox::Icon icon, const QString& title, const QString& text,
                                   const std::vector<PromptButton>& buttons = {{QMessageBox::Ok}});
/// An Error's text, with a capital and a full stop. A path or file name at its start keeps its spelling.
QString asSentence(const char* message);

} // namespace vt
