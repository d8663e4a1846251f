#pragma once

#include "core/vtree/assembler/inspection.h"

namespace vt::vtree::assembler {

/// Looks at the jumps, the inline data and the end of a program.
class FlowChecks {
public:
    explicit FlowChecks(Context& context) : context_(context) {}

    void note(BuiltOperands operands);
    /// For a finished program with no errors.
    void check();

private:
    struct Jump {
        Place place;
        std::uint16_t target = 0;
    };

    /// With the data that the controller will take from the statements after it. Warns if that falls short.
    std::size_t realSize(const Statement& statement);
    std::optional<Repair> endAfter(const Statement& statement) const;

    Context& context_;
    std::vector<Jump> jumps_;
};

} // namespace vt::vtree::assembler
