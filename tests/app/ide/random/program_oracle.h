// The program that the window names is the one in the machine, and the one in an export.
// It goes by the machine in the worker's frame, never by the RunModel's account of it.
#pragma once

#include <QString>

#include <optional>

namespace vt::test {

class IdeDriver;
class Journal;
class TabLog;

class ProgramOracle {
public:
    ProgramOracle(const TabLog& log, Journal& journal) : log_(log), journal_(journal) {}

    void watch(const IdeDriver& ide);
    void check();
    /// `shown` is what the dialog said of the show, and `path` has the name that it suggested.
    void checkExport(const QString& shown, const QString& path);

private:
    struct Evidence {
        std::uint64_t run = 0;
        /// The text that its code came from, or the EEPROM that it booted from.
        QByteArray origin;
        std::optional<int> signature;
    };

    void examineMachine();

    const TabLog& log_;
    Journal& journal_;
    const IdeDriver* ide_ = nullptr;
    std::optional<Evidence> inMachine_;
    /// As of the moment when Export Show was chosen.
    std::optional<Evidence> toExport_;
};

} // namespace vt::test
