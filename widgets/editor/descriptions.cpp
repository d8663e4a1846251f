#include "widgets/editor/descriptions.h"

#include "core/target/listing.h"
#include "core/targets.h"
#include "widgets/editor/code_editor.h"
#include "widgets/editor/repairs.h"
#include "widgets/theme/theme.h"

#include <QRegularExpression>

namespace vt {
namespace {

QString inColor(const QString& text, const QColor& color) {
    return QString("<span style='color:%1'>%2</span>").arg(color.name(), text.toHtmlEscaped());
}

QString inCodeFont(const QString& html) {
    return QString("<span style=\"font-family:'%1'\">%2</span>").arg(QFontInfo(codeFont()).family(), html);
}

QString hexOffset(std::int64_t offset) {
    return QString("%1").arg(offset, 4, 16, QChar('0')).toUpper();
}

QString signatureOf(const Word& word, const Theme& theme, std::optional<std::size_t> marked = {}) {
    QString html = "<b>" + inColor(QString::fromStdString(word.name), theme.colorOf(word.kind)) + "</b>";
    for (std::size_t i = 0; i < word.operands.size(); ++i) {
        const QString operand = QString::fromStdString(word.operands[i]);
        html += i == 0 ? " " : ", ";
        html += marked == i ? "<b><u>" + inColor(operand, theme.accent) + "</u></b>" : operand.toHtmlEscaped();
    }
    return inCodeFont(html);
}

/// The offset and bytes of the statement at a position.
QString encodingAt(const CodeEditor& editor, long position, const Theme& theme) {
    constexpr std::size_t mostBytes = 16;
    if (!editor.programIsCurrent() || !editor.program()->program()->ok())
        return {};
    const Program& program = *editor.program()->program();
    const Location place = editor.locationOf(position);
    const std::vector<Statement> statements = editor.program()->statementsAt(place);
    if (statements.empty())
        return {};
    // A line may hold several statements, and a macro's all have one place.
    Statement chosen = statements.front();
    for (const Statement& statement : statements) {
        if (statement.span == chosen.span && statement.offset == chosen.offset + chosen.size)
            chosen.size += statement.size;
        else if (statement.span.offset > chosen.span.offset && program.locate(statement.span).column <= place.column)
            chosen = statement;
    }
    const ByteView bytes =
        ByteView(program.bytes).subspan(chosen.offset, std::min<std::size_t>(chosen.size, mostBytes));
    return inCodeFont(inColor(hexOffset(chosen.offset + editor.target().info().listingOrigin) + ": ", theme.dimText) +
                      QString::fromStdString(hexBytes(bytes)) + (chosen.size > mostBytes ? " …" : ""));
}

QString valueLine(const QString& expression, const LiveValueHook& liveValue, const Theme& theme) {
    const std::optional<QString> value = !liveValue || expression.isEmpty() ? std::nullopt : liveValue(expression);
    if (!value)
        return {};
    return inCodeFont(expression.toHtmlEscaped() + " = <b>" + inColor(*value, theme.success) + "</b>");
}

/// Reads the name with any index and suffix written after it, as in `Intensity[ch]` or `count.w`.
QString liveValueOf(const CodeEditor& editor, TextRange name, const LiveValueHook& liveValue, const Theme& theme) {
    static const QRegularExpression operand(R"(^\w+(\[[^\]]*\])?(\.\w+)?)");
    const std::string rest = editor.utf8({name.start, editor.lineRange(editor.lineOf(name.start)).end});
    return valueLine(operand.match(QString::fromStdString(rest)).captured(), liveValue, theme);
}

/// The operand whose suffixed number holds a position, such as `4.w`, `(count+1).b` or `[4.w]`; or empty.
QString suffixedRegisterAt(CodeEditor& editor, long position) {
    const std::vector<SourceToken> tokens = editor.tokensOn(editor.lineOf(position));
    const auto tokenAt = [&](long index) {
        return index >= 0 && index < std::ssize(tokens) ? tokens[static_cast<std::size_t>(index)] : SourceToken{};
    };
    const auto isOneOf = [&](long index, std::string_view signs) {
        return tokenAt(index).kind == TokenKind::Operator &&
               editor.utf8(tokenAt(index).range).find_first_of(signs) == 0;
    };
    for (long number = 0; number + 2 < std::ssize(tokens); ++number) {
        long first = number;
        const long last = number + 2;
        if (tokenAt(number).kind != TokenKind::Number || !isOneOf(number + 1, ".") ||
            position < tokenAt(first).range.start || position >= tokenAt(last).range.end)
            continue;
        // In source, a suffix covers the whole expression before it. The debugger needs parentheses for that.
        while (first >= 2 && isOneOf(first - 1, "+-*/%&|^<>") &&
               (tokenAt(first - 2).kind == TokenKind::Name || tokenAt(first - 2).kind == TokenKind::Number))
            first -= 2;
        // A constant or an address.
        if (tokenAt(first - 1).kind == TokenKind::Operator && !isOneOf(first - 1, ",["))
            return {};
        const std::string value = editor.utf8({tokenAt(first).range.start, tokenAt(number).range.end});
        const QString operand = QString::fromStdString((first < number ? '(' + value + ')' : value) + '.' +
                                                       editor.utf8(tokenAt(last).range));
        const TokenKind beforeBracket = tokenAt(first - 2).kind;
        const bool isIndex = beforeBracket == TokenKind::BuiltIn || beforeBracket == TokenKind::Number;
        return isOneOf(first - 1, "[") && !isIndex ? '[' + operand + ']' : operand;
    }
    return {};
}

/// The sentence for a name from <vtree.h>, which is the only built-in header; otherwise empty.
QString headerHelpOf(const Symbol& symbol) {
    const bool isFromHeader = symbol.isBuiltIn && symbol.kind != SymbolKind::Macro;
    const Word* word = isFromHeader ? defaultTarget().findWord(symbol.name) : nullptr;
    return word != nullptr ? QString::fromStdString(word->help) : QString();
}

QString kindAndValueOf(const Symbol& symbol, std::uint32_t listingOrigin) {
    switch (symbol.kind) {
    case SymbolKind::Label: return CodeEditor::tr("label at %1").arg(hexOffset(symbol.value + listingOrigin));
    case SymbolKind::Register:
        return (symbol.isWord ? CodeEditor::tr("word register %1") : CodeEditor::tr("register %1")).arg(symbol.value);
    case SymbolKind::Macro: return CodeEditor::tr("macro");
    case SymbolKind::Constant: break;
    }
    const QString summary = CodeEditor::tr("constant %1").arg(symbol.value);
    return symbol.value > 9 ? summary + " (0x" + QString::number(symbol.value, 16).toUpper() + ')' : summary;
}

const Symbol* symbolUnder(const CodeEditor& editor, long position) {
    if (editor.program() == nullptr)
        return nullptr;
    return editor.programIsCurrent() ? editor.program()->symbolAt(editor.locationOf(position))
                                     : editor.program()->symbolNamed(editor.utf8(editor.nameAround(position)));
}

QStringList describeToken(CodeEditor& editor, long position, const LiveValueHook& liveValue, const Theme& theme) {
    if (const QString operand = suffixedRegisterAt(editor, position); !operand.isEmpty())
        return {valueLine(operand, liveValue, theme)};
    const SourceToken token = editor.tokenAt(position);
    const TextRange name = editor.nameAround(position);
    if (token.kind == TokenKind::Comment || token.range.start == token.range.end ||
        (name.end == position && name.start < position))
        return {};
    if (const Symbol* symbol = symbolUnder(editor, position)) {
        const QString summary = kindAndValueOf(*symbol, editor.target().info().listingOrigin);
        return {inCodeFont("<b>" + QString::fromStdString(symbol->name).toHtmlEscaped() + "</b> ") +
                    inColor(summary, theme.dimText),
                headerHelpOf(*symbol).toHtmlEscaped(),
                symbol->kind == SymbolKind::Register ? liveValueOf(editor, name, liveValue, theme) : QString()};
    }
    QStringList parts;
    const Word* word = editor.wordAt(position);
    if (word != nullptr)
        parts << signatureOf(*word, theme) << QString::fromStdString(word->help).toHtmlEscaped();
    const TokenKind kind = word != nullptr ? word->kind : token.kind;
    if (kind == TokenKind::BuiltIn)
        parts << liveValueOf(editor, name, liveValue, theme);
    else if (token.kind == TokenKind::Mnemonic || token.kind == TokenKind::Directive)
        parts << encodingAt(editor, position, theme);
    return parts;
}

/// Counts the operands before the cursor: by commas where there are any, otherwise by the gaps between words.
std::size_t operandIndex(const CodeEditor& editor, const std::vector<SourceToken>& tokens, TextRange operands) {
    std::string text = editor.utf8(operands);
    for (const SourceToken& token : tokens) {
        const bool isOpaque = token.kind == TokenKind::String || token.kind == TokenKind::Comment;
        for (long at = std::max(token.range.start, operands.start);
             isOpaque && at < std::min(token.range.end, operands.end); ++at)
            text[static_cast<std::size_t>(at - operands.start)] = 'x';
    }
    static const QRegularExpression brackets(R"(\([^()]*\)?|\[[^\[\]]*\]?|\{[^{}]*\}?)");
    static const QRegularExpression gap(R"([\w?]\s+(?=[\w@$%?<>]|$))");
    const QString flat = QString::fromStdString(text).replace(brackets, "x");
    return static_cast<std::size_t>(flat.contains(',') ? flat.count(',') : flat.count(gap));
}

} // namespace

QString summaryOf(const Symbol& symbol, std::uint32_t listingOrigin) {
    const QString help = headerHelpOf(symbol);
    return help.isEmpty() ? kindAndValueOf(symbol, listingOrigin) : help;
}

QString hoverText(CodeEditor& editor, long position, const LiveValueHook& liveValue) {
    const Theme& theme = themeOf(editor.palette());
    QStringList parts;
    for (const ProblemMarks::Mark& mark : editor.problems().marksAt(position)) {
        parts << inColor(mark.message, mark.severity == Severity::Error ? theme.error : theme.warning);
        if (!mark.repair.isEmpty())
            parts << "<b>" + inColor(repairKeyName, theme.accent) + "</b>&nbsp; " + mark.repair.toHtmlEscaped();
    }
    parts << describeToken(editor, position, liveValue, theme);
    parts.removeAll(QString());
    return parts.join("<br>");
}

QString operandHint(CodeEditor& editor) {
    const long caret = editor.caret();
    const std::vector<SourceToken> tokens = editor.tokensOn(editor.lineOf(caret));
    const Word* word = nullptr;
    long operandsStart = caret;
    for (const SourceToken& token : tokens) {
        if (token.kind == TokenKind::Comment && token.range.start < caret && token.range.end >= caret)
            return {};
        if (token.range.end < caret && (token.kind == TokenKind::Mnemonic || token.kind == TokenKind::Directive)) {
            word = editor.target().findWord(editor.utf8(token.range));
            operandsStart = token.range.end;
        }
    }
    if (word == nullptr || word->operands.empty())
        return {};
    const std::size_t index = operandIndex(editor, tokens, {operandsStart, caret});
    return signatureOf(*word, themeOf(editor.palette()), std::min(index, word->operands.size() - 1));
}

} // namespace vt
