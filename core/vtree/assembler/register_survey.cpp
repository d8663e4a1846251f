#include "core/vtree/assembler/register_survey.h"

#include "core/vtree/assembler/forms.h"

#include <bit>

namespace vt::vtree::assembler {
namespace {

/// The constant that the instruction gives its first operand, if it does just that.
std::optional<std::uint16_t> constantLoadedBy(BuiltOperands operands) {
    const Opcode opcode = operands[0].statement->instruction->opcode;
    if (opcode == Opcode::Move && operands[1].isConstant())
        return operands[1].value;
    return opcode == Opcode::Zero ? std::optional<std::uint16_t>(0) : std::nullopt;
}

/// How many bytes the instruction may reach at an operand.
std::size_t reachAt(const BuiltOperand& operand, BuiltOperands all) {
    if (operand.role->use != Use::Block)
        return operand.width();
    const BuiltOperand* count = operandUsedAs(all, Use::Count);
    const BuiltOperand* mask = operandUsedAs(all, Use::Mask);
    const BuiltOperand* length = operandUsedAs(all, Use::Byte);
    std::size_t size = operand.extent();
    if (mask != nullptr)
        size = std::bit_width(mask->isConstant() ? mask->value & 0xFFU : 0xFFU);
    else if (count != nullptr && count->isConstant())
        size = count->value & 0xFFU;
    else if (length != nullptr && length->isConstant())
        size = (length->value & 0xFFU) + 1;
    return std::min(size, operand.extent());
}

/// Whether the instruction leaves 0 in the high byte of its first operand, if it finds that there.
bool keepsSmall(BuiltOperands operands) {
    const auto isBelow = [&](unsigned limit) {
        return operands[1].isConstant() ? operands[1].value < limit : operands[1].width() == 1;
    };
    switch (operands[0].statement->instruction->opcode) {
    case Opcode::Zero:
    case Opcode::Djnz: return true;
    case Opcode::Move: return isBelow(0x100);
    case Opcode::Rand: return isBelow(0x101);
    case Opcode::Ijle: return isBelow(0xFF);
    default: return false;
    }
}

bool isByteCopy(const RegisterUse& use, BuiltOperands all) {
    const Use wanted = use.operand.role->use;
    return use.kind == RegisterUse::Kind::Direct && use.size == 1 && use.access == Access::Read &&
           wanted != Use::Word && wanted != Use::Compared && (wanted != Use::Stored || all[0].width() == 1);
}

/// 0 if it is no control variable.
std::uint16_t controlAddressOf(const Operand& operand) {
    const bool isKnown = operand.mode == Mode::Control && operand.value < controlVariableCount;
    return isKnown ? controlVariables()[operand.value].address : 0;
}

bool isInRegisterArray(const Operand& operand) {
    return hasArrayId(operand.mode) && operand.arrayId < arrayCount && arrays()[operand.arrayId].address == 0;
}

} // namespace

RegisterSet registersFrom(std::size_t first, std::size_t count) {
    return count == 0 ? RegisterSet()
                      : ~RegisterSet() >> (registerCount - std::min<std::size_t>(count, registerCount)) << first;
}

RegisterSurvey::RegisterSurvey(const Inspection& source) : source_(source) {
    facts_.isConstant.resize(source.context.program.symbols.size());
    facts_.isBuffer.resize(source.context.program.symbols.size());
    facts_.uses.reserve(source.syntax.operands.size());
}

void RegisterSurvey::note(const Instruction& instruction, BuiltOperands operands, bool areSound) {
    switch (instruction.sideEffect) {
    case SideEffect::None: break;
    case SideEffect::WritesFirstFour: facts_.writtenInBulk |= registersFrom(0, 4); break;
    case SideEffect::WritesAny: facts_.writtenUnseen.set(); break;
    case SideEffect::Pushes: pushes_ = true; break;
    case SideEffect::HandsOver: facts_.sharesRegisters = true; break;
    }
    for (const BuiltOperand& operand : operands)
        noteOperand(operand, operands, areSound);
}

void RegisterSurvey::noteOperand(const BuiltOperand& operand, BuiltOperands all, bool isSound) {
    using Kind = RegisterUse::Kind;
    const auto addHere = [&](Kind kind, Access access, std::size_t first, std::size_t size) {
        if (first >= registerCount || size == 0)
            return;
        add({operand, kind, access, static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(size), isSound}, all);
        notePointerValue(facts_.uses.back(), all);
    };
    const Access access = operand.role->access;
    if (operand.isConstant()) {
        if (const std::uint32_t symbol = nameOf(operand); symbol != noIndex)
            facts_.isConstant[symbol] = true;
    } else if (operand.mode == Mode::Register) {
        addHere(operand.role->use == Use::Block ? Kind::Other : Kind::Direct, access, operand.value,
                reachAt(operand, all));
    } else if (namesRegister(operand.mode)) {
        addHere(Kind::Pointer, Access::Read, operand.value, namesWordRegister(operand) ? 2 : 1);
        if (isInRegisterArray(operand))
            addHere(Kind::Other, access, 0, operand.extent());
        if (operand.mode == Mode::Indirect || operand.mode == Mode::RamIndirect) {
            facts_.hasPointers = true;
            writingPointers_ |= registersFrom(operand.value, operand.isWritten() ? 1 : 0);
        }
    } else if (operand.mode == Mode::Ram || isInRegisterArray(operand)) {
        addHere(Kind::Other, access, operand.value, reachAt(operand, all));
    } else if (operand.isWritten()) {
        noteStackBound(operand, all);
    } else if (controlAddressOf(operand) == at::clock && all[0].mode == Mode::Register && all[0].isWord) {
        // The hours and the minutes are two values in one word.
        facts_.readApart |= registersFrom(all[0].value, 2);
    }
}

std::uint32_t RegisterSurvey::nameOf(const BuiltOperand& constant) const {
    const auto nodes = source_.nodesOf(constant);
    return nodes.size() == 1 ? source_.symbolAt(nodes[0]) : noIndex;
}

void RegisterSurvey::noteStackBound(const BuiltOperand& operand, BuiltOperands all) {
    const std::uint16_t address = controlAddressOf(operand);
    if (address != at::seqSp && address != at::seqSpLim)
        return;
    const std::optional<std::uint16_t> value = constantLoadedBy(all);
    if (!value)
        facts_.stackMoves = true;
    else if (address == at::seqSp)
        stackTop_ = std::max(*value, stackTop_.value_or(*value));
    else
        stackLimit_ = std::min(*value, stackLimit_.value_or(*value));
}

void RegisterSurvey::add(RegisterUse use, BuiltOperands all) {
    use.isByteCopy = isByteCopy(use, all);
    use.spelling = spellingOf(use);
    Spelling& spelling = facts_.spellings[use.spelling];
    ++spelling.useCount;
    const RegisterSet registers = use.registers();
    const bool isChange = use.isChange();
    facts_.touched |= registers;
    spelling.isCopiedAsByte |= use.isByteCopy;
    if (use.kind != RegisterUse::Kind::Other && use.size == 2) {
        const Opcode opcode = use.operand.statement->instruction->opcode;
        spelling.isWordOffStack |=
            use.kind == RegisterUse::Kind::Pointer || (opcode != Opcode::Push && opcode != Opcode::Pop);
        spelling.mayBeLarge |= isChange && !keepsSmall(all);
        spelling.isSum |= isChange && (opcode == Opcode::Add || opcode == Opcode::Sub);
    }
    if (spelling.symbol != noIndex &&
        (use.access == Access::None || (isChange && use.kind == RegisterUse::Kind::Other)))
        facts_.isBuffer[spelling.symbol] = true;
    if (use.kind == RegisterUse::Kind::Other) {
        (isChange ? facts_.writtenInBulk : facts_.readApart) |= registers;
    } else {
        auto& firstUse = spelling.firstUses[use.size - 1U][static_cast<std::size_t>(use.access)];
        firstUse = firstUse.value_or(static_cast<std::uint32_t>(facts_.uses.size()));
        spelling.isWordPointer |= use.kind == RegisterUse::Kind::Pointer && use.size == 2;
        (isChange ? facts_.writtenApart : facts_.readApart).set(use.first);
        if (isChange)
            (spelling.symbol == noIndex ? facts_.writtenByNumber : facts_.writtenByName) |= registers;
        if (use.access == Access::Write)
            (use.size == 2 ? facts_.loadedAsWord : facts_.loadedAsByte).set(use.first);
    }
    facts_.uses.push_back(use);
}

void RegisterSurvey::notePointerValue(const RegisterUse& use, BuiltOperands all) {
    if (use.kind != RegisterUse::Kind::Direct || !use.operand.isWritten())
        return;
    const Opcode opcode = use.operand.statement->instruction->opcode;
    if (const BuiltOperand* value = operandUsedAs(all, Use::Stored);
        value != nullptr && value->isConstant() && nameOf(*value) != noIndex)
        namedValues_.emplace_back(use.first, nameOf(*value));
    const bool countsUp =
        opcode == Opcode::Inc || opcode == Opcode::Ijle || (opcode == Opcode::Add && all[1].value < 0x80);
    if (const std::optional<std::uint16_t> value = constantLoadedBy(all))
        leastValues_[use.first] = std::min(*value, leastValues_[use.first].value_or(*value));
    else if (!countsUp)
        wandering_ |= use.registers();
}

std::uint32_t RegisterSurvey::spellingOf(const RegisterUse& use) {
    // In `{R:#name}` and `Register[name]`, the name is not that of what is reached.
    const bool isNamed = use.operand.mode == Mode::Register || use.kind == RegisterUse::Kind::Pointer;
    const std::span<const Node> nodes = isNamed ? source_.nodesOf(use.operand) : std::span<const Node>();
    std::uint32_t symbol = noIndex;
    for (std::size_t i = 0; i < nodes.size() && symbol == noIndex; ++i)
        symbol = source_.symbolAt(nodes[i]);
    const bool isName = symbol != noIndex && nodes.size() == 1;
    const std::uint64_t key = std::uint64_t{symbol} << 9 | std::uint64_t{use.first} << 1 | (isName ? 1U : 0U);
    const auto [entry, isNew] = spellingIndices_.try_emplace(key, static_cast<std::uint32_t>(facts_.spellings.size()));
    if (isNew)
        facts_.spellings.push_back({symbol, use.first, isName});
    return entry->second;
}

RegisterFacts RegisterSurvey::finish() {
    facts_.writtenUnseen |= facts_.writtenInBulk;
    wandering_ |= facts_.writtenUnseen;
    for (const auto& [holder, symbol] : namedValues_) {
        if (writingPointers_[holder])
            facts_.isBuffer[symbol] = true;
    }
    for (std::size_t pointer = 0; pointer < registerCount; ++pointer) {
        if (writingPointers_[pointer])
            facts_.writtenUnseen |=
                registersFrom(wandering_[pointer] ? 0 : leastValues_[pointer].value_or(0), registerCount);
    }
    facts_.writtenApart |= facts_.writtenInBulk;
    facts_.touched |= facts_.writtenUnseen;
    if (pushes_) {
        // A return address and a word.
        constexpr std::size_t topSize = 4;
        facts_.stack = registersFrom(stackLimit_.value_or(firstStackRegister), registerCount) &
                       registersFrom(0, stackTop_.value_or(registerCount) + 1U);
        facts_.stackTop = facts_.stack & ~(facts_.stack >> topSize);
    }
    return std::move(facts_);
}

} // namespace vt::vtree::assembler
