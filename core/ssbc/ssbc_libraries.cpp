#include "core/ssbc/ssbc_libraries.h"

#include "core/ssbc/ssbc_lexer.h"

#include <unordered_set>

namespace vt::ssbc {
namespace {

std::optional<Library> asLibrary(std::shared_ptr<const SourceFile> file) {
    Library library{std::move(file)};
    std::unordered_set<std::string_view> declared;
    Lexer lexer(library.file->text());
    while (const companion::Token token = lexer.next()) {
        if (token.kind == TokenKind::Label)
            library.labels.push_back(token.text);
        if (token.kind != TokenKind::Directive)
            continue;
        const DirectiveKind kind = findDirective(token.text)->kind;
        if (kind == DirectiveKind::Start || kind == DirectiveKind::Raw)
            return {};
        if (kind == DirectiveKind::Global)
            declared.insert(lexer.next().text);
    }
    std::ranges::copy_if(library.labels, std::back_inserter(library.globals),
                         [&](std::string_view label) { return declared.contains(label); });
    return library;
}

} // namespace

std::vector<Library> readLibraries(const std::vector<std::string>& paths, const SourceLoader& loader) {
    std::vector<Library> libraries;
    for (const std::string& path : paths) {
        if (std::optional<Library> library = asLibrary(loader.load(path)))
            libraries.push_back(std::move(*library));
    }
    return libraries;
}

} // namespace vt::ssbc
