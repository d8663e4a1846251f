#pragma once

#include "core/debug/code_map.h"
#include "core/debug/line_tracker.h"

#include <QObject>

namespace vt {

class Workspace;

/// Two images may each have a program of one name, so the tab of a disassembly has the image in its path.
/// These convert from and to the run's path. Any other path stays as it is.
std::string disassemblyInEditor(const std::string& runPath, const std::string& imagePath);
std::string disassemblyInRun(const std::string& editorPath, const std::string& imagePath);

/// A run keeps the text that it was assembled from while the user edits on. This translates places between the two.
class SourceSync : public QObject {
    Q_OBJECT

public:
    explicit SourceSync(Workspace& workspace);

    /// Another load has replaced the last. With no code, places translate to themselves.
    void load(std::shared_ptr<const CodeMap> code, const std::string& programPath, std::string imagePath);
    /// Of the same load, whose files keep the names that they have since been saved under.
    void setCode(const std::shared_ptr<const CodeMap>& code);

    Location toEditor(Location inRun) const;
    Location toRun(Location inEditor) const;
    bool isInRun(const std::string& editorPath) const;
    /// The line was added after the run was assembled.
    bool isNewLine(const Location& inEditor) const;
    /// Some file of the run now reads differently.
    bool isEdited() const;

    /// Like toEditor(). A place whose text is in no file, as in a disassembly, first gets a read-only tab.
    Location reveal(const CodeMap& code, const Location& inRun);

signals:
    /// Places may translate differently.
    void changed();

private:
    void retranslate();
    std::string editorPathOf(const std::string& runPath) const;
    std::string runPathOf(const std::string& editorPath) const;
    const SourceFile* fileInRun(const std::string& runPath) const;
    const LineTracker* trackerOf(const std::string& runPath) const;

    Workspace& workspace_;
    std::shared_ptr<const CodeMap> code_;
    std::string imagePath_;
    /// From the run's path to the editor's.
    std::map<std::string, std::string> renamed_;
    /// Worked out when first needed after an edit; empty for a file that is unchanged or not open.
    mutable std::map<std::string, std::optional<LineTracker>> trackers_;
};

} // namespace vt
