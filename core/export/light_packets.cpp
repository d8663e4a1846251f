#include "core/export/light_packets.h"

#include "core/export/fields.h"
#include "core/source/error.h"

#include <fmt/core.h>

namespace vt {
namespace {

/// Always a whole universe: some receivers drop the end of a short one, and others fill it up with stale bytes.
void appendChannels(Bytes& packet, const LightFrame& frame) {
    const std::size_t before = std::size_t(frame.address.firstChannel) - 1;
    fields::appendPadded(packet, {}, before);
    fields::appendPadded(packet, frame.levels, channelsPerUniverse - before);
}

Bytes artDmxPacket(const LightFrame& frame) {
    using namespace fields;
    Bytes packet;
    appendPadded(packet, asBytes("Art-Net"), 8);
    appendLittleEndian(packet, 0x5000, 2);              // ArtDmx
    appendBigEndian(packet, 14, 2);                     // protocol version
    appendBigEndian(packet, frame.number % 255 + 1, 1); // 0 would turn the receiver's ordering off
    appendBigEndian(packet, 0, 1);                      // physical port
    appendLittleEndian(packet, std::uint64_t(frame.address.universe), 2);
    appendBigEndian(packet, channelsPerUniverse, 2);
    appendChannels(packet, frame);
    return packet;
}

Bytes sacnPacket(const LightFrame& frame) {
    using namespace fields;
    Bytes packet;
    // Each of the three nested layers starts with its own length, which reaches to the packet's end.
    const auto beginLayer = [&] { appendBigEndian(packet, 0x7000 + 126 + channelsPerUniverse - packet.size(), 2); };
    appendBigEndian(packet, 0x0010, 2); // preamble size
    appendBigEndian(packet, 0, 2);      // postamble size
    appendPadded(packet, asBytes("ASC-E1.17"), 12);

    beginLayer();
    appendBigEndian(packet, 4, 4); // E1.31 data
    appendPadded(packet, frame.source, frame.source.size());

    beginLayer();
    appendBigEndian(packet, 2, 4); // data packet
    appendPadded(packet, asBytes("vTree"), 64);
    appendBigEndian(packet, 100, 1); // priority
    appendBigEndian(packet, 0, 2);   // no synchronisation
    appendBigEndian(packet, frame.number, 1);
    appendBigEndian(packet, frame.endsStream ? 0x40 : 0, 1);
    appendBigEndian(packet, std::uint64_t(frame.address.universe), 2);

    beginLayer();
    appendBigEndian(packet, 0x02A1, 2); // set properties, with one-byte values
    appendBigEndian(packet, 0, 2);      // first address
    appendBigEndian(packet, 1, 2);      // increment
    appendBigEndian(packet, channelsPerUniverse + 1, 2);
    appendBigEndian(packet, 0, 1); // start code
    appendChannels(packet, frame);
    return packet;
}

} // namespace

const LightProtocol artNet = {"Art-Net", 6454, 0, 32767, 0, artDmxPacket, 6454, false};
const LightProtocol sacn = {"sACN", 5568, 1, 63999, 3, sacnPacket, 0, true};

void LightProtocol::check(const DmxAddress& address) const {
    if (address.universe < firstUniverse || address.universe > lastUniverse)
        throw Error(
            fmt::format("{} has universes {} to {}, not {}", name, firstUniverse, lastUniverse, address.universe));
    if (address.firstChannel < 1 || address.firstChannel > lastFirstChannel)
        throw Error(fmt::format("the first channel must be 1 to {}, not {}", lastFirstChannel, address.firstChannel));
}

} // namespace vt
