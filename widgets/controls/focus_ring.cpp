#include "widgets/controls/focus_ring.h"

#include "widgets/theme/theme.h"

#include <QApplication>
#include <QPainter>

namespace vt {

FocusRing::FocusRing(QWidget* view) : QWidget(view) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    view->installEventFilter(this);
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, const QWidget* focused) {
        const bool isInside = focused != nullptr && parentWidget()->isAncestorOf(focused);
        if (isInside)
            fit();
        setVisible(isInside);
    });
}

void FocusRing::fit() {
    setGeometry(parentWidget()->rect());
    // Only the edge, so that what moves inside is painted no more often than before.
    setMask(QRegion(rect()) - rect().adjusted(1, 1, -1, -1));
    raise();
}

bool FocusRing::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize)
        fit();
    return false;
}

void FocusRing::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), themeOf(palette()).accent);
}

} // namespace vt
