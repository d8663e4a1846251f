#include "app/workers/assembly_worker.h"

namespace vt {
namespace {

Program assembleOrExplain(const Target& target, const std::string& path, const SourceLoader& loader,
                          const AssemblyOptions& options) {
    try {
        return target.assemble(path, loader, options);
    } catch (const std::exception& error) {
        Program program;
        program.files.push_back(std::make_shared<SourceFile>(path, ""));
        program.error({}, error.what());
        return program;
    }
}

} // namespace

AssemblyWorker::AssemblyWorker(QObject* parent)
    : QObject(parent), tasksDone_([this](std::uint64_t lastDone) { finishTasks(lastDone); }) {}

void AssemblyWorker::runTask(std::function<void()> work, Task task) {
    tasks_[++lastNumber_] = std::move(task);
    // No path starts with a NUL, so no other job has this key.
    thread_.submit('\0' + std::to_string(lastNumber_), [this, number = lastNumber_, work = std::move(work)] {
        work();
        tasksDone_.send(number);
    });
}

void AssemblyWorker::finishTasks(std::uint64_t lastDone) {
    // One at a time, because a callback that asks a question comes back in here from its event loop.
    while (!tasks_.empty() && tasks_.begin()->first <= lastDone) {
        const Task task = std::move(tasks_.extract(tasks_.begin()).mapped());
        if (task.receiver != nullptr)
            task.done();
    }
}

void AssemblyWorker::submit(const Target& target, const std::string& path, SourceLoader loader, bool urgent,
                            AssemblyOptions options) {
    Wanted& wanted = wanted_[path];
    wanted.number = ++lastNumber_;
    if (!wanted.mailbox)
        wanted.mailbox =
            std::make_unique<Mailbox<Result>>([this, path](const Result& result) { report(path, result); });
    auto job = [&target, path, loader = std::move(loader), options = std::move(options), number = wanted.number,
                mailbox = wanted.mailbox.get()] {
        mailbox->send({number, std::make_shared<const Program>(assembleOrExplain(target, path, loader, options))});
    };
    thread_.submit(path, std::move(job), urgent ? JobThread::Place::First : JobThread::Place::Last);
}

void AssemblyWorker::report(const std::string& path, const Result& result) {
    if (wanted_.at(path).number == result.number)
        emit finished(path, result.program);
}

void AssemblyWorker::cancel(const std::string& path) {
    if (const auto entry = wanted_.find(path); entry != wanted_.end())
        entry->second.number = 0;
}

} // namespace vt
