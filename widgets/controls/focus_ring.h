#pragma once

#include <QWidget>

namespace vt {

/// Outlines a view while the keyboard focus is anywhere in it, for views that would otherwise not show that.
class FocusRing : public QWidget {
    Q_OBJECT
public:
    explicit FocusRing(QWidget* view);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void fit();
};

} // namespace vt
