#include "widgets/problems/log_view.h"

#include "widgets/lists/list_model.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QScrollBar>

#include <deque>

namespace vt {

class LogModel : public ListModel {
public:
    explicit LogModel(QObject* parent) : ListModel({LogView::tr("Message")}, parent) {}

    void dropOldest(int count) {
        spliceRows({0, count, 0}, [&] { lines_.erase(lines_.begin(), lines_.begin() + count); });
    }

    void append(std::span<const std::string> lines) {
        spliceRows({rowCount(), 0, static_cast<int>(lines.size())}, [&] {
            for (const std::string& line : lines)
                lines_.push_back(line.substr(0, longestLine));
        });
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
            return {};
        const QString line = QString::fromStdString(lines_[static_cast<std::size_t>(index.row())]);
        return role == Qt::DisplayRole ? line : plainToolTip(line);
    }

private:
    static constexpr std::size_t longestLine = 1000;
    std::deque<std::string> lines_;
};

LogView::LogView(QWidget* parent) : ListView(parent), model_(new LogModel(this)) {
    setObjectName("logView");
    setAccessibleName(tr("Log"));
    setPlaceholder(tr("A breakpoint with a log message prints here instead of pausing"));
    useCodeFont(*this);
    setModel(model_);
    stretchColumn(0);
    connect(addLocalAction(this, "clearLog", tr("C&lear Log"), tr("Remove every line of the log"), "clear",
                           QKeySequence::Delete),
            &QAction::triggered, this, &LogView::clear);
}

void LogView::append(std::span<const std::string> lines) {
    if (lines.empty())
        return;
    lines = lines.last(std::min<std::size_t>(lines.size(), maxLines));
    const int dropped = std::max(0, model_->rowCount() + static_cast<int>(lines.size()) - maxLines);
    QScrollBar* bar = verticalScrollBar();
    const int top = bar->value();
    const bool following = top == bar->maximum();
    // Qt would move a dropped current row to its neighbour, select that and scroll there.
    if (currentIndex().row() < dropped)
        selectionModel()->clearCurrentIndex();
    model_->dropOldest(dropped);
    model_->append(lines);
    updateGeometries();
    bar->setValue(following ? bar->maximum() : top - dropped);
}

void LogView::clear() {
    model_->dropOldest(model_->rowCount());
}

void LogView::updateGeometries() {
    QScrollBar* bar = verticalScrollBar();
    const bool following = bar->value() == bar->maximum();
    ListView::updateGeometries();
    if (following)
        bar->setValue(bar->maximum());
}

} // namespace vt
