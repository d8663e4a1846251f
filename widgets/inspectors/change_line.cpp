#include "widgets/inspectors/change_line.h"

namespace vt {

ChangeLine::ChangeLine(QWidget* parent) : QLabel(parent) {
    setObjectName("changeLine");
    setTextFormat(Qt::RichText);
    setTextInteractionFlags(Qt::LinksAccessibleByMouse);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const int margin = fontMetrics().height() / 5;
    setContentsMargins(2 * margin, margin, margin, margin);
    hide();
    connect(this, &QLabel::linkActivated, this, [this](const QString& link) {
        const Entry entry = entries_.at(link.toUInt());
        emit cellChosen(entry.page, entry.name);
    });
}

void ChangeLine::compare(const std::vector<CellGroup>& before, const std::vector<CellGroup>& now,
                         const std::vector<Symbol>& registers) {
    std::vector<Entry> entries;
    for (std::size_t index = 0; index < std::min(before.size(), now.size()); ++index) {
        const CellGroup& group = now[index];
        // What is pushed and popped has no name, and shows in the stack pointer.
        if (group.style == GroupStyle::Stack || group.cells.size() != before[index].cells.size())
            continue;
        for (std::size_t i = 0; i < group.cells.size(); ++i) {
            const ValueShape shape = shapeOf(group.cells[i]);
            const auto named = std::ranges::find(registers, static_cast<std::int64_t>(i), &Symbol::value);
            const bool isNamed = group.style == GroupStyle::Registers && named != registers.end() && !named->isWord;
            const Entry entry{group.page,
                              group.cells[i].name,
                              isNamed ? named->name : placeName(group.cells[i].name),
                              group.cells[i].range,
                              shape,
                              shape.extract(before[index].cells[i].bits),
                              shape.extract(group.cells[i].bits)};
            if (entry.before != entry.now && !group.cells[i].changesByItself)
                entries.push_back(entry);
        }
    }
    // One place may show on two pages, and is named on the first.
    std::erase_if(entries, [&, all = entries](const Entry& entry) {
        return std::ranges::find_if(all, [&](const Entry& e) {
                   return e.range == entry.range && e.shape == entry.shape;
               })->page != entry.page;
    });
    entries_ = std::move(entries);
}

void ChangeLine::present(const std::string& shownPage, NumberBase base) {
    shownPage_ = shownPage;
    base_ = base;
    const auto count = std::ranges::count_if(entries_, [&](const Entry& entry) { return entry.page != shownPage; });
    QStringList plain;
    QStringList links;
    std::string page;
    int room = contentsRect().width() - fontMetrics().horizontalAdvance(tr(", and 999 more"));
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        const Entry& entry = entries_[index];
        if (entry.page == shownPage)
            continue;
        const QString where = std::exchange(page, entry.page) != entry.page ? QString::fromStdString(page) + ": " : "";
        const QString name = QString::fromStdString(entry.label);
        const QString values =
            QString(" %1 → %2")
                .arg(formatPrefixed(entry.before, entry.shape, base), formatPrefixed(entry.now, entry.shape, base));
        plain << where + name + values;
        room -= fontMetrics().horizontalAdvance(plain.back() + ", ");
        if (room >= 0 || links.isEmpty())
            links << QString("%1<a href=\"%2\">%3</a>%4")
                         .arg(where.toHtmlEscaped(), QString::number(index), name.toHtmlEscaped(), values);
    }
    if (links.size() < count)
        links << tr("and %1 more").arg(count - links.size());
    setText("<nobr>" + links.join(", ") + "</nobr>");
    setAccessibleName(plain.join(", "));
    constexpr qsizetype mostInToolTip = 24;
    setToolTip("<p style='white-space:pre'>" + plain.mid(0, mostInToolTip).join('\n').toHtmlEscaped() + "</p>");
    setVisible(count > 0);
}

void ChangeLine::resizeEvent(QResizeEvent* event) {
    QLabel::resizeEvent(event);
    present(std::string(shownPage_), base_);
}

} // namespace vt
