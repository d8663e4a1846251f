// What a random run has done and met, and the first thing that went wrong.
#pragma once

#include <QMap>
#include <QStringList>

#include <functional>

namespace vt::test {

class Journal {
public:
    explicit Journal(unsigned seed) : seed_(seed) {}

    void beginAction(const QString& description);
    /// A detail of the present action.
    void note(const QString& detail);
    void count(const QString& event) { ++counts_[event]; }
    void fail(const QString& problem);
    /// Handles events until the condition holds. False if it still does not, long after the slowest machine would do.
    bool waitFor(const std::function<bool()>& condition) const;

    int actions() const { return actions_; }
    const QMap<QString, int>& counts() const { return counts_; }
    bool hasFailed() const { return !failure_.isEmpty(); }
    const QString& failure() const { return failure_; }
    /// Up to the failure.
    const QStringList& lastActions() const { return lastActions_; }

private:
    unsigned seed_;
    int actions_ = 0;
    QStringList lastActions_;
    QMap<QString, int> counts_;
    QString failure_;
};

} // namespace vt::test
