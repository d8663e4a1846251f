// Assembles on a thread of its own. Jobs are numbered, and only the newest for each path is reported.
#pragma once

#include "app/workers/job_thread.h"
#include "app/workers/mailbox.h"
#include "core/target/target.h"

#include <QPointer>

namespace vt {

class AssemblyWorker : public QObject {
    Q_OBJECT
public:
    explicit AssemblyWorker(QObject* parent = nullptr);

    /// Supersedes any earlier job for the path. An urgent job goes ahead of those that wait.
    void submit(const Target& target, const std::string& path, SourceLoader loader, bool urgent,
                AssemblyOptions options = {});
    /// No job submitted so far for the path is reported.
    void cancel(const std::string& path);
    /// Any other work that assembles. Such jobs run in order, and none is dropped. `work` must capture by value and not
    /// throw; `done` gets its result on this object's thread, unless `receiver` has gone by then.
    template <typename Work, typename Done>
    void run(QObject* receiver, Work work, Done done) {
        const auto result = std::make_shared<std::optional<decltype(work())>>();
        runTask([result, work = std::move(work)] { *result = work(); },
                {receiver, [result, done = std::move(done)] { done(**result); }});
    }

signals:
    /// A file that cannot be read gives a program with that one error.
    void finished(const std::string& path, std::shared_ptr<const vt::Program> program);

private:
    struct Result {
        std::uint64_t number = 0;
        std::shared_ptr<const Program> program;
    };
    struct Task {
        QPointer<QObject> receiver;
        std::function<void()> done;
    };
    void runTask(std::function<void()> work, Task task);
    void finishTasks(std::uint64_t lastDone);
    void report(const std::string& path, const Result& result);

    /// The number of the job that is wanted for each path, or 0, and where its result arrives.
    /// Entries stay for good, because a job that is under way may still send to one.
    struct Wanted {
        std::uint64_t number = 0;
        std::unique_ptr<Mailbox<Result>> mailbox;
    };
    std::map<std::string, Wanted> wanted_;
    std::uint64_t lastNumber_ = 0;
    std::map<std::uint64_t, Task> tasks_;
    Mailbox<std::uint64_t> tasksDone_;
    JobThread thread_;
};

} // namespace vt
