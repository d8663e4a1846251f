#include "widgets/editor/program_index.h"

#include "core/source/files.h"
#include "core/target/listing.h"

#include <map>

namespace vt {

std::string documentPath(const std::string& path) {
    return isBuiltInPath(path) ? path : canonicalPath(path);
}

ProgramIndex::ProgramIndex(std::shared_ptr<const Program> program) : program_(std::move(program)) {
    std::map<std::string, std::string> resolved;
    for (const auto& source : program_->files) {
        std::string& path = resolved[source->path()];
        if (path.empty())
            path = documentPath(source->path());
        paths_.push_back(path);
    }
}

const SourceFile* ProgramIndex::file(const std::string& path) const {
    const auto found = std::find(paths_.begin(), paths_.end(), path);
    return found == paths_.end() ? nullptr : program_->files[static_cast<std::size_t>(found - paths_.begin())].get();
}

Location ProgramIndex::locate(Span span) const {
    Location location = program_->locate(span);
    location.path = paths_[span.file];
    return location;
}

bool ProgramIndex::isOnLine(Span span, const Location& place) const {
    return program_->lineOf(span) == place.line && isIn(span, place.path);
}

const Symbol* ProgramIndex::symbolAt(const Location& place) const {
    const auto holds = [&](Span span) {
        if (span.length == 0 || !isOnLine(span, place))
            return false;
        const Location name = program_->locate(span);
        return place.column >= name.column && place.column <= name.column + name.length;
    };
    for (const Symbol& symbol : program_->symbols) {
        if (holds(symbol.definition))
            return &symbol;
    }
    for (const Reference& reference : program_->references) {
        if (holds(reference.span))
            return &program_->symbols[reference.symbol];
    }
    return nullptr;
}

const Symbol* ProgramIndex::symbolNamed(std::string_view name) const {
    const std::vector<Symbol>& symbols = program_->symbols;
    const auto found = std::find_if(symbols.begin(), symbols.end(), [&](const Symbol& s) { return s.name == name; });
    return found == symbols.end() ? nullptr : &*found;
}

std::optional<Location> ProgramIndex::definitionOf(const Symbol& symbol) const {
    if (symbol.definition.length == 0)
        return {};
    return locate(symbol.definition);
}

std::vector<SymbolUse> ProgramIndex::usesOf(const Symbol& symbol) const {
    // A file that is included twice, or a macro that is used twice, reports the same place twice.
    const auto placeOf = [this](Span span) { return std::pair(std::string_view(paths_[span.file]), span.offset); };
    std::map<std::pair<std::string_view, std::uint32_t>, Span> spans;
    for (const Reference& reference : program_->references) {
        if (&program_->symbols[reference.symbol] == &symbol)
            spans.emplace(placeOf(reference.span), reference.span);
    }
    std::vector<SymbolUse> uses;
    const auto add = [&](Span span) {
        const Location location = locate(span);
        const std::string_view line = program_->files[span.file]->line(location.line);
        uses.push_back({location, QString::fromUtf8(line.data(), static_cast<qsizetype>(line.size()))});
    };
    if (definitionOf(symbol)) {
        spans.erase(placeOf(symbol.definition));
        add(symbol.definition);
    }
    for (const auto& entry : spans)
        add(entry.second);
    return uses;
}

std::optional<std::string> ProgramIndex::includedAt(const Location& place) const {
    for (const Inclusion& inclusion : program_->inclusions) {
        if (isOnLine(inclusion.from, place))
            return paths_[inclusion.file];
    }
    return {};
}

std::vector<OutlineEntry> ProgramIndex::labelsIn(const std::string& path) const {
    std::map<std::uint32_t, const Symbol*> byOffset;
    for (const Symbol& symbol : program_->symbols) {
        if (symbol.kind == SymbolKind::Label && symbol.definition.length > 0 && isIn(symbol.definition, path))
            byOffset.emplace(symbol.definition.offset, &symbol);
    }
    std::vector<OutlineEntry> labels;
    labels.reserve(byOffset.size());
    for (const auto& entry : byOffset)
        labels.push_back({QString::fromStdString(entry.second->name), locate(entry.second->definition)});
    return labels;
}

std::vector<Statement> ProgramIndex::statementsAt(const Location& place) const {
    std::vector<Statement> statements;
    for (const Statement& statement : program_->statements) {
        if (statement.size > 0 && isOnLine(statement.span, place))
            statements.push_back(statement);
    }
    return statements;
}

TabStopsByLine ProgramIndex::tabStopsIn(const std::string& path) const {
    TabStopsByLine changes;
    if (program_->tabStops.empty())
        return changes;
    // The listing already follows the stops into and out of included files.
    const auto first = static_cast<std::uint32_t>(std::find(paths_.begin(), paths_.end(), path) - paths_.begin());
    int inForce = -1;
    for (const ListingRow& row : listingRows(*program_)) {
        if (row.file == first && row.tabStops > inForce) {
            inForce = row.tabStops;
            changes.emplace_back(row.line, program_->tabStops[static_cast<std::size_t>(inForce)].stops);
        }
    }
    // The listing has no row for an empty last line, which is where the next statement will be typed.
    const TabStopChange& last = program_->tabStops.back();
    if (isIn(last.from, path) && inForce + 1 < static_cast<int>(program_->tabStops.size()))
        changes.emplace_back(program_->lineOf(last.from) + 1, last.stops);
    return changes;
}

} // namespace vt
