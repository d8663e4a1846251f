#include "core/target/reference.h"

#include "core/source/ascii.h"

namespace vt {
namespace {

std::string escapeMarkdown(std::string_view text) {
    constexpr std::string_view markup = "\\`*_[]<>|&~$";
    std::string escaped;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool joinsName =
            text[i] == '_' && i > 0 && i + 1 < text.size() && isNameChar(text[i - 1]) && isNameChar(text[i + 1]);
        if (markup.find(text[i]) != std::string_view::npos && !joinsName)
            escaped += '\\';
        escaped += text[i] == '\n' ? ' ' : text[i];
    }
    return escaped;
}

/// Renderers disagree on a bar inside a code span in a table, so such text is set as prose.
std::string codeSpan(const std::string& text) {
    if (text.empty() || text.find_first_of("|`") != std::string::npos)
        return escapeMarkdown(text);
    return '`' + text + '`';
}

std::string operandList(const Word& word) {
    std::string list;
    for (const std::string& operand : word.operands)
        list += (list.empty() ? "" : ", ") + operand;
    return escapeMarkdown(list);
}

/// Columns that no word fills are left out.
std::string wordTable(std::span<const Word> words) {
    const bool hasOperands = std::ranges::any_of(words, [](const Word& word) { return !word.operands.empty(); });
    const bool hasCodes = std::ranges::any_of(words, [](const Word& word) { return !word.code.empty(); });
    const auto row = [&](const std::string& name, const std::string& operands, const std::string& code,
                         const std::string& meaning) {
        return "| " + name + (hasOperands ? " | " + operands : "") + (hasCodes ? " | " + code : "") + " | " + meaning +
               " |\n";
    };
    std::string table = row("Name", "Operands", "Code", "Meaning") + row("---", "---", "---", "---");
    for (const Word& word : words)
        table += row(codeSpan(word.name), operandList(word), codeSpan(word.code), escapeMarkdown(word.help));
    return table;
}

} // namespace

std::string referenceMarkdown(const Target& target) {
    const TargetInfo& info = target.info();
    std::string page = "# " + escapeMarkdown(info.name) + " reference\n\nEvery word of the language, as printed by " +
                       codeSpan("vtree reference --target " + info.id) + ".\n";
    for (std::size_t i = 0; i < info.manualPages.size(); ++i) {
        const std::string& name = info.manualPages[i];
        page += (i == 0 ? "See also [" : ", [") + escapeMarkdown(name) + "](../" + name + ")";
    }
    if (!info.manualPages.empty())
        page += ".\n";

    const std::vector<Word>& words = target.vocabulary();
    if (std::ranges::any_of(words, [](const Word& word) { return word.help.find(" Ours: ") != std::string::npos; }))
        page += "\nWhat is marked as ours is this project's own definition, and a real machine may differ.\n";
    for (auto first = words.begin(); first != words.end();) {
        const auto last = std::find_if(first, words.end(), [&](const Word& w) { return w.heading != first->heading; });
        page += "\n## " + escapeMarkdown(first->heading) + "\n\n" + wordTable({first, last});
        first = last;
    }
    return page;
}

} // namespace vt
