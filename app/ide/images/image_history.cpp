#include "app/ide/images/image_history.h"

namespace vt {

/// Keeps only the stretch of bytes that differs, so that typing costs a few bytes a step.
class ImageHistory::Edit : public QUndoCommand {
public:
    Edit(ImageHistory& history, const QString& description, const LinkedImage& next)
        : QUndoCommand(description), history_(history), links_(next.links) {
        const Bytes& before = history.content().image.bytes();
        const Bytes& after = next.image.bytes();
        const auto [first, firstAfter] = std::ranges::mismatch(before, after);
        const auto [last, lastAfter] = std::mismatch(before.rbegin(), std::reverse_iterator(first), after.rbegin(),
                                                     std::reverse_iterator(firstAfter));
        head_ = first - before.begin();
        tail_ = last - before.rbegin();
        middle_.assign(firstAfter, lastAfter.base());
    }

    void redo() override { exchange(); }
    void undo() override { exchange(); }

private:
    void exchange() {
        const LinkedImage& content = history_.content();
        const Bytes& old = content.image.bytes();
        Bytes bytes(old.begin(), old.begin() + head_);
        bytes.insert(bytes.end(), middle_.begin(), middle_.end());
        bytes.insert(bytes.end(), old.end() - tail_, old.end());
        middle_.assign(old.begin() + head_, old.end() - tail_);
        history_.replace({eeprom::Image(std::move(bytes)), std::exchange(links_, content.links)},
                         static_cast<std::uint32_t>(head_));
    }

    ImageHistory& history_;
    std::ptrdiff_t head_ = 0;
    std::ptrdiff_t tail_ = 0;
    /// Those of the state that the image is not in.
    Bytes middle_;
    SourceLinks links_;
};

ImageHistory::ImageHistory(LinkedImage content) : content_(std::move(content)) {
    connect(&steps_, &QUndoStack::indexChanged, this, &ImageHistory::changed);
}

ImageHistory::~ImageHistory() {
    // The stack announces that it is emptied as it is destroyed.
    steps_.disconnect();
}

void ImageHistory::edit(const QString& description, const std::function<void(LinkedImage&)>& change) {
    LinkedImage next = content_;
    change(next);
    next.tidyLinks();
    if (next != content_)
        steps_.push(new Edit(*this, description, next));
}

void ImageHistory::reset(LinkedImage content) {
    content_ = std::move(content);
    steps_.clear();
    emit changed();
}

void ImageHistory::replace(LinkedImage content, std::uint32_t firstChange) {
    content_ = std::move(content);
    emit bytesChanged(firstChange);
}

} // namespace vt
