#pragma once

#include "core/target/probes.h"

#include <QObject>

namespace vt {

class RunController;
struct Frame;
struct Views;

/// Keeps the consoles and the log showing what had been sent at the machine's moment, and passes typing back.
class ConsolePresenter : public QObject {
    Q_OBJECT

public:
    ConsolePresenter(RunController& controller, const Views& views);

signals:
    /// The program has just sent these; a jump in time sends nothing.
    void sent(std::size_t console, const vt::Bytes& bytes);
    /// The user has typed into a console.
    void typed();
    /// Once a run, when the program first sends anything.
    void firstUsed(std::size_t console);

private:
    void present(const Frame& frame);
    void presentLog(const Frame& frame);

    RunController& controller_;
    const Views& views_;
    bool isUsed_ = false;
    std::uint64_t run_ = 0;
    std::uint64_t travels_ = 0;
    std::array<std::uint64_t, maxConsoles> shownBytes_{};
    std::uint64_t shownLogEntries_ = 0;
    std::uint64_t loggedArrival_ = 0;
};

} // namespace vt
