#include "app/ide/documents/missing_include.h"

#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "core/source/ascii.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "widgets/controls/prompt.h"
#include "widgets/editor/code_editor.h"

#include <filesystem>

namespace vt {
namespace {

/// Without its quotes or angle brackets; empty if the line includes nothing.
std::string includedNameOn(CodeEditor& editor, int line) {
    const std::vector<SourceToken> tokens = editor.tokensOn(line);
    const auto directive = std::ranges::adjacent_find(tokens, [&](const SourceToken& first, const SourceToken& second) {
        return first.kind == TokenKind::Directive && lowerCase(editor.utf8(first.range)).ends_with("include") &&
               second.kind == TokenKind::String;
    });
    if (directive == tokens.end())
        return {};
    const std::string written = editor.utf8(std::next(directive)->range);
    const bool isWhole = written.find(written.starts_with('<') ? '>' : '"', 1) == written.size() - 1;
    return isWhole ? written.substr(1, written.size() - 2) : std::string();
}

bool hasErrorAt(const ProgramIndex& index, const Location& place) {
    return std::ranges::any_of(index.program()->diagnostics, [&](const Diagnostic& problem) {
        return problem.severity == Severity::Error && index.isOnLine(problem.span, place);
    });
}

} // namespace

std::optional<std::string> missingIncludeAt(const Workspace& workspace, const ProgramIndex& program,
                                            const Location& place) {
    const SourceDocument* includer = workspace.findSource(place.path);
    if (includer == nullptr || !hasErrorAt(program, place))
        return {};
    std::string name = includedNameOn(*includer->editor(), place.line);
    std::ranges::replace(name, '\\', '/');
    if (name.empty() || name.ends_with('/') || workspace.loader().findInclude(name, place.path))
        return {};
    return (std::filesystem::path(place.path).parent_path() / name).lexically_normal().string();
}

bool offerToCreateInclude(Workspace& workspace, const std::string& path) {
    const QString title = Workspace::tr("Create File");
    if (prompt(&workspace, QMessageBox::Question, title,
               Workspace::tr("%1 does not exist.\n\nCreate it?").arg(QString::fromStdString(path)),
               {{QMessageBox::Yes, Workspace::tr("C&reate")}, {QMessageBox::Cancel}}) != QMessageBox::Yes)
        return false;
    try {
        // If this fails, so does the next step, which names the cause.
        std::error_code ignored;
        std::filesystem::create_directories(std::filesystem::path(path).parent_path(), ignored);
        // A file that has appeared meanwhile will do as well.
        std::ignore = createFile(path, {});
        return true;
    } catch (const Error& error) {
        prompt(&workspace, QMessageBox::Warning, title, asSentence(error.what()));
        return false;
    }
}

} // namespace vt
