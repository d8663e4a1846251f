#pragma once

#include "core/export/light_packets.h"
#include "core/source/file_lock.h"

#include <optional>

class QHostAddress;

namespace vt {

/// The CID of an sACN stream. It is the same at every start, and for both programs, so that receivers see one source
/// come back and not a rival. Only streams that go to the same universe and place at once get different ones,
/// because a receiver would take their packets for one stream out of order.
class SourceIdentity {
public:
    /// Stores an identity if there is none. It cannot fail: with no usable file, it derives one from the computer.
    SourceIdentity(const QHostAddress& host, std::uint16_t port, int universe);

    const SourceId& id() const { return id_; }

private:
    SourceId id_{};
    std::optional<FileLock> claim_;
};

} // namespace vt
