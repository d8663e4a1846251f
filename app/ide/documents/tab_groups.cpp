#include "app/ide/documents/tab_groups.h"

#include "app/ide/documents/document.h"
#include "widgets/theme/theme.h"

#include <QApplication>
#include <QMouseEvent>
#include <QTabBar>
#include <QTabWidget>

namespace vt {
namespace {

Document* documentAt(const QTabWidget* group, int index) {
    return qobject_cast<Document*>(group->widget(index));
}

} // namespace

TabGroups::TabGroups(QWidget* parent) : QSplitter(parent) {
    setChildrenCollapsible(false);
    for (QTabWidget*& slot : groups_) {
        QTabWidget* group = slot = new QTabWidget(this);
        group->setObjectName(group == groups_[0] ? "documentTabs" : "otherDocumentTabs");
        group->tabBar()->setAccessibleName(tr("Open files"));
        group->setDocumentMode(true);
        group->setTabsClosable(true);
        group->setMovable(true);
        connect(group, &QTabWidget::currentChanged, this, [this] { rearrange([] {}); });
        connect(group, &QTabWidget::tabCloseRequested, this,
                [this, group](int index) { emit closeRequested(documentAt(group, index)); });
        group->tabBar()->installEventFilter(this);
        group->tabBar()->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(group->tabBar(), &QWidget::customContextMenuRequested, this, [this, group](const QPoint& point) {
            if (Document* document = documentAt(group, group->tabBar()->tabAt(point)))
                emit menuRequested(document, group->tabBar()->mapToGlobal(point));
        });
        connect(group, &QTabWidget::tabBarClicked, this, [this, group](int index) {
            if (Document* document = documentAt(group, index);
                document && QApplication::mouseButtons() != Qt::MiddleButton) {
                raise(document, true);
                document->setFocus();
            }
        });
    }
    active_ = groups_[0];
    groups_[1]->hide();
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, const QWidget* focused) {
        for (QTabWidget* group : groups_) {
            if (!isRearranging_ && group != active_ && group->isAncestorOf(focused))
                rearrange([&] { active_ = group; });
        }
    });
}

std::vector<Document*> TabGroups::documents() const {
    std::vector<Document*> all;
    for (const QTabWidget* group : groups_) {
        for (int index = 0; index < group->count(); ++index)
            all.push_back(documentAt(group, index));
    }
    return all;
}

Document* TabGroups::current() const {
    return documentAt(active_, active_->currentIndex());
}

int TabGroups::sideOf(const Document* document) const {
    return groups_[1]->indexOf(document) >= 0 ? 1 : 0;
}

QTabWidget* TabGroups::groupOf(const Document* document) const {
    return groups_[static_cast<std::size_t>(sideOf(document))];
}

bool TabGroups::isOnTop(const Document* document) const {
    return groupOf(document)->currentWidget() == document;
}

bool TabGroups::isSplit() const {
    return !groups_[1]->isHidden();
}

void TabGroups::rearrange(const std::function<void()>& change) {
    if (std::exchange(isRearranging_, true)) {
        change();
        return;
    }
    const bool wasSplit = isSplit();
    change();
    if (groups_[0]->count() == 0) {
        QWidget* top = groups_[1]->currentWidget();
        for (Document* document : documents())
            move(document, 0);
        groups_[0]->setCurrentWidget(top);
    }
    showTitles();
    groups_[1]->setVisible(groups_[1]->count() > 0);
    if (!isSplit())
        active_ = groups_[0];
    isRearranging_ = false;
    for (QTabWidget* group : groups_) {
        if (QTabBar* bar = group->tabBar(); bar->property("isPassive").toBool() != (group != active_)) {
            bar->setProperty("isPassive", group != active_);
            bar->update();
        }
    }
    if (isSplit() != wasSplit) {
        setSizes({QWIDGETSIZE_MAX, QWIDGETSIZE_MAX});
        if (isSplit())
            qApp->installEventFilter(this);
        else
            qApp->removeEventFilter(this);
        emit splitChanged(isSplit());
    }
    if (std::exchange(announced_, current()) != current())
        emit currentChanged();
}

