#include "widgets/eeprom/eeprom_view.h"

#include "core/vtree/eeprom/wear.h"
#include "widgets/controls/actions.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/eeprom/space_map.h"
#include "widgets/hex/hex_editor.h"
#include "widgets/hex/hex_pane.h"

#include <QAction>
#include <QBoxLayout>
#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QSplitter>
#include <QToolBar>

#include <numeric>

namespace vt {
namespace {

QStringList droppedPaths(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile())
            paths << url.toLocalFile();
    }
    return paths;
}

QVBoxLayout* tightColumn(QWidget* widget) {
    auto* column = new QVBoxLayout(widget);
    column->setContentsMargins({});
    column->setSpacing(0);
    return column;
}

std::vector<HexRegion> regionsOf(const ImagePicture& image) {
    std::vector<HexRegion> regions;
    if (image.hasDirectory) {
        regions.push_back({{0, eeprom::directoryStart}, EepromView::tr("Header"), {}});
        regions.push_back(
            {{eeprom::directoryStart, eeprom::dataStart - eeprom::directoryStart}, EepromView::tr("Directory"), {}});
    }
    for (const DirectoryRow& row : image.rows) {
        if (row.file.isInRange(image.bytes.size()))
            regions.push_back(row.region());
    }
    return regions;
}

} // namespace

EepromView::EepromView(const EepromViewActions& actions, QWidget* parent)
    : QWidget(parent), alert_(new NoticeBar("imageAlert", this)), damage_(new NoticeBar("imageDamage", this)),
      writes_(new NoticeBar("imageWrites", this)), splitter_(new QSplitter(this)), summary_(new QLabel(this)),
      table_(new DirectoryTable(this)), map_(new SpaceMap(this)) {
    setObjectName("eepromView");
    setAccessibleName(tr("EEPROM image"));
    setAcceptDrops(true);

    auto* dismiss = makeAction(this, {"dismissAlert", tr("Dismiss"), tr("Dismiss"), {}, "close"});
    connect(dismiss, &QAction::triggered, this, [this] { setAlert({}); });
    for (QAction* action : actions.forAlert + QList{dismiss})
        alert_->addButton(action);
    for (QAction* action : actions.forDump)
        damage_->addButton(action);
    for (QAction* action : actions.forWrites)
        writes_->addButton(action);

    splitter_->addWidget(makeDirectorySide(actions));
    auto* pane = new HexPane(this);
    hex_ = pane->editor();
    splitter_->addWidget(pane);
    splitter_->setChildrenCollapsible(false);
    splitter_->setSizes({4400, 5600});
    // A notice takes its room from the image, and never makes the editor area grow.
    splitter_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setFocusProxy(table_);

    QVBoxLayout* column = tightColumn(this);
    column->addWidget(alert_);
    column->addWidget(damage_);
    column->addWidget(splitter_, 1);
    column->addWidget(writes_);
    setMinimumSize(20 * fontMetrics().height(), 6 * fontMetrics().height());

    connect(map_, &SpaceMap::addressChosen, this, &EepromView::goToAddress);
    connect(table_, &DirectoryTable::fileChosen, this, [this] {
        hex_->select({table_->selectedFiles().front().start, 1});
    });
}

QWidget* EepromView::makeDirectorySide(const EepromViewActions& actions) {
    auto* side = new QWidget(this);
    auto* tools = new QToolBar(tr("Image tools"), side);
    tools->setIconSize(table_->iconSize());
    tools->addActions(actions.toolBar);
    summary_->setObjectName("imageSummary");
    summary_->setTextFormat(Qt::PlainText);
    summary_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    table_->addActions(actions.fileMenu);
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(0, 0, 4, 0);
    bar->addWidget(tools);
    bar->addWidget(summary_, 1);
    QVBoxLayout* column = tightColumn(side);
    column->addLayout(bar);
    column->addWidget(table_, 1);
    column->addWidget(map_);
    return side;
}

void EepromView::setImage(ImagePicture image) {
    image_ = std::move(image);
    hex_->setRange({0, static_cast<std::uint32_t>(image_.bytes.size())});
    showDirectory(image_);
    showBytes();
}

