#include "app/ide/images/linked_image.h"

#include "app/ide/documents/document.h"
#include "core/source/error.h"
#include "core/source/files.h"

namespace vt {

Recipe Build::usualRecipe(const std::string& path) {
    return {canonicalPath(path), !eeprom::isSource(path)};
}

Build Build::of(const Recipe& recipe, const SourceLoader& loader) {
    Build build{{recipe}};
    try {
        build.content = recipe.isCopy ? eeprom::copyContent(recipe.path) : eeprom::assembleContent(recipe.path, loader);
        if (recipe.isCopy)
            build.link.hash = hashOf(build.content.bytes);
    } catch (const std::exception& error) {
        build.problem = error.what();
        build.isMissing = !loader.exists(recipe.path);
    }
    return build;
}

const Bytes& Build::bytes() const {
    if (!problem.empty())
        throw Error(problem);
    return content.bytes;
}

const SourceLink* LinkedImage::linkOf(const eeprom::Entry& file) const {
    const auto found = links.find(file.name);
    return found == links.end() ? nullptr : &found->second;
}

std::optional<eeprom::Entry> LinkedImage::fileFrom(const std::string& source) const {
    const auto link =
        std::ranges::find_if(links, [&](const auto& entry) { return entry.second.recipe.path == source; });
    return link == links.end() ? std::nullopt : image.find(link->first);
}

LinkState LinkedImage::stateOf(const eeprom::Entry& file, const Build& build) const {
    if (!build.problem.empty())
        return build.isMissing ? LinkState::Missing : LinkState::HasErrors;
    const bool isSameCopy = build.link.recipe.isCopy && *linkOf(file) == build.link;
    return isSameCopy || image.holds(file, build.content.bytes) ? LinkState::Current : LinkState::OutOfDate;
}

void LinkedImage::tidyLinks() {
    SourceLinks kept;
    for (const auto& [name, link] : links) {
        if (const std::optional<eeprom::Entry> file = image.find(name))
            kept[file->name] = link;
    }
    links = std::move(kept);
}

std::uint32_t LinkedImage::addFile(const Build& build, const std::string& name) {
    const std::uint32_t slot = image.add(name, build.content.type, build.bytes()).slot;
    links[name] = build.link;
    return slot;
}

std::uint32_t LinkedImage::assembleInto(const Build& build, const std::string& name, const SourceLoader& loader) {
    std::optional<eeprom::Entry> file = fileFrom(build.link.recipe.path);
    if (const auto namesake = image.find(name); !file && namesake && namesake->isRunnable() &&
                                                (!linkOf(*namesake) || !loader.exists(linkOf(*namesake)->recipe.path)))
        file = namesake;
    if (!file)
        return addFile(build, name);
    image.replace(file->slot, build.bytes());
    links[file->name] = build.link;
    return file->slot;
}

std::vector<std::string> LinkedImage::update(const std::vector<Build>& builds) {
    std::vector<std::pair<eeprom::Entry, const Build*>> stale;
    for (const auto& entry : links) {
        const Recipe& recipe = entry.second.recipe;
        const auto build = std::ranges::find_if(builds, [&](const Build& b) { return b.link.recipe == recipe; });
        const eeprom::Entry file = image.require(entry.first);
        if (build != builds.end() && stateOf(file, *build) != LinkState::Current &&
            !(build->isMissing && (recipe.isCopy || isUntitledPath(recipe.path))))
            stale.emplace_back(file, &*build);
    }
    // Those that shrink go first, because the others may need their room.
    std::ranges::stable_sort(stale, {}, [](const auto& c) { return c.second->content.bytes.size() > c.first.size(); });
    std::vector<std::string> names;
    for (const auto& [file, build] : stale) {
        image.replace(file.slot, build->bytes());
        links[file.name] = build->link;
        names.push_back(file.printableName());
    }
    return names;
}

void LinkedImage::rename(std::uint32_t slot, const std::string& name) {
    auto link = links.extract(image.file(slot).name);
    image.rename(slot, name);
    if (link)
        links[name] = std::move(link.mapped());
}

} // namespace vt