void TabGroups::add(Document* document) {
    const auto showsItsLike = [document](const QTabWidget* group) {
        return group->count() > 0 && group->currentWidget()->metaObject() == document->metaObject();
    };
    QTabWidget* other = groups_[active_ == groups_[0] ? 1 : 0];
    rearrange([&] { (showsItsLike(other) && !showsItsLike(active_) ? other : active_)->addTab(document, {}); });
}

void TabGroups::remove(Document* document) {
    rearrange([&] { groupOf(document)->removeTab(groupOf(document)->indexOf(document)); });
}

void TabGroups::raise(Document* document, bool activate) {
    rearrange([&] {
        if (activate || !active_->isAncestorOf(QApplication::focusWidget()))
            active_ = groupOf(document);
        groupOf(document)->setCurrentWidget(document);
    });
}

void TabGroups::move(Document* document, int side) {
    QTabWidget* from = groupOf(document);
    const QIcon mark = from->tabIcon(from->indexOf(document));
    from->removeTab(from->indexOf(document));
    groups_[static_cast<std::size_t>(side)]->addTab(document, mark, {});
}

void TabGroups::moveToSide(Document* document, int side) {
    rearrange([&] {
        if (sideOf(document) != side)
            move(document, side);
        raise(document, true);
    });
}

void TabGroups::joinSides() {
    rearrange([this] {
        Document* top = current();
        while (groups_[1]->count() > 0)
            move(documentAt(groups_[1], 0), 0);
        groups_[0]->setCurrentWidget(top);
    });
}

QString TabGroups::nameOf(const std::string& path) const {
    std::vector<std::string> paths;
    std::ranges::transform(documents(), std::back_inserter(paths), &Document::path);
    return distinctNameOf(path, paths);
}

void TabGroups::showTitles() {
    for (Document* document : documents())
        showTitle(document);
}

void TabGroups::showTitle(Document* document) {
    QTabWidget* group = groupOf(document);
    const int index = group->indexOf(document);
    const QString title = nameOf(document->path()).replace('&', "&&") + (document->isModified() ? " •" : "");
    if (title != group->tabText(index))
        group->setTabText(index, title);
    const QString place = document->kind() == Document::Kind::File       ? QString::fromStdString(document->path())
                          : document->kind() == Document::Kind::Untitled ? tr("Not saved in a file")
                                                                         : tr("Read-only");
    group->setTabToolTip(index, "<nobr>" + place.toHtmlEscaped() + "</nobr>");
}

void TabGroups::setMark(Document* document, const QString& icon) {
    // Each new icon lays the tabs out again.
    if (document->property("mark").toString() == icon)
        return;
    document->setProperty("mark", icon);
    groupOf(document)->setTabIcon(groupOf(document)->indexOf(document), icon.isEmpty() ? QIcon() : themedIcon(icon));
}

bool TabGroups::closeOnMiddleClick(const QTabWidget* group, const QEvent* event) {
    const auto* click = event->type() == QEvent::MouseButtonRelease ? static_cast<const QMouseEvent*>(event) : nullptr;
    Document* document = click && click->button() == Qt::MiddleButton
                             ? documentAt(group, group->tabBar()->tabAt(click->pos()))
                             : nullptr;
    if (document != nullptr)
        emit closeRequested(document);
    return document != nullptr;
}

bool TabGroups::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::MouseButtonPress && event->type() != QEvent::MouseButtonRelease)
        return false;
    for (const QTabWidget* group : groups_) {
        if (watched == group->tabBar())
            return closeOnMiddleClick(group, event);
    }
    // A click on something that takes no focus, such as a tool button, must still make its side the active one.
    const QTabWidget* other = groups_[active_ == groups_[0] ? 1 : 0];
    if (event->type() == QEvent::MouseButtonPress && other->count() > 0 &&
        other->currentWidget()->isAncestorOf(qobject_cast<QWidget*>(watched)))
        other->currentWidget()->setFocus();
    return false;
}

void TabGroups::resizeEvent(QResizeEvent* event) {
    // Side by side only where each half can hold a line of code.
    setOrientation(width() >= 48 * fontMetrics().height() ? Qt::Horizontal : Qt::Vertical);
    QSplitter::resizeEvent(event);
}

} // namespace vt
