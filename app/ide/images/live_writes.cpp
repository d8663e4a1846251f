#include "app/ide/images/live_writes.h"

#include "app/ide/images/image_document.h"
#include "core/vtree/eeprom/wear.h"
#include "widgets/eeprom/eeprom_view.h"

#include <QAction>

namespace vt {

LiveWrites::LiveWrites(ImageDocument& document) : QObject(&document), document_(document) {
    connect(document.imageActions().keepWrites, &QAction::triggered, this, [this] {
        if (document_.image().bytes() != afterKeeping_)
            beforeKeeping_ = document_.image().bytes();
        afterKeeping_ = run_->overlay;
        document_.edit(tr("Keep Program's Writes"),
                       [this](LinkedImage& content) { content.image.write(0, run_->overlay); });
    });
    connect(document.imageActions().discardWrites, &QAction::triggered, this,
            [this] { forget(0, eeprom::maxImageSize); });
}

void LiveWrites::beginRun(Bytes eepromAtPowerOn) {
    run_.reset();
    if (!eepromAtPowerOn.empty())
        run_ = std::make_unique<Run>(Run{{std::move(eepromAtPowerOn), document_.image()}, {}, {}});
    updateOverlay();
}

void LiveWrites::show(const Bytes& eeprom, const Storage& storage, Micros time) {
    if (!run_)
        return;
    const bool hasWritten = run_->writes.setEeprom(eeprom);
    if (!hasWritten && storage == run_->storage && time == run_->time)
        return;
    run_->storage = storage;
    run_->time = time;
    if (hasWritten)
        updateOverlay();
    else
        updateView();
    // The view may be out of sight, and this is worth knowing.
    if (const std::string wear = run_->hasWarned ? "" : eeprom::wearWarning(storage, time); !wear.empty()) {
        run_->hasWarned = true;
        emit message(QString::fromStdString(wear));
    }
}

bool LiveWrites::onlyKeptSince(const Bytes& bytes) const {
    return bytes == beforeKeeping_ && document_.image().bytes() == afterKeeping_;
}

void LiveWrites::forget(std::uint32_t address, std::size_t size) {
    if (run_)
        run_->writes.forget(address, size);
    updateOverlay();
}

void LiveWrites::followImage() {
    if (run_)
        run_->writes.setImage(document_.image());
    updateOverlay();
}

void LiveWrites::updateOverlay() {
    if (run_)
        run_->overlay = run_->writes.overlay();
    updateView();
    emit changed();
}

void LiveWrites::updateView() {
    document_.view().setLive(run_ ? LivePicture{run_->overlay, run_->storage, run_->time} : LivePicture());
}

} // namespace vt
