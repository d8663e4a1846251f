// The one truth about what is in the machine: which program or image, from which text, and whether it is stale.
//
// It is a plain value. Asking for a change alters nothing that it reports; only the worker's frame can do that.
#pragma once

#include "app/workers/frame.h"
#include "core/debug/launch.h"

namespace vt {

/// A source to run, or an image to boot, by the path of its document.
struct ProgramId {
    std::string path;
    bool isImage = false;
    bool operator==(const ProgramId&) const = default;
};

/// A program as it was at one moment.
struct Load {
    /// With an empty path for no program.
    ProgramId program = {};
    /// Of the image that is its EEPROM, if it has one.
    std::string imagePath = {};
    /// It holds the bytes and the text.
    Launch launch = {};
    /// The sources of that image's files that had changed since they were built into it.
    std::vector<std::string> changedSources = {};

    bool isEmpty() const { return program.path.empty(); }
    /// The program's own files read the same, so every line is where it was.
    bool hasTextOf(const Load& other) const;
    /// Loading one in place of the other would change nothing. The knobs may differ.
    bool isSameAs(const Load& other) const;
};

/// The loaded program as its documents are now.
struct Present {
    /// The last that assembled. Empty if its tab is closed.
    Load load = {};
    bool hasErrors = false;
    /// Its tab is closed, and its files do not hold what was loaded.
    bool filesDiffer = false;
};

/// The tab that the user is in when a run key is pressed.
struct Front {
    /// What the tab would start; an empty path for nothing.
    ProgramId program = {};
    /// As the run knows it, which is not the name that Save As has since given it.
    std::string tabPath = {};
    /// The tab is no program and part of none, as a lone header is.
    bool isNeutral = true;
};

class RunModel {
public:
    enum class Cause : std::uint8_t { Preview, Start, Reset, LiveEdit };
    struct Change {
        /// Why the machine was replaced, if it was.
        std::optional<Cause> cause;
        /// This is the first frame since a machine was set going afresh, not by the reset button or a live edit.
        bool hasPoweredOn = false;
    };

    /// Returns the number to give the worker with it.
    std::uint64_t request(Load load, Cause cause);
    /// A request counts as accepted when a frame has its number. Once a frame has answered every command, those
    /// that are left were refused.
    Change take(std::shared_ptr<const Frame> frame, bool answersAll);
    void setPresent(Present present) { present_ = std::move(present); }
    /// After Save As.
    void rename(const std::string& oldPath, const std::string& newPath);

    /// Never null, though it may have no machine.
    const std::shared_ptr<const Frame>& frame() const { return frame_; }
    /// What that frame's machine was made from.
    const Load& loaded() const { return loaded_; }
    const Present& present() const { return present_; }
    bool isStarted() const { return frame_->state != RunState::Ready; }
    /// A run keeps its code, and its documents now make different code.
    bool hasDraft() const;
    /// The machine does not hold what the documents now say: they have errors, or make different code.
    bool isStale() const { return hasDraft() || (!loaded_.isEmpty() && (present_.hasErrors || present_.filesDiffer)); }
    /// Run keys act on the run that has started, rather than starting the program of this tab.
    bool actsOnRun(const Front& front) const;

private:
    struct Request {
        Load load;
        Cause cause = Cause::Preview;
    };

    std::shared_ptr<const Frame> frame_ = std::make_shared<Frame>();
    Load loaded_;
    Present present_;
    std::map<std::uint64_t, Request> requests_;
    std::uint64_t lastRun_ = 0;
    bool awaitsPowerOn_ = false;
};

} // namespace vt
