// What the tests of the vTree language share.
#pragma once

#include "core/vtree/vtree_target.h"
#include "tests/support/test.h"

namespace vt::test {

/// By name.
using SourceTexts = std::map<std::string, std::string>;

inline Program assembleVTree(const std::string& source, const SourceTexts& includes = {},
                             const AssemblyOptions& options = {}) {
    SourceLoader loader;
    loader.useBuffersOnly();
    loader.setBuffer("main.q", source);
    for (const auto& [name, text] : includes)
        loader.setBuffer(name, text);
    return vtree::target().assemble("main.q", loader, options);
}

/// A line for each: "file:line:column: text".
inline QString diagnosticsOf(const Program& program, Severity severity) {
    std::string text;
    for (const Diagnostic& diagnostic : program.diagnostics) {
        const Location place = program.locate(diagnostic.span);
        if (diagnostic.severity == severity)
            text += place.path + ':' + std::to_string(place.line) + ':' + std::to_string(place.column) + ": " +
                    diagnostic.message + '\n';
    }
    return QString::fromStdString(text);
}

/// The line and name of each warning, as in "2:cut-value 5:overlap"; or else its errors.
inline QString warningsOf(const Program& program) {
    if (!program.ok())
        return diagnosticsOf(program, Severity::Error);
    QStringList found;
    for (const Diagnostic& warning : program.diagnostics)
        found << QString("%1:%2").arg(program.lineOf(warning.span)).arg(QString::fromStdString(warning.name));
    return found.join(' ');
}

/// Its bytes in hex, or else its errors.
inline QString outcomeOf(const Program& program) {
    return program.ok() ? toHex(program.bytes) : diagnosticsOf(program, Severity::Error);
}

inline QString spacedHex(std::string hex) {
    std::erase(hex, ' ');
    return toHex(fromHex(hex));
}

inline std::string repeated(std::string_view text, std::size_t count) {
    std::string result;
    for (std::size_t i = 0; i < count; ++i)
        result += text;
    return result;
}

} // namespace vt::test
