// An image together with its links to sources, and the changes that concern both. A refusal is an Error.
#pragma once

#include "app/ide/images/image_links.h"
#include "core/source/source_loader.h"
#include "core/vtree/eeprom/content.h"
#include "core/vtree/eeprom/image.h"

namespace vt {

namespace eeprom = vtree::eeprom;

/// What came of following a recipe.
struct Build {
    /// A .q file is assembled, and anything else is copied.
    static Recipe usualRecipe(const std::string& path);
    /// This assembles, so it is not for the window's thread. It never throws.
    static Build of(const Recipe& recipe, const SourceLoader& loader);

    /// Throws the problem, if there is one.
    const Bytes& bytes() const;

    SourceLink link;
    eeprom::Content content = {};
    std::string problem = {};
    bool isMissing = false;
};

enum class LinkState : std::uint8_t { Current, OutOfDate, HasErrors, Missing };

struct LinkedImage {
    eeprom::Image image;
    SourceLinks links;

    /// Null if it has none.
    const SourceLink* linkOf(const eeprom::Entry& file) const;
    std::optional<eeprom::Entry> fileFrom(const std::string& source) const;
    /// Of a file that is linked to the build's recipe.
    LinkState stateOf(const eeprom::Entry& file, const Build& build) const;
    /// Spells each link as the directory spells its file, and drops those of files that are gone.
    void tidyLinks();

    /// These two link the file, and return its slot.
    std::uint32_t addFile(const Build& build, const std::string& name);
    /// Replaces the file that is linked to this source, or else a program of its name that has no source (as far as
    /// `loader` can find), or else adds one.
    std::uint32_t assembleInto(const Build& build, const std::string& name, const SourceLoader& loader);
    /// Replaces every file that one of the builds outdates, and returns their names. A copy whose original is missing
    /// stays as it is, and so does a program whose source was closed without ever being saved.
    std::vector<std::string> update(const std::vector<Build>& builds);
    void rename(std::uint32_t slot, const std::string& name);

    bool operator==(const LinkedImage&) const = default;
};

} // namespace vt
