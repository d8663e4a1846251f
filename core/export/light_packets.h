// The eight lights as DMX channels in UDP packets.
#pragma once

#include "core/source/bytes.h"
#include "core/target/state.h"

namespace vt {

inline constexpr std::size_t channelsPerUniverse = 512;
inline constexpr int lastFirstChannel = int{channelsPerUniverse - lightCount} + 1;

/// Where the lights lie. All other channels of the universe are sent as 0.
struct DmxAddress {
    int universe = 0;
    /// From 1 to lastFirstChannel.
    int firstChannel = 1;
};

/// What tells one sender from another.
using SourceId = std::array<std::uint8_t, 16>;

struct LightFrame {
    SourceId source{};
    DmxAddress address;
    /// Counts the packets of the stream from 0.
    std::uint64_t number = 0;
    Levels levels{};
    bool endsStream = false;
};

struct LightProtocol {
    std::string_view name;
    std::uint16_t port;
    int firstUniverse;
    int lastUniverse;
    /// How many frames with `endsStream` close a stream.
    int closingFrames;
    Bytes (*packet)(const LightFrame&);
    /// The port that some receivers want packets to come from, or 0.
    std::uint16_t sourcePort = 0;
    /// Whether packets carry LightFrame::source.
    bool namesItsSource = false;

    /// Throws an Error if the universe or channel is out of range.
    void check(const DmxAddress& address) const;
};

extern const LightProtocol artNet;
extern const LightProtocol sacn;

} // namespace vt
