#include "core/debug/native_routine.h"

#include "core/target/native_code.h"

#include <fmt/core.h>

#include <charconv>
#include <set>

namespace vt {
namespace {

using InstructionsByAddress = std::map<std::uint32_t, NativeInstruction>;

constexpr std::string_view routineFolder = "/disassembly/native/";

std::string routineName(const Target& language, std::uint32_t address) {
    return fmt::format("{}-{:04X}", language.info().name, address);
}

std::string routinePath(const Target& language, std::uint32_t address) {
    return std::string(routineFolder) + routineName(language, address);
}

bool overlapsAny(const InstructionsByAddress& known, std::uint32_t address, std::uint32_t size) {
    const auto after = known.lower_bound(address + size);
    return after != known.begin() && std::prev(after)->first + std::prev(after)->second.size > address;
}

/// A jump into the middle of an instruction is not followed; what it leads to becomes a routine when it is run.
InstructionsByAddress reachableFrom(std::uint32_t entry, const NativeProcessor& processor, ByteView memory) {
    InstructionsByAddress reached;
    for (std::vector<std::uint32_t> open{entry}; !open.empty();) {
        const std::uint32_t address = open.back();
        open.pop_back();
        if (address >= memory.size())
            continue;
        NativeInstruction instruction = processor.decodeNative(memory, address);
        if (overlapsAny(reached, address, instruction.size))
            continue;
        if (instruction.target)
            open.push_back(*instruction.target);
        if (instruction.continues)
            open.push_back(address + instruction.size);
        reached.emplace(address, std::move(instruction));
    }
    return reached;
}

/// Adds the statements and labels to the program, and returns the text that they lie in.
std::string writeRoutine(const InstructionsByAddress& instructions, std::uint32_t entry, Program& program) {
    std::set<std::uint32_t> labelled{entry};
    for (const auto& [address, instruction] : instructions)
        labelled.insert(instruction.target.value_or(entry));

    std::string text;
    const auto spanOfNext = [&](const std::string& part) {
        return Span{0, static_cast<std::uint32_t>(text.size()), static_cast<std::uint32_t>(part.size())};
    };
    std::uint32_t expected = instructions.begin()->first;
    for (const auto& [address, instruction] : instructions) {
        if (address != expected)
            text += '\n';
        expected = address + instruction.size;
        const std::string label = labelled.contains(address) ? nativeLabel(address) : "";
        if (!label.empty())
            program.symbols.push_back({label, SymbolKind::Label, address, spanOfNext(label)});
        text += fmt::format("{:<8}", label.empty() ? label : label + ':');
        const std::string statement = instruction.operands.empty()
                                          ? instruction.mnemonic
                                          : fmt::format("{:<8}{}", instruction.mnemonic, instruction.operands);
        program.statements.push_back({spanOfNext(statement), address, instruction.size});
        text += fmt::format("{:<19} ; {:04X}\n", statement, address);
    }
    return text;
}

} // namespace

bool isNativeAddress(const Machine& machine, std::uint32_t address) {
    const NativeProcessor* processor = NativeProcessor::of(machine);
    return processor != nullptr && processor->nativeRegion().contains(address);
}

Module disassembleRoutine(const Machine& machine, std::uint32_t entry) {
    const NativeProcessor& processor = *NativeProcessor::of(machine);
    const Target& language = processor.nativeLanguage();
    const CodeRegion all = processor.nativeRegion();
    const std::uint32_t address = entry - all.start;
    const std::string path = routinePath(language, address);

    auto program = std::make_shared<Program>();
    program->bytes = machine.codeOf(all);
    const std::string text = writeRoutine(reachableFrom(address, processor, program->bytes), address, *program);
    program->files.push_back(std::make_shared<SourceFile>(path, text));
    const std::uint32_t size = program->statements.back().offset + program->statements.back().size;
    program->bytes.resize(size);
    return {{routineName(language, address), all.start, size}, std::move(program), true, {path}, &language};
}

bool isRoutinePath(const std::string& path) {
    return path.starts_with(routineFolder);
}

std::optional<std::uint32_t> routineEntryOf(const Machine& machine, const std::string& path) {
    const NativeProcessor* processor = NativeProcessor::of(machine);
    const std::size_t dash = path.rfind('-');
    if (processor == nullptr || dash == std::string::npos)
        return {};
    std::uint32_t address = 0;
    std::from_chars(path.data() + dash + 1, path.data() + path.size(), address, 16);
    const CodeRegion all = processor->nativeRegion();
    if (address >= all.size || path != routinePath(processor->nativeLanguage(), address))
        return {};
    return all.start + address;
}

bool isInMemory(const Module& routine, const Machine& machine) {
    const Bytes now = machine.codeOf(routine.region);
    return std::ranges::all_of(routine.program->statements, [&](const Statement& statement) {
        const auto partOf = [&](ByteView bytes) { return bytes.subspan(statement.offset, statement.size); };
        return std::ranges::equal(partOf(now), partOf(routine.program->bytes));
    });
}

} // namespace vt
