#include "app/ide/images/link_tracker.h"

#include "app/ide/documents/file_watcher.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/images/image_history.h"
#include "app/workers/assembly_worker.h"

namespace vt {

LinkTracker::LinkTracker(Workspace& workspace, const ImageHistory& history) : workspace_(workspace), history_(history) {
    // The editor's own assembly goes first.
    constexpr int pauseMilliseconds = 100;
    pause_.setSingleShot(true);
    pause_.setInterval(pauseMilliseconds);
    connect(&pause_, &QTimer::timeout, this, &LinkTracker::buildOutdated);
    connect(&history, &ImageHistory::changed, this, &LinkTracker::schedule);
    connect(&workspace.watcher(), &FileWatcher::changed, this, &LinkTracker::outdate);
    for (const auto signal : {&Workspace::documentChanged, &Workspace::documentClosed}) {
        connect(&workspace, signal, this, [this](const Document* document) {
            if (qobject_cast<const SourceDocument*>(document) != nullptr)
                outdate(document->path());
        });
    }
    connect(&workspace, &Workspace::pathChanged, this, &LinkTracker::outdate);
}

std::set<Recipe> LinkTracker::linkedRecipes() const {
    std::set<Recipe> recipes;
    for (const auto& entry : history_.content().links)
        recipes.insert(entry.second.recipe);
    return recipes;
}

void LinkTracker::outdate(const std::string& path) {
    // Which files a source includes is not known for sure until it has assembled without errors.
    std::erase_if(fresh_, [&](const Recipe& recipe) {
        const auto known = builds_.find(recipe);
        return recipe.path == path || buildsUnderWay_ > 0 || known == builds_.end() || !known->second.problem.empty() ||
               std::ranges::count(known->second.content.sourcePaths, path) > 0;
    });
    schedule();
}

void LinkTracker::schedule() {
    if (!pause_.isActive())
        pause_.start();
}

void LinkTracker::buildOutdated() {
    // One round at a time, or typing would queue them faster than large sources assemble.
    if (buildsUnderWay_ > 0)
        return;
    const std::set<Recipe> linked = linkedRecipes();
    std::erase_if(fresh_, [&](const Recipe& recipe) { return !linked.contains(recipe); });
    std::erase_if(builds_, [&](const auto& entry) { return !linked.contains(entry.first); });
    std::vector<Recipe> outdated;
    std::ranges::set_difference(linked, fresh_, std::back_inserter(outdated));
    if (!outdated.empty())
        build(std::move(outdated), [](const std::vector<Build>&) {});
}

void LinkTracker::buildAllLinked(Callback done) {
    workspace_.checkDisk();
    const std::set<Recipe> linked = linkedRecipes();
    build({linked.begin(), linked.end()}, std::move(done));
}

void LinkTracker::build(std::vector<Recipe> recipes, Callback done) {
    fresh_.insert(recipes.begin(), recipes.end());
    ++buildsUnderWay_;
    auto work = [recipes = std::move(recipes), loader = workspace_.loader()] {
        std::vector<Build> builds;
        std::ranges::transform(recipes, std::back_inserter(builds),
                               [&](const Recipe& recipe) { return Build::of(recipe, loader); });
        return builds;
    };
    workspace_.assembler().run(this, std::move(work), [this, done = std::move(done)](const std::vector<Build>& builds) {
        --buildsUnderWay_;
        keep(builds);
        done(builds);
    });
}

void LinkTracker::keep(const std::vector<Build>& builds) {
    for (Build build : builds) {
        Build& known = builds_[build.link.recipe];
        // The error may lie in one of the files that it included before.
        if (!build.problem.empty())
            build.content.sourcePaths = known.content.sourcePaths;
        known = std::move(build);
    }
    std::set<std::string> paths;
    for (const auto& [recipe, build] : builds_) {
        paths.insert(recipe.path);
        paths.insert(build.content.sourcePaths.begin(), build.content.sourcePaths.end());
    }
    workspace_.watcher().setPaths(this, std::move(paths));
    schedule();
    emit statesChanged();
}

LinkState LinkTracker::stateOf(const eeprom::Entry& file) const {
    const SourceLink* link = history_.content().linkOf(file);
    const auto build = link != nullptr ? builds_.find(link->recipe) : builds_.end();
    return build != builds_.end() ? history_.content().stateOf(file, build->second) : LinkState::Current;
}

std::vector<std::string> LinkTracker::changedSources() const {
    std::vector<std::string> paths;
    for (const eeprom::Entry& file : history_.content().image.files()) {
        if (const LinkState state = stateOf(file); state == LinkState::OutOfDate || state == LinkState::HasErrors)
            paths.push_back(history_.content().linkOf(file)->recipe.path);
    }
    return paths;
}

} // namespace vt
