#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include <functional>

namespace vt::test {

/// Runs `work` in a copy of this process.
inline pid_t startChild(const std::function<void()>& work) {
    const pid_t child = ::fork();
    if (child != 0)
        return child;
    try {
        work();
    } catch (...) {
        ::_exit(1);
    }
    ::_exit(0);
}

/// Waits for it. False if it threw or was killed.
inline bool childSucceeds(pid_t child) {
    int status = -1;
    return child > 0 && ::waitpid(child, &status, 0) == child && status == 0;
}

} // namespace vt::test
