// Answers an editor's questions about an assembled program, by canonical path, line and column.
#pragma once

#include "core/target/program.h"
#include "widgets/editor/columns.h"

#include <QString>

#include <functional>
#include <optional>

namespace vt {

/// The value that an expression has in the machine now, if there is one to show.
using LiveValueHook = std::function<std::optional<QString>(const QString& expression)>;

struct SymbolUse {
    Location location;
    QString lineText;
};

struct OutlineEntry {
    QString name;
    Location location;
};

/// Canonical, unless it is that of a built-in file.
std::string documentPath(const std::string& path);

class ProgramIndex {
public:
    explicit ProgramIndex(std::shared_ptr<const Program> program);

    const std::shared_ptr<const Program>& program() const { return program_; }
    /// One for each of Program::files.
    const std::vector<std::string>& paths() const { return paths_; }
    /// Null if the file is no part of the program.
    const SourceFile* file(const std::string& path) const;
    Location locate(Span span) const;
    bool isIn(Span span, const std::string& path) const { return paths_[span.file] == path; }
    bool isOnLine(Span span, const Location& place) const;

    /// The symbol whose name holds or ends at the place, or null.
    const Symbol* symbolAt(const Location& place) const;
    const Symbol* symbolNamed(std::string_view name) const;
    /// Empty for a name that the machine or the command line defines.
    std::optional<Location> definitionOf(const Symbol& symbol) const;
    /// The definition, then each other place once, by file and line.
    std::vector<SymbolUse> usesOf(const Symbol& symbol) const;
    /// The file that the line includes.
    std::optional<std::string> includedAt(const Location& place) const;
    /// By line.
    std::vector<OutlineEntry> labelsIn(const std::string& path) const;
    std::vector<Statement> statementsAt(const Location& place) const;
    TabStopsByLine tabStopsIn(const std::string& path) const;

private:
    std::shared_ptr<const Program> program_;
    std::vector<std::string> paths_;
};

} // namespace vt
