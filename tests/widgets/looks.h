// Helpers for testing drawn widgets by their pixels and with real events.
#pragma once

#include <QApplication>
#include <QWheelEvent>
#include <QWidget>

namespace vt::test {

inline QColor colorAt(QWidget& widget, QPoint point) {
    return widget.grab({point, QSize(1, 1)}).toImage().pixelColor(0, 0);
}

inline int grayAt(QWidget& widget, QPoint point) {
    return qGray(colorAt(widget, point).rgb());
}

/// Whether two drawings of one size could be told apart without their colours. Each has its background in a corner.
inline bool differInShape(const QImage& a, const QImage& b) {
    const auto ink = [](const QImage& image, int x, int y) {
        return std::abs(qGray(image.pixel(x, y)) - qGray(image.pixel(0, 0)));
    };
    int differing = 0;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            const auto [less, more] = std::minmax({ink(a, x, y), ink(b, x, y)});
            differing += less < 16 && more > 64 ? 1 : 0;
        }
    }
    return differing >= 8;
}

/// Away from the user for positive notches.
inline void turnWheel(QWidget& widget, QPoint point, int notches, Qt::KeyboardModifiers modifiers = {}) {
    QWheelEvent event(point, widget.mapToGlobal(point), {}, {0, 120 * notches}, {}, modifiers, Qt::NoScrollPhase,
                      false);
    QApplication::sendEvent(&widget, &event);
}

/// Counts the times that a widget or any of its children is painted.
class PaintCounter : public QObject {
public:
    explicit PaintCounter(QWidget& widget) {
        QApplication::processEvents();
        widget.installEventFilter(this);
        for (QWidget* child : widget.findChildren<QWidget*>())
            child->installEventFilter(this);
    }

    int count() const {
        QApplication::processEvents();
        return count_;
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        count_ += event->type() == QEvent::Paint ? 1 : 0;
        return false;
    }

private:
    int count_ = 0;
};

} // namespace vt::test
