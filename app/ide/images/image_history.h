// The content of an open image, and its one undo stack.
#pragma once

#include "app/ide/images/linked_image.h"

#include <QUndoStack>

#include <functional>

namespace vt {

class ImageHistory : public QObject {
    Q_OBJECT
public:
    explicit ImageHistory(LinkedImage content);
    ~ImageHistory() override;

    const LinkedImage& content() const { return content_; }
    QUndoStack& steps() { return steps_; }
    const QUndoStack& steps() const { return steps_; }

    /// One step, or none if `change` throws or changes nothing.
    void edit(const QString& description, const std::function<void(LinkedImage&)>& change);
    /// With nothing to undo.
    void reset(LinkedImage content);

signals:
    void changed();
    /// By an edit, an undo or a redo. changed() follows.
    void bytesChanged(std::uint32_t firstAddress);

private:
    class Edit;

    void replace(LinkedImage content, std::uint32_t firstChange);

    LinkedImage content_;
    QUndoStack steps_;
};

} // namespace vt
