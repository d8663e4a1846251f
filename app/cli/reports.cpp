#include "app/cli/reports.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace vt::cli {
namespace {

using Json = nlohmann::ordered_json;

Json jsonOf(const std::vector<ReportField>& fields) {
    Json object = Json::object();
    for (const ReportField& field : fields) {
        object[field.name] = std::visit(
            []<typename Value>(const Value& value) -> Json {
                if constexpr (std::is_same_v<Value, std::vector<ReportField>>)
                    return jsonOf(value);
                else
                    return value;
            },
            field.value);
    }
    return object;
}

Json jsonOfPlace(const Location& place) {
    return {{"file", place.path}, {"line", place.line}, {"column", place.column}, {"length", place.length}};
}

Json jsonOfWarning(const Program& source, const Diagnostic& warning) {
    Json object = {{"name", warning.name.empty() ? Json() : Json(warning.name)}, {"message", warning.message}};
    object.update(jsonOfPlace(source.locate(warning.span)));
    Json& repair = object["repair"];
    if (warning.repair) {
        repair = {{"title", warning.repair->title}, {"text", warning.repair->text}};
        repair.update(jsonOfPlace(source.locate(warning.repair->span)));
    }
    return object;
}

std::string_view stopName(Halt halt) {
    switch (halt) {
    case Halt::End: return "end";
    case Halt::Break: return "break";
    case Halt::Fault: return "fault";
    case Halt::None: break;
    }
    return "limit";
}

std::string packedHex(ByteView bytes) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text;
    text.reserve(2 * bytes.size());
    for (const std::uint8_t byte : bytes) {
        text += digits[byte >> 4];
        text += digits[byte & 15];
    }
    return text;
}

std::string linesOf(const Json& object) {
    std::string text;
    for (const auto& member : object.items())
        text +=
            member.value().is_object() ? linesOf(member.value()) : member.key() + " = " + member.value().dump() + '\n';
    return text;
}

struct HaltPlace {
    std::string name;
    /// The source line and a caret, if there is one.
    std::string quotation;
};

HaltPlace placeInSource(const Program& source, Span span) {
    const Location place = source.locate(span);
    // A diagnostic's heading is followed by the same quotation.
    const std::string described = source.describe({Severity::Error, span, "", {}});
    return {fmt::format("{}:{}:{}", place.path, place.line, place.column),
            described.substr(described.find('\n', place.path.size()) + 1)};
}

HaltPlace placeOfHalt(const Machine& machine, const Program* source) {
    for (const CodeRegion& region : machine.codeRegions()) {
        if (!region.contains(machine.pc()))
            continue;
        const std::uint32_t offset = machine.pc() - region.start;
        const Statement* statement = source != nullptr && region.name.empty() ? source->statementAt(offset) : nullptr;
        if (statement != nullptr)
            return placeInSource(*source, statement->span);
        std::string name = region.name.empty() ? "program" : region.name;
        std::ranges::replace_if(
            name, [](char c) { return c < ' ' || c > '~'; }, '?');
        return {fmt::format("{}+0x{:04X}", name, offset), {}};
    }
    return {source != nullptr ? source->files.front()->path() : "vtree", {}};
}

} // namespace

std::string jsonReport(const TargetInfo& target, const Machine& machine, const std::array<Bytes, maxConsoles>& output,
                       const Program* source) {
    Json report = {{"stop", stopName(machine.halt())}, {"steps", machine.steps()}};
    report.update(jsonOf(machine.report()));
    // A machine with no console keeps the shape of those with one.
    if (target.consoles.empty())
        report["output"]["console"] = "";
    for (std::size_t console = 0; console < target.consoles.size(); ++console)
        report["output"][target.consoles[console]] = packedHex(output.at(console));
    if (source != nullptr) {
        for (const Diagnostic& warning : source->diagnostics)
            report["warnings"].push_back(jsonOfWarning(*source, warning));
    }
    // A path need not be UTF-8.
    return report.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string textReport(const Machine& machine) {
    return linesOf(jsonOf(machine.report()));
}

std::string haltMessage(const Machine& machine, const Program* source) {
    const HaltReport halt = machine.haltReport();
    const HaltPlace place = placeOfHalt(machine, source);
    return fmt::format("{}{}{}: {}: {}\n{}", halt.report, halt.report.empty() ? "" : "\n", place.name,
                       stopName(machine.halt()), halt.explanation, place.quotation);
}

} // namespace vt::cli
