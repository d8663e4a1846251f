// One open EEPROM image: its directory, map and bytes as a tab. Its parts carry out the commands.
#pragma once

#include "app/ide/documents/document.h"
#include "app/ide/images/image_actions.h"
#include "app/ide/images/image_history.h"
#include "app/ide/images/link_tracker.h"

namespace vt {

class ImageBuilder;
class LiveWrites;

class ImageDocument : public Document {
    Q_OBJECT
public:
    /// A File is blank until load().
    ImageDocument(Kind kind, const std::string& path, Workspace& workspace,
                  const eeprom::Image& image = eeprom::Image::blank());
    ~ImageDocument() override;

    /// With unsaved edits, but without a program's writes until they are kept.
    const LinkedImage& content() const { return history_.content(); }
    const eeprom::Image& image() const { return content().image; }
    bool canBoot() const;
    /// Where its dialogs start, with a slash at the end.
    QString folder() const;

    const ImageActions& imageActions() const { return actions_; }
    EepromView& view() const { return *view_; }
    LinkTracker& links() { return links_; }
    LiveWrites& writes() const { return *writes_; }
    ImageBuilder& builder() const { return *builder_; }

    /// An Error from `work` is shown in the view, and gives false.
    bool attempt(const std::function<void()>& work);
    /// An attempt at one step of the undo stack.
    bool edit(const QString& description, const std::function<void(LinkedImage&)>& change);

    void finishTyping() override;
    QString nameFilter() const override;
    std::string usualExtension() const override { return ".eep"; }
    QString savedMessage() const override;
    bool canTake(Step step) const override;
    void take(Step step) override;

signals:
    /// What its actions can do may have changed.
    void actionsChanged();

protected:
    bool hasEdits() const override { return !history_.steps().isClean(); }
    void markClean() override;
    void decode(const FileContent& content, bool isFirst) override;
    bool equals(const FileContent& content) const override;
    Encoded encode(const std::string& path) const override;
    QString type() const override;
    QJsonObject snapshot() const override;
    void restoreSnapshot(const QJsonObject& snapshot) override;

private:
    LinkedImage contentOf(const FileContent& file, std::string* trouble) const;
    /// The EEPROM's bytes in original(), which may be Intel HEX.
    const Bytes& savedBytes();
    void showImage();
    void enableActions();

    /// Decoding again at every edit would be slow.
    struct {
        Bytes file;
        Bytes image;
    } saved_;
    Workspace& workspace_;
    ImageHistory history_;
    LinkTracker links_;
    ImageActions actions_;
    EepromView* view_;
    LiveWrites* writes_;
    ImageBuilder* builder_;
};

} // namespace vt
