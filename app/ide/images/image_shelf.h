// The open images, and which one of them is attached to the machine.
#pragma once

#include <QObject>

#include <string>
#include <vector>

namespace vt {

class ImageDocument;
class Workspace;

class ImageShelf : public QObject {
    Q_OBJECT
public:
    explicit ImageShelf(Workspace& workspace);

    /// The attached one comes first.
    std::vector<ImageDocument*> all() const;
    ImageDocument* find(const std::string& path) const;
    /// The EEPROM of every run that starts, or null. An image with a directory is attached when it opens, and when
    /// it closes, the one that it displaced is again.
    ImageDocument* attached() const { return attached_; }
    void attach(ImageDocument* image);
    /// The one that the Image menu acts on: the current tab, or one beside it, or the attached one, or any. May be
    /// null.
    ImageDocument* front() const;

signals:
    /// Which one is attached, or the content of any, or which of its files are out of date.
    void changed();
    /// Boot from this one, which is now attached.
    void powerOnRequested(vt::ImageDocument* image);

private:
    void adopt(ImageDocument* image);
    void powerOn(ImageDocument* image);

    Workspace& workspace_;
    ImageDocument* attached_ = nullptr;
    /// The latest last.
    std::vector<ImageDocument*> displaced_;
};

} // namespace vt
