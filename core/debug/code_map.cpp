#include "core/debug/code_map.h"

#include "core/debug/native_routine.h"
#include "core/source/files.h"
#include "core/target/listing.h"

#include <fmt/core.h>

namespace vt {
namespace {

constexpr std::size_t maxStackEntries = 64;

const Statement* statementIn(const Module* module, std::uint32_t address) {
    return module != nullptr ? module->program->statementAt(address - module->region.start) : nullptr;
}

bool holds(const Module& module, std::uint32_t address) {
    if (!module.region.contains(address))
        return false;
    if (!module.isNative())
        return true;
    const Statement* statement = statementIn(&module, address);
    return statement != nullptr && module.region.start + statement->offset == address;
}

void addLineStarts(const Module& module, const std::string& path, int line, std::vector<std::uint32_t>& addresses) {
    struct Start {
        int line;
        std::uint32_t offset;
    };
    std::map<std::uint32_t, Start> byFile;
    for (const Statement& statement : module.program->statements) {
        if (!statement.isCode || statement.size == 0 || module.paths[statement.span.file] != path)
            continue;
        const Start start{module.program->lineOf(statement.span), statement.offset};
        if (start.line < line)
            continue;
        Start& best = byFile.try_emplace(statement.span.file, start).first->second;
        if (start.line < best.line)
            best = start;
    }
    for (const auto& [file, start] : byFile)
        addresses.push_back(module.region.start + start.offset);
}

} // namespace

std::string disassemblyPath(const Target& target, const std::string& name) {
    std::string stem = name.empty() ? "program" : name;
    std::replace(stem.begin(), stem.end(), '/', '_');
    return "/disassembly/" + stem + target.info().sourceExtension;
}

CodeMap::CodeMap(const Target& target, const Machine& machine, const SourcePrograms& sources) : target_(&target) {
    for (const CodeRegion& region : machine.codeRegions()) {
        const auto source = sources.find(region.name);
        add(region, machine.codeOf(region), source != sources.end() ? source->second : nullptr);
    }
}

void CodeMap::add(const CodeRegion& region, const Bytes& code, std::shared_ptr<const Program> source) {
    Module module{region, std::move(source), false, {}};
    if (!module.program || !module.program->ok() || module.program->bytes != code) {
        module.program = std::make_shared<Program>(
            assembleText(*target_, target_->disassemble(code), disassemblyPath(*target_, region.name)));
        module.isDisassembly = true;
    }
    for (const auto& file : module.program->files)
        module.paths.push_back(isBuiltInPath(file->path()) ? file->path() : canonicalPath(file->path()));
    modules_.push_back(std::move(module));
}

std::optional<CodeMap> CodeMap::extendedFor(const Machine& machine) const {
    if (moduleAt(machine.pc()) != nullptr)
        return {};
    for (const CodeRegion& region : machine.codeRegions()) {
        if (!region.contains(machine.pc()))
            continue;
        CodeMap extended = *this;
        std::erase_if(extended.modules_, [&](const Module& module) { return module.region.name == region.name; });
        extended.add(region, machine.codeOf(region), nullptr);
        return extended;
    }
    return {};
}

std::optional<CodeMap> CodeMap::withNativeCodeOf(const Machine& machine) const {
    if (!isNativeAddress(machine, machine.pc()))
        return {};
    CodeMap shown = *this;
    bool hasChanged = false;
    // The routine of the outermost call is tried first, so that its subroutines are shown along with it.
    std::vector<std::uint32_t> entries;
    const auto show = [&](std::uint32_t address) {
        const auto isOutdated = [&](const Module& module) {
            return module.isNative() && holds(module, address) && !isInMemory(module, machine);
        };
        hasChanged = std::erase_if(shown.modules_, isOutdated) > 0 || hasChanged;
        for (std::size_t i = 0; shown.moduleAt(address) == nullptr; ++i) {
            if (Module routine = disassembleRoutine(machine, i < entries.size() ? entries[i] : address);
                holds(routine, address)) {
                shown.addRoutine(std::move(routine), machine);
                hasChanged = true;
            }
        }
    };
    std::vector<CallFrame> frames = machine.callStack(maxStackEntries);
    std::ranges::reverse(frames);
    for (const CallFrame& frame : frames) {
        if (isNativeAddress(machine, frame.callSite))
            show(frame.callSite);
        if (isNativeAddress(machine, frame.entry))
            entries.push_back(frame.entry);
    }
    show(machine.pc());
    return hasChanged ? std::optional(std::move(shown)) : std::nullopt;
}

std::optional<CodeMap> CodeMap::withRoutineEnteredBy(const Machine& machine) const {
    const auto isKnown = [&](const Module& module) {
        return module.isNative() && routineEntryOf(machine, module.paths.front()) == machine.pc() &&
               isInMemory(module, machine);
    };
    if (!isNativeAddress(machine, machine.pc()) || std::ranges::any_of(modules_, isKnown))
        return {};
    CodeMap extended = *this;
    extended.addRoutine(disassembleRoutine(machine, machine.pc()), machine);
    return extended;
}

void CodeMap::addRoutine(Module routine, const Machine& machine) {
    if (const Module* caller = currentModule(machine))
        routine.caller = caller->program;
    std::erase_if(modules_, [&](const Module& module) { return module.paths == routine.paths; });
    // Routines may share code, which is then shown in the newest.
    modules_.insert(std::ranges::find_if(modules_, &Module::isNative), std::move(routine));
}

const Module* CodeMap::moduleAt(std::uint32_t address) const {
    const auto found = std::ranges::find_if(modules_, [&](const Module& module) { return holds(module, address); });
    return found != modules_.end() ? &*found : nullptr;
}

const Target& CodeMap::languageOf(const Module& module) const {
    return module.isNative() ? *module.nativeLanguage : *target_;
}

Location CodeMap::locate(std::uint32_t address) const {
    const Module* module = moduleAt(address);
    const Statement* statement = statementIn(module, address);
    if (statement == nullptr)
        return {};
    Location location = module->program->locate(statement->span);
    location.path = module->paths[statement->span.file];
    return location;
}

bool CodeMap::continuesLine(std::uint32_t from, std::uint32_t to) const {
    const Module* module = moduleAt(from);
    if (to <= from || module == nullptr || !module->region.contains(to))
        return false;
    const Statement* first = statementIn(module, from);
    const Statement* second = statementIn(module, to);
    return first != nullptr && second != nullptr && first->span.file == second->span.file &&
           module->program->lineOf(first->span) == module->program->lineOf(second->span);
}

std::vector<std::uint32_t> CodeMap::addressesOfLine(const std::string& path, int line) const {
    std::vector<std::uint32_t> addresses;
    for (const Module& module : modules_)
        addLineStarts(module, path, line, addresses);
    return addresses;
}

std::string CodeMap::nameOf(std::uint32_t address) const {
    const Module* module = moduleAt(address);
    if (module == nullptr)
        return fmt::format("code at {:04X}", address);
    const std::int64_t offset = address - module->region.start;
    const Symbol* nearest = nullptr;
    for (const Symbol& symbol : module->program->symbols) {
        if (symbol.kind == SymbolKind::Label && !symbol.isBuiltIn && symbol.value <= offset &&
            (nearest == nullptr || symbol.value >= nearest->value))
            nearest = &symbol;
    }
    const std::string name = nearest != nullptr ? nearest->name : "(start)";
    const std::int64_t distance = offset - (nearest != nullptr ? nearest->value : 0);
    return distance == 0 ? name : fmt::format("{}+{}", name, distance);
}

std::uint32_t CodeMap::innermostKnown(const Machine& machine) const {
    const std::uint32_t pc = machine.pc();
    if (moduleAt(pc) != nullptr)
        return pc;
    // Running off the end leaves the pc just behind the last instruction.
    if (machine.halt() != Halt::None && !isNativeAddress(machine, pc) && moduleAt(pc - 1) != nullptr)
        return pc - 1;
    for (const CallFrame& frame : machine.callStack(maxStackEntries)) {
        if (moduleAt(frame.callSite) != nullptr)
            return frame.callSite;
    }
    return pc;
}

const Module* CodeMap::currentModule(const Machine& machine) const {
    if (!isNativeAddress(machine, machine.pc()))
        return moduleAt(innermostKnown(machine));
    for (const CallFrame& frame : machine.callStack(machine.callDepth())) {
        if (!isNativeAddress(machine, frame.callSite))
            return moduleAt(frame.callSite);
    }
    return nullptr;
}

Location CodeMap::currentLocation(const Machine& machine) const {
    return locate(innermostKnown(machine));
}

StackEntry CodeMap::stackEntry(std::uint32_t address) const {
    StackEntry entry{nameOf(address), locate(address), address};
    if (const Module* module = moduleAt(address))
        entry.listedOffset = address - module->region.start + languageOf(*module).info().listingOrigin;
    return entry;
}

std::vector<StackEntry> CodeMap::stack(const Machine& machine) const {
    std::vector<StackEntry> entries;
    // A program that has ended by returning is nowhere.
    if (machine.halt() != Halt::End || moduleAt(machine.pc()) != nullptr)
        entries.push_back(stackEntry(machine.pc()));
    for (const CallFrame& frame : machine.callStack(maxStackEntries))
        entries.push_back(stackEntry(frame.callSite));
    return entries;
}

} // namespace vt
