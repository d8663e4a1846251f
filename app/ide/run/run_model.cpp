#include "app/ide/run/run_model.h"

#include <utility>

namespace vt {

bool Load::hasTextOf(const Load& other) const {
    const auto isSameFile = [](const auto& a, const auto& b) {
        return a->path() == b->path() && a->text() == b->text();
    };
    return std::ranges::equal(launch.sources, other.launch.sources, [&](const auto& a, const auto& b) {
        return a.second == b.second || std::ranges::equal(a.second->files, b.second->files, isSameFile);
    });
}

bool Load::isSameAs(const Load& other) const {
    MachineSettings settings = launch.setup.settings;
    settings.knobs = other.launch.setup.settings.knobs;
    return program == other.program && imagePath == other.imagePath && launch.runsLike(other.launch) &&
           settings == other.launch.setup.settings && launch.linkedPaths == other.launch.linkedPaths &&
           changedSources == other.changedSources && hasTextOf(other);
}

std::uint64_t RunModel::request(Load load, Cause cause) {
    requests_[++lastRun_] = {std::move(load), cause};
    return lastRun_;
}

RunModel::Change RunModel::take(std::shared_ptr<const Frame> frame, bool answersAll) {
    frame_ = std::move(frame);
    Change change;
    if (auto accepted = requests_.extract(frame_->run)) {
        Request& request = accepted.mapped();
        if (request.load.program != loaded_.program || request.cause == Cause::Start || request.cause == Cause::Preview)
            present_ = {request.load};
        loaded_ = std::move(request.load);
        change.cause = request.cause;
        awaitsPowerOn_ = request.cause == Cause::Preview || request.cause == Cause::Start;
    }
    if (frame_->machine() == nullptr)
        loaded_ = {};
    if (answersAll)
        requests_.clear();
    change.hasPoweredOn = isStarted() && std::exchange(awaitsPowerOn_, false);
    return change;
}

void RunModel::rename(const std::string& oldPath, const std::string& newPath) {
    const auto renameIn = [&](Load& load) {
        for (std::string* path : {&load.program.path, &load.imagePath}) {
            if (*path == oldPath)
                *path = newPath;
        }
    };
    renameIn(loaded_);
    renameIn(present_.load);
    for (auto& entry : requests_)
        renameIn(entry.second.load);
}

bool RunModel::hasDraft() const {
    return isStarted() && present_.load.program == loaded_.program && !present_.load.launch.runsLike(loaded_.launch);
}

bool RunModel::actsOnRun(const Front& front) const {
    if (!isStarted())
        return false;
    if (front.isNeutral || front.program == loaded_.program || front.program.path == loaded_.imagePath)
        return true;
    const auto& linked = loaded_.launch.linkedPaths;
    if (loaded_.program.isImage &&
        std::ranges::any_of(linked, [&](const auto& link) { return link.second == front.program.path; }))
        return true;
    // A source that runs on its own can reach the image's programs, but they are programs in their own right too.
    const Module* standingIn =
        frame_->state == RunState::Running ? nullptr : frame_->code->currentModule(*frame_->machine());
    return std::ranges::any_of(frame_->code->modules(), [&](const Module& module) {
        const bool belongs = loaded_.program.isImage || module.region.name.empty() || &module == standingIn;
        return belongs && std::ranges::count(module.paths, front.tabPath) > 0;
    });
}

} // namespace vt
