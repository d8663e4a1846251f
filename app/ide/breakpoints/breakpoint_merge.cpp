#include "app/ide/breakpoints/breakpoint_merge.h"

#include <algorithm>
#include <optional>
#include <tuple>

namespace vt {
namespace {

/// What became of a breakpoint that this IDE knew.
struct Fate {
    Breakpoint before;
    /// Empty if it was removed.
    std::optional<Breakpoint> after;
    /// Whether its stored counterpart has been found.
    bool isMatched = false;
};

auto triggerOf(const Breakpoint& b) {
    return std::tie(b.kind, b.line, b.subject, b.length, b.light, b.level);
}

auto optionsOf(const Breakpoint& b) {
    return std::tie(b.enabled, b.condition, b.fromHit, b.logMessage);
}

bool triggerAlike(const Breakpoint& a, const Breakpoint& b) {
    return triggerOf(a) == triggerOf(b);
}

bool actAlike(const Breakpoint& a, const Breakpoint& b) {
    return triggerAlike(a, b) && optionsOf(a) == optionsOf(b);
}

/// Whether only one of the two should be kept.
bool areRivals(const Breakpoint& a, const Breakpoint& b) {
    return a.kind == BreakKind::Line ? triggerAlike(a, b) : actAlike(a, b);
}

bool wasEdited(Breakpoint before, const Breakpoint& after) {
    before.line = after.line;
    return !actAlike(before, after);
}

std::vector<Fate> fatesIn(const RememberedChange& change) {
    std::vector<Fate> fates;
    for (const Breakpoint& before : change.before.breakpoints) {
        const auto after = std::ranges::find(change.after.breakpoints, before.id, &Breakpoint::id);
        fates.push_back({before, after == change.after.breakpoints.end() ? std::nullopt : std::optional(*after)});
    }
    return fates;
}

/// Two IDEs that show one source both follow an edit to it, and the second must not move the breakpoints again.
void dropMovesAlreadyStored(std::vector<Fate>& fates, const std::vector<Breakpoint>& stored) {
    const auto isStored = [&](const Breakpoint& wanted) {
        return std::ranges::any_of(stored, [&](const Breakpoint& b) { return triggerAlike(b, wanted); });
    };
    int atOldLines = 0;
    int atNewLines = 0;
    for (const Fate& fate : fates) {
        if (fate.after && fate.after->line != fate.before.line) {
            atOldLines += isStored(fate.before) ? 1 : 0;
            atNewLines += isStored(*fate.after) ? 1 : 0;
        }
    }
    for (Fate& fate : fates) {
        if (fate.after && atNewLines > atOldLines)
            fate.before.line = fate.after->line;
    }
}

/// For each stored breakpoint its fate, or null for one that this IDE never knew. The file holds no ids to go by.
std::vector<const Fate*> matchFates(std::vector<Fate>& fates, const std::vector<Breakpoint>& stored) {
    std::vector<const Fate*> matches(stored.size());
    for (const auto alike : {actAlike, triggerAlike}) {
        for (Fate& fate : fates) {
            for (std::size_t index = 0; index < stored.size() && !fate.isMatched; ++index) {
                fate.isMatched = matches[index] == nullptr && alike(fate.before, stored[index]);
                if (fate.isMatched)
                    matches[index] = &fate;
            }
        }
    }
    return matches;
}

Breakpoint withChangedFields(Breakpoint stored, const Breakpoint& before, const Breakpoint& after) {
    const auto take = [&](auto... fields) {
        ((stored.*fields = before.*fields == after.*fields ? stored.*fields : after.*fields), ...);
    };
    take(&Breakpoint::kind, &Breakpoint::line, &Breakpoint::subject, &Breakpoint::length, &Breakpoint::light,
         &Breakpoint::level, &Breakpoint::enabled, &Breakpoint::condition, &Breakpoint::fromHit,
         &Breakpoint::logMessage);
    return stored;
}

std::vector<Breakpoint> mergeBreakpoints(const RememberedChange& change, const std::vector<Breakpoint>& stored) {
    std::vector<Fate> fates = fatesIn(change);
    dropMovesAlreadyStored(fates, stored);
    const std::vector<const Fate*> matches = matchFates(fates, stored);

    std::vector<Breakpoint> added;
    for (const Breakpoint& after : change.after.breakpoints) {
        const auto fate = std::ranges::find(fates, after.id, [](const Fate& f) { return f.before.id; });
        if (fate == fates.end() || (!fate->isMatched && wasEdited(fate->before, after)))
            added.push_back(after);
    }

    std::vector<Breakpoint> merged;
    for (std::size_t index = 0; index < stored.size(); ++index) {
        const Fate* fate = matches[index];
        if (fate == nullptr) {
            if (std::ranges::none_of(added, [&](const Breakpoint& b) { return areRivals(b, stored[index]); }))
                merged.push_back(stored[index]);
        } else if (const std::optional<Breakpoint>& after = fate->after) {
            merged.push_back(withChangedFields(stored[index], fate->before, *after));
        }
    }
    merged.insert(merged.end(), added.begin(), added.end());
    return merged;
}

std::vector<std::string> mergeWatches(const RememberedChange& change, const std::vector<std::string>& stored) {
    const std::vector<std::string>& before = change.before.watches;
    if (change.after.watches == before)
        return stored;
    const auto holds = [](const std::vector<std::string>& watches, const std::string& watch) {
        return std::ranges::find(watches, watch) != watches.end();
    };
    std::vector<std::string> merged = change.after.watches;
    std::erase_if(merged, [&](const std::string& watch) { return holds(before, watch) && !holds(stored, watch); });
    for (const std::string& watch : stored) {
        if (!holds(before, watch) && !holds(merged, watch))
            merged.push_back(watch);
    }
    return merged;
}

} // namespace

RememberedFile applyChange(const RememberedChange& change, const RememberedFile& stored) {
    return {mergeBreakpoints(change, stored.breakpoints), mergeWatches(change, stored.watches)};
}

} // namespace vt
