// No breakpoint that is drawn as live is unbound in the machine.
#pragma once

namespace vt::test {

class IdeDriver;
class Journal;
class TabLog;

/// Handles events while a change is on its way to the machine's thread and back.
void checkBreakpoints(const IdeDriver& ide, TabLog& log, Journal& journal);

} // namespace vt::test
