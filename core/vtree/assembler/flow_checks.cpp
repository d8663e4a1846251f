#include "core/vtree/assembler/flow_checks.h"

#include "core/vtree/assembler/decoder.h"

#include <fmt/core.h>

#include <numeric>

namespace vt::vtree::assembler {

void FlowChecks::note(BuiltOperands operands) {
    if (!operands.empty() && operands.back().role->role == Role::Target && operands.back().isConstant())
        jumps_.push_back({operands.back().parsed->place, operands.back().value});
}

std::size_t FlowChecks::realSize(const Statement& statement) {
    const Program& program = context_.program;
    if (findInstruction(program.bytes[statement.offset])->trailer == Trailer::None)
        return statement.size;
    const DecodedInstruction decoded = decodeInstruction(ByteView(program.bytes).subspan(statement.offset));
    const std::size_t size = std::max<std::size_t>(decoded.size(), statement.size);
    const Statement* end = program.statementAt(static_cast<std::uint32_t>(statement.offset + size - 1));
    if (decoded.status == DecodeStatus::Truncated || (end != &statement && end->isCode))
        context_.warn(Warning::MissingData, {statement.span},
                      "the data that this instruction expects after it is missing or too short, so it will take what "
                      "follows instead; add the data as further operands");
    return size;
}

void FlowChecks::check() {
    const Program& program = context_.program;
    // For each byte, how far into an instruction it lies.
    std::vector<std::uint16_t> depths(program.bytes.size());
    const Statement* last = nullptr;
    std::size_t end = 0;
    for (const Statement& statement : program.statements) {
        if (!statement.isCode)
            continue;
        last = &statement;
        if (statement.offset < end)
            continue;
        const auto bytes = std::span(depths).subspan(statement.offset, realSize(statement));
        std::iota(bytes.begin(), bytes.end(), std::uint16_t{0});
        end = statement.offset + bytes.size();
    }
    for (const auto& [place, target] : jumps_) {
        if (target >= depths.size()) {
            context_.warn(Warning::BadJump, place,
                          "this jumps past the end of the program, so it will fault; jump to a label that has an "
                          "instruction after it");
        } else if (depths[target] > 0) {
            const Statement* entered = program.statementAt(static_cast<std::uint32_t>(target - depths[target]));
            context_.warn(Warning::BadJump, place,
                          fmt::format("this jumps into the middle of the instruction on line {}, whose bytes will run "
                                      "as other code; jump to a label",
                                      program.lineOf(entered->span)));
        }
    }
    if (last != nullptr && findInstruction(program.bytes[last->offset])->flow == Flow::MayContinue)
        context_.warn(Warning::RunsOffEnd, {last->span},
                      "the program runs off its end after this instruction, and will fault; add END or a jump",
                      endAfter(*program.statementAt(
                          static_cast<std::uint32_t>(std::max<std::size_t>(end, last->offset + last->size) - 1))));
}

/// `statement` holds the last byte of the last instruction.
std::optional<Repair> FlowChecks::endAfter(const Statement& statement) const {
    const Span span = context_.outermost(statement.span);
    const std::string_view rest = context_.text(Span{span.file, endOf(span), noIndex});
    const std::string_view tail = rest.substr(0, rest.find('\n'));
    if (tail.find("/*") != std::string_view::npos || tail.find('\\') != std::string_view::npos)
        return {};
    const Location place = context_.program.locate(span);
    std::string indent(
        context_.program.files[span.file]->line(place.line).substr(0, static_cast<std::size_t>(place.column - 1)));
    std::ranges::replace_if(
        indent, [](char c) { return c != '\t'; }, ' ');
    return context_.replacement({{span.file, endOf(span) + static_cast<std::uint32_t>(tail.size()), 0}},
                                '\n' + indent + "END", "Add END");
}

} // namespace vt::vtree::assembler
