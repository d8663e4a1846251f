#pragma once

#include <functional>

class QObject;

namespace vt {

/// On SIGTERM, SIGINT or SIGHUP, calls `lastAct` from the event loop and then leaves that with the status that a shell
/// would report. The same signal a second time ends the process at once, in case the loop is stuck.
/// One that is being ignored, as under nohup, stays so.
void catchEndSignals(QObject* owner, std::function<void()> lastAct);

} // namespace vt
