// One open source: its editor, with the bars around it.
#pragma once

#include "app/ide/documents/document.h"
#include "core/source/encoding.h"
#include "core/source/source_file.h"

class QLabel;

namespace vt {

class CodeEditor;
class FindBar;
class OutlineBox;
class Target;

class SourceDocument : public Document {
    Q_OBJECT
public:
    /// A File starts empty, until load().
    SourceDocument(Kind kind, const std::string& path, FileWatcher& watcher, const Target& target,
                   std::string_view text = {});

    const Target& target() const;
    std::string text() const;
    const TextFormat& format() const { return format_; }
    Location cursor() const;

    CodeEditor* editor() const { return editor_; }
    FindBar* findBar() const { return findBar_; }
    OutlineBox* outline() const { return outline_; }

    /// Takes the breakpoints along.
    void discardChanges() override;
    /// Offers UTF-8 if the file's encoding cannot hold the text.
    bool prepareToSave() override;
    QString nameFilter() const override;
    std::string usualExtension() const override;
    bool canTake(Step step) const override;
    void take(Step step) override;

protected:
    bool hasEdits() const override;
    void markClean() override;
    void decode(const FileContent& content, bool isFirst) override;
    bool equals(const FileContent& content) const override;
    Encoded encode(const std::string& path) const override;
    void savedAs(const std::string& oldPath) override;
    QString type() const override;
    QJsonObject snapshot() const override;
    void restoreSnapshot(const QJsonObject& snapshot) override;

private:
    DecodedText textOf(const FileContent& content) const;
    void setFormat(const TextFormat& format);

    TextFormat format_;
    /// As prepareToSave() settled it. It becomes the document's own only once a save has worked.
    TextFormat formatToSaveIn_;
    CodeEditor* editor_;
    OutlineBox* outline_;
    QLabel* formatLabel_;
    FindBar* findBar_;
};

} // namespace vt
