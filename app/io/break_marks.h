#pragma once

#include <QByteArrayList>

namespace vt {

/// Reads a terminal that has PARMRK and IGNPAR set: a break comes as FF 00 00, and the byte FF comes twice.
class BreakMarks {
public:
    /// The data before, between and after the breaks. A mark may be completed by the next call.
    QByteArrayList splitAtBreaks(const QByteArray& marked) {
        QByteArrayList pieces(1);
        for (const char byte : marked) {
            if (markLength_ == 2) {
                markLength_ = 0;
                pieces.emplaceBack();
            } else if (byte == (markLength_ == 0 ? '\xFF' : '\0')) {
                ++markLength_;
            } else {
                markLength_ = 0;
                pieces.last() += byte;
            }
        }
        return pieces;
    }

private:
    /// How much of FF 00 00 has come.
    int markLength_ = 0;
};

} // namespace vt
