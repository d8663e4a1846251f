// What the checks of finished instructions share: how an operand was written, and the edits that can mend it.
#pragma once

#include "core/vtree/assembler/symbols.h"

namespace vt::vtree::assembler {

struct BuiltOperand : Operand {
    /// The value as the source has it, which may be negative.
    std::int32_t number = 0;
    const ParsedStatement* statement = nullptr;
    const ParsedOperand* parsed = nullptr;
    const OperandRole* role = nullptr;

    bool isConstant() const { return mode == Mode::Constant; }
    bool isWritten() const { return role->role == Role::Destination; }
    /// 1 or 2.
    std::size_t width() const;
    /// How many bytes a block instruction can reach there, at most.
    std::size_t extent() const;
};

/// All those of one instruction.
using BuiltOperands = std::span<const BuiltOperand>;

/// Null if the instruction has none.
const BuiltOperand* operandUsedAs(BuiltOperands operands, Use use);

/// What to tell the user to do, and the edit that does it if there is a safe one.
struct Advice {
    std::string words;
    std::optional<Repair> repair = {};
};

struct Inspection {
    Context& context;
    const Syntax& syntax;
    Symbols& symbols;

    void warn(Warning kind, const BuiltOperand& operand, std::string_view problem, Advice advice,
              std::vector<Diagnostic::Note> notes = {}) const;

    std::span<const Node> nodesOf(const BuiltOperand& operand) const { return operand.parsed->value.in(syntax.nodes); }
    /// The one number, label or `?` that gives the operand's value, through any symbols. Null if it is computed.
    const Node* originOf(const BuiltOperand& operand) const;
    /// For an operand that is one name: the expression of that symbol, or the number in that macro.
    std::span<const Node> meaningOf(const BuiltOperand& operand) const;
    /// The index of the symbol or macro that a node stands for, or noIndex.
    std::uint32_t symbolAt(const Node& node) const;

    /// The operand as its line has it. Empty if it shares a macro with another part of the statement, or is long.
    std::string_view textOf(const BuiltOperand& operand) const;
    /// Each is "write TEXT" with the edit, or else `otherwise` with none.
    Advice rewritten(const BuiltOperand& operand, const std::string& text, std::string otherwise) const;
    Advice asConstant(const BuiltOperand& operand) const;
    /// `ifFixed` is the advice for an element or control variable, which cannot change its size.
    Advice asWord(const BuiltOperand& operand, std::string_view ifFixed = "use a value from 0 to 255") const;

private:
    Span spanOf(const BuiltOperand& operand) const;
};

} // namespace vt::vtree::assembler
