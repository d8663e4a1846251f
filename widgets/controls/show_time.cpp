#include "widgets/controls/show_time.h"

#include "core/export/duration.h"

namespace vt {

QString formatShowTime(Micros time, int decimals) {
    return QString::fromStdString(formatClockTime(time, decimals));
}

} // namespace vt
