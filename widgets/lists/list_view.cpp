#include "widgets/lists/list_view.h"

#include "widgets/controls/actions.h"
#include "widgets/hex/local_shortcuts.h"
#include "widgets/theme/theme.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLayout>
#include <QPainter>
#include <QToolBar>

namespace vt {

ListView::ListView(QWidget* parent) : QTableView(parent) {
    setShowGrid(false);
    setWordWrap(false);
    setFrameShape(NoFrame);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setEditTriggers(NoEditTriggers);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollMode(ScrollPerItem);
    verticalHeader()->hide();
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->hide();
    horizontalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setResizeContentsPrecision(100);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    fitRowsToFont();
    connect(addLocalAction(this, "copyRows", tr("&Copy"), tr("Copy the selected rows as text"), {}, QKeySequence::Copy),
            &QAction::triggered, this, &ListView::copySelection);
    const auto activateIf = [this](bool onClick) {
        return [this, onClick](const QModelIndex& index) {
            if (activateOnClick_ == onClick)
                emit rowActivated(index.row());
        };
    };
    connect(this, &QTableView::clicked, this, activateIf(true));
    connect(this, &QTableView::doubleClicked, this, activateIf(false));
}

void ListView::setPlaceholder(const QString& text) {
    placeholder_ = text;
    viewport()->update();
}

void ListView::stretchColumn(int column) {
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    const auto refit = [this, column] { horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch); };
    refit();
    // Qt fits the columns again when rows change, but not when they are added.
    connect(model(), &QAbstractItemModel::rowsInserted, this, refit);
}

int ListView::sizeHintForColumn(int column) const {
    const int gap = fontMetrics().averageCharWidth() * 2;
    return std::min(QTableView::sizeHintForColumn(column) + gap, viewport()->width() * 2 / 5);
}

std::vector<int> ListView::selectedRows() const {
    std::vector<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.push_back(row);
    }
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    return rows;
}

void ListView::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (isEnter && state() != EditingState && currentIndex().isValid())
        emit rowActivated(currentIndex().row());
    else
        QTableView::keyPressEvent(event);
}

void ListView::copySelection() const {
    QStringList lines;
    for (const int row : selectedRows()) {
        QStringList cells;
        for (int column = 0; column < model()->columnCount(); ++column) {
            const QVariant text = model()->index(row, column).data();
            if (text.isValid() && !isColumnHidden(column))
                cells.append(text.toString());
        }
        lines.append(cells.join('\t'));
    }
    if (!lines.isEmpty())
        QGuiApplication::clipboard()->setText(lines.join('\n'));
}

void ListView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (model() == nullptr || model()->rowCount() == 0)
        paintPlaceholder(viewport(), placeholder_);
}

void ListView::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange)
        fitRowsToFont();
}

void ListView::fitRowsToFont() {
    const int line = fontMetrics().height();
    verticalHeader()->setDefaultSectionSize(line + line / 4);
    setIconSize({line, line});
}

void paintPlaceholder(QWidget* viewport, const QString& text) {
    QPainter painter(viewport);
    painter.setPen(themeOf(viewport->palette()).dimText);
    painter.setFont(QGuiApplication::font());
    const int margin = viewport->fontMetrics().height();
    painter.drawText(viewport->rect().adjusted(margin, 0, -margin, 0), Qt::AlignCenter | Qt::TextWordWrap, text);
}

QAction* addLocalAction(QWidget* owner, const char* name, const QString& text, const QString& statusTip,
                        const QString& icon, const QKeySequence& shortcut) {
    QAction* action = makeAction(owner, {name, text, statusTip, shortcut.toString(), icon});
    if (!shortcut.isEmpty())
        addLocalShortcuts(owner, {action});
    owner->addAction(action);
    return action;
}

QToolBar* makeToolBar(QWidget* parent, const QList<QAction*>& actions) {
    auto* bar = new QToolBar(parent);
    const int side = parent->fontMetrics().height();
    bar->setIconSize({side, side});
    bar->layout()->setContentsMargins({});
    bar->addActions(actions);
    return bar;
}

} // namespace vt
