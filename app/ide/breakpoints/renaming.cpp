#include "app/ide/breakpoints/renaming.h"

#include "core/debug/watch.h"
#include "core/source/error.h"

#include <QRegularExpression>

namespace vt {

std::string renamedIn(const std::string& expression, const QString& oldName, const QString& newName) {
    // The first two alternatives pass over a character or string, and over a number such as $cafe.
    const QRegularExpression pattern(R"((['"])(?:\\.|(?!\1).)*\1|\$[[:xdigit:]]+\b|(?<![\w.~])()" +
                                     QRegularExpression::escape(oldName) + R"()(?![\w:]))");
    QString text = QString::fromStdString(expression);
    qsizetype shift = 0;
    for (const QRegularExpressionMatch& match : pattern.globalMatch(QString(text))) {
        if (!match.hasCaptured(2))
            continue;
        text.replace(match.capturedStart(2) + shift, oldName.size(), newName);
        shift += newName.size() - oldName.size();
    }
    return text.toStdString();
}

Breakpoint renamedIn(Breakpoint breakpoint, const QString& oldName, const QString& newName) {
    for (std::string* expression : {&breakpoint.subject, &breakpoint.condition})
        *expression = renamedIn(*expression, oldName, newName);
    try {
        const std::vector<std::string> parts = splitLogMessage(breakpoint.logMessage);
        breakpoint.logMessage.clear();
        for (std::size_t index = 0; index < parts.size(); ++index)
            breakpoint.logMessage +=
                index % 2 == 0 ? parts[index] : '{' + renamedIn(parts[index], oldName, newName) + '}';
    } catch (const Error&) {
        // In a message with an open brace there is no telling names from words.
    }
    return breakpoint;
}

} // namespace vt
