#include "app/ide/window/end_signals.h"

#include <QCoreApplication>
#include <QSocketNotifier>

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace vt {
namespace {

std::array<int, 2> endSignalPipe = {-1, -1};

void passSignalToLoop(int number) {
    const int savedError = errno;
    const auto byte = static_cast<char>(number);
    std::ignore = ::write(endSignalPipe[1], &byte, 1);
    errno = savedError;
}

} // namespace

void catchEndSignals(QObject* owner, std::function<void()> lastAct) {
    if (::pipe2(endSignalPipe.data(), O_CLOEXEC | O_NONBLOCK) != 0)
        return;
    auto* notifier = new QSocketNotifier(endSignalPipe[0], QSocketNotifier::Read, owner);
    QObject::connect(notifier, &QSocketNotifier::activated, owner, [lastAct = std::move(lastAct)] {
        constexpr int endedBySignal = 128;
        if (char number = 0; ::read(endSignalPipe[0], &number, 1) == 1) {
            lastAct();
            QCoreApplication::exit(endedBySignal + number);
        }
    });
    for (const int number : {SIGTERM, SIGINT, SIGHUP}) {
        struct sigaction action {};
        if (::sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN)
            continue;
        action.sa_handler = passSignalToLoop;
        action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
        ::sigaction(number, &action, nullptr);
    }
}

} // namespace vt
