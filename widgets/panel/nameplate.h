#pragma once

#include <QWidget>

namespace vt {

/// A riveted plate with the name of the program on show. Its owner sizes it, so a new name moves nothing.
class Nameplate : public QWidget {
    Q_OBJECT

public:
    explicit Nameplate(QWidget* parent);

    /// Plain text. Empty leaves the plate blank.
    void setName(const QString& name);
    const QString& name() const { return name_; }
    /// As much of the name as fits. The tool tip has all of it.
    QString shownName() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    double unit() const;
    QRectF textArea() const;
    QFont fittingFont() const;

    QString name_;
};

} // namespace vt