void EepromView::showDirectory(const ImagePicture& image) {
    table_->setRows(image.rows);
    table_->setPlaceholder(image.hasDirectory ? tr("No files yet. Drop sources or data here.")
                                              : tr("A raw dump has no directory."));
    const QString space =
        image.hasDirectory
            ? tr("%1 of %2 files · %L3 bytes free").arg(image.rows.size()).arg(eeprom::entryCount).arg(image.freeBytes)
            : tr("%L1 bytes").arg(image.bytes.size());
    summary_->setText(space);
    map_->setAccessibleDescription(space);
    map_->setVisible(image.hasDirectory);

    if (!image.hasDirectory) {
        damage_->setNotice(
            tr("This is a raw dump with no VTFS header. It can be edited as bytes, and is saved byte for byte."));
    } else if (image.problems.isEmpty()) {
        damage_->setNotice({});
    } else {
        const qsizetype others = image.problems.size() - 1;
        const QString rest =
            others == 0 ? QString() : tr(" (and %1 more)\n").arg(others) + image.problems.mid(1).join('\n');
        damage_->setNotice(tr("The image is damaged: ") + image.problems.front() + rest, NoticeBar::Level::Error);
    }
}

void EepromView::setLive(LivePicture live) {
    if (live == live_)
        return;
    const bool onlyTimePassed = live.bytes == live_.bytes && live.storage == live_.storage;
    // A new write is brought into view, unless the user is at work in the bytes.
    if (const Bytes& before = live_.bytes.empty() ? image_.bytes : live_.bytes;
        !onlyTimePassed && live.bytes.size() == before.size() && !hex_->hasFocus() && !hex_->underMouse()) {
        if (const auto written = std::ranges::mismatch(before, live.bytes).in1; written != before.end())
            hex_->select({static_cast<std::uint32_t>(written - before.begin()), 1});
    }
    live_ = std::move(live);
    if (!onlyTimePassed)
        showBytes();
    else if (isVisible() && !writes_->isHidden())
        showWrites(image_);
}

void EepromView::showBytes() {
    if (!isVisible())
        return;
    const Storage& storage = live_.storage;
    const Bytes& shown = live_.bytes.size() == image_.bytes.size() ? live_.bytes : image_.bytes;
    HexMarks marks{regionsOf(image_), {0, image_.savedBytes}, {0, image_.bytes}, storage.filePosition, {},
                   storage.pageSize};
    if (std::ranges::any_of(storage.pageWrites, std::identity()))
        marks.pageWrites = storage.pageWrites;
    map_->setContent(static_cast<std::uint32_t>(shown.size()), marks);
    hex_->setMarks(std::move(marks));
    hex_->setBytes(0, shown);
    showWrites(image_);
}

void EepromView::showWrites(const ImagePicture& image) {
    const std::string wear = eeprom::wearWarning(live_.storage, live_.time);
    QStringList sentences;
    if (!wear.empty())
        sentences << QString::fromStdString(wear);
    if (live_.bytes.size() == image.bytes.size()) {
        const int changed = std::inner_product(image.bytes.begin(), image.bytes.end(), live_.bytes.begin(), 0,
                                               std::plus(), std::not_equal_to());
        sentences
            << (changed == 1
                    ? tr("The program has changed 1 byte, which is saved only if you keep it.")
                    : tr("The program has changed %L1 bytes, which are saved only if you keep them.").arg(changed));
    }
    writes_->setNotice(sentences.join(' '), wear.empty() ? NoticeBar::Level::Information : NoticeBar::Level::Warning);
}

void EepromView::setAlert(const QString& text) {
    alert_->setNotice(text, NoticeBar::Level::Error);
}

void EepromView::goToAddress(std::uint32_t address) {
    for (const DirectoryRow& row : table_->rows()) {
        if (row.file.start == address)
            table_->selectFile(row.file.slot);
    }
    hex_->select({address, 1});
}

void EepromView::dragEnterEvent(QDragEnterEvent* event) {
    if (droppedPaths(*event->mimeData()).isEmpty())
        return;
    // Never a move, after which the sender would delete its files.
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void EepromView::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    emit filesDropped(droppedPaths(*event->mimeData()));
}

void EepromView::resizeEvent(QResizeEvent* /*event*/) {
    const int line = fontMetrics().height();
    const bool isUpright = height() > width() * 3 / 4 || (width() < 56 * line && height() > 20 * line);
    splitter_->setOrientation(isUpright ? Qt::Vertical : Qt::Horizontal);
    const int room = (isUpright ? height() / 2 : height()) / line;
    map_->setRowCount(room >= 34 ? 8 : room >= 22 ? 4 : 1);
}

void EepromView::showEvent(QShowEvent* /*event*/) {
    showBytes();
}

} // namespace vt
