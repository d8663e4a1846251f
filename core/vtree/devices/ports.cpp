#include "core/vtree/devices/ports.h"

#include "core/vtree/devices/timers.h"

namespace vt::vtree {

std::uint32_t serialBaudRate(const Ram& ram) {
    return baudRates[ram[at::sciCtrl] & bits::baudRate];
}

Micros serialByteTime(const Ram& ram) {
    const std::uint32_t rate = serialBaudRate(ram);
    return (10 * oneSecond + rate - 1) / rate;
}

void ReceiveQueue::append(ByteView bytes) {
    if (bytes.empty())
        return;
    // Small pieces are joined, which keeps the list short for a program that never reads what is typed.
    constexpr std::size_t joinBelow = 4096;
    Bytes chunk;
    if (!empty() && chunks_.back()->size() < joinBelow) {
        chunk = *chunks_.back();
        chunks_.pop_back();
    }
    chunk.insert(chunk.end(), bytes.begin(), bytes.end());
    chunks_.push_back(std::make_shared<const Bytes>(std::move(chunk)));
    if (skipsLineFeed_)
        skipLineFeed();
}

std::uint8_t ReceiveQueue::take() {
    const std::uint8_t byte = (*chunks_.front())[position_];
    if (++position_ == chunks_.front()->size()) {
        chunks_.erase(chunks_.begin());
        position_ = 0;
    }
    return byte;
}

void ReceiveQueue::skipLineFeed() {
    skipsLineFeed_ = empty();
    if (!empty() && (*chunks_.front())[position_] == '\n')
        take();
}

std::size_t ReceiveQueue::footprint() const {
    std::size_t bytes = chunks_.capacity() * sizeof(chunks_.front());
    for (const auto& chunk : chunks_)
        bytes += chunk->capacity() / static_cast<std::size_t>(chunk.use_count());
    return bytes;
}

} // namespace vt::vtree
