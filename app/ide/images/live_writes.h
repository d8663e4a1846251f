// Shows in an image's view what a running program is writing to its copy, and lets the user keep or discard that.
#pragma once

#include "app/ide/images/program_writes.h"
#include "core/target/probes.h"
#include "core/target/state.h"

#include <QObject>

namespace vt {

class ImageDocument;

class LiveWrites : public QObject {
    Q_OBJECT
public:
    explicit LiveWrites(ImageDocument& document);

    /// Call it at every power-on, with the machine's EEPROM before its first instruction, or with none if the run is
    /// not on this image. It drops the writes of the run before.
    void beginRun(Bytes eepromAtPowerOn);
    /// Every frame. The last frame stays on show until the next run.
    void show(const Bytes& eeprom, const Storage& storage, Micros time);
    bool hasAny() const { return run_ && !run_->overlay.empty(); }
    /// The image differs from these bytes only by writes that were kept.
    bool onlyKeptSince(const Bytes& bytes) const;
    void forget(std::uint32_t address, std::size_t size);
    /// Call it after the image has changed.
    void followImage();

signals:
    /// hasAny() may have.
    void changed();
    void message(const QString& text);

private:
    struct Run {
        ProgramWrites writes;
        Bytes overlay;
        Storage storage;
        Micros time = 0;
        bool hasWarned = false;
    };

    void updateOverlay();
    void updateView();

    ImageDocument& document_;
    std::unique_ptr<Run> run_;
    /// The image before and after the last unbroken row of keeps.
    Bytes beforeKeeping_;
    Bytes afterKeeping_;
};

} // namespace vt
