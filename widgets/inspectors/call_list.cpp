#include "widgets/inspectors/call_list.h"

#include "widgets/lists/text_model.h"

namespace vt {

CallList::CallList(QWidget* parent) : LocationList({tr("Routine"), tr("Place"), tr("Offset")}, parent) {
    setObjectName("callList");
    setAccessibleName(tr("Call stack"));
    setPlaceholder(tr("The call stack appears when a program runs"));
    stretchColumn(0);
}

void CallList::setCalls(std::vector<StackEntry> calls) {
    if (calls == calls_)
        return;
    calls_ = std::move(calls);
    if (isVisible())
        refresh();
}

void CallList::showEvent(QShowEvent* event) {
    LocationList::showEvent(event);
    refresh();
}

void CallList::refresh() {
    std::vector<TextRow> rows;
    std::vector<Location> locations;
    for (const StackEntry& call : calls_) {
        const std::uint32_t offset = call.listedOffset.value_or(call.address);
        rows.push_back({{QString::fromStdString(call.name), &Theme::text, true},
                        {.text = call.location.line > 0 ? shortPlace(call.location) : tr("no source"),
                         .color = &Theme::dimText,
                         .toolTip = QString::fromStdString(call.location.path)},
                        {QString::asprintf("%0*X", offset > 0xFFFF ? 8 : 4, offset), &Theme::dimText, true}});
        locations.push_back(call.location);
    }
    setRows(std::move(rows), std::move(locations));
}

} // namespace vt
