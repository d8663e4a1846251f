// Keeps every open source assembled, gives each editor the program that it is part of, and picks the main one.
#pragma once

#include "widgets/editor/program_index.h"

#include <QTimer>

#include <map>

namespace vt {

class SourceDocument;
class Workspace;

class ProgramTracker : public QObject {
    Q_OBJECT
public:
    using Callback = std::function<void(const ProgramIndex&)>;

    explicit ProgramTracker(Workspace& workspace);

    void track(SourceDocument* document);
    /// Closing takes two steps: before its tab goes, it stops being the main document; afterwards it is forgotten.
    void letGo(SourceDocument* document);
    void forget(SourceDocument* document);
    /// Has every program that holds the file assembled again.
    void invalidate(const std::string& path);
    /// Call when the current document changes.
    void chooseMain();

    SourceDocument* mainDocument() const { return main_; }
    /// The document whose program holds this one: itself, unless another includes it.
    SourceDocument* ownerOf(SourceDocument* document) const;
    /// The last program of a document, which may be out of date; or null.
    const ProgramIndex* lastProgram(SourceDocument* document) const;
    /// Its last that had no errors, or null.
    std::shared_ptr<const Program> lastGoodProgram(SourceDocument* document) const;
    /// A header or read-only text is no program of its own.
    static bool canBeMain(const SourceDocument* document);
    /// Calls back with the program of the document's present text: at once if that is known, else when it is.
    void whenAssembled(SourceDocument* document, Callback callback);
    /// Calls back once every source that could take this one in as a library has been assembled. It may be null.
    void whenOwnerIsKnown(SourceDocument* document, const std::function<void()>& callback);
    /// Assembles it afresh and calls back later, unless it is closed first. By then breakpoints have followed all
    /// edits.
    void assemble(SourceDocument* document, Callback callback);

signals:
    /// Null when no program is open.
    void mainChanged(vt::SourceDocument* document);
    /// After an edit to any of its files, and after it becomes the main one.
    void mainAssembled(vt::SourceDocument* document, std::shared_ptr<const vt::Program> program);
    void anyAssembled();

private:
    enum class State : std::uint8_t { Outdated, Submitted, Current };
    struct Entry {
        State state = State::Outdated;
        /// Under which it was last submitted.
        std::string path;
        std::shared_ptr<const ProgramIndex> program;
        std::shared_ptr<const Program> lastGood;
        /// An include that has vanished is in no newer program, and may come back.
        std::vector<std::string> lastGoodPaths;
        std::vector<Callback> waiting;
    };

    bool includes(SourceDocument* outer, const SourceDocument* inner) const;
    void outdate(Entry& entry);
    /// The open sources of its machine, in the order of the tabs.
    std::vector<std::string> librariesFor(const SourceDocument& document) const;
    void submitOutdated();
    void receive(const std::string& path, const std::shared_ptr<const Program>& program);
    void announceMain();
    void watchIncludes();

    Workspace& workspace_;
    std::map<SourceDocument*, Entry> entries_;
    /// The documents that have been the main one, the latest last.
    std::vector<SourceDocument*> mainHistory_;
    SourceDocument* main_ = nullptr;
    std::shared_ptr<const ProgramIndex> announced_;
    QTimer debounce_;
};

} // namespace vt
