#pragma once

#include "core/target/input.h"
#include "core/target/probes.h"
#include "widgets/panel/lamp_colors.h"

#include <QWidget>

class QMenu;
class QPushButton;

namespace vt {

class Knob;
class LampColorMenu;
class LampRow;
class Nameplate;
class PortRow;
class SegmentDisplay;
class StatusStrip;

/// The front of a machine, scaled to fit. Parts that the machine lacks make way.
class FrontPanel : public QWidget {
    Q_OBJECT

public:
    explicit FrontPanel(QWidget* parent = nullptr);

    /// Cheap enough for every frame: only the parts that changed are repainted.
    void setPanel(const Panel& panel, Micros time);
    /// For the nameplate, such as "chase.q". Plain text; empty for none.
    void setProgramName(const QString& name);
    QString programName() const;

    const LampColors& lampColors() const;
    /// Signals if they differ. An invalid colour stands for that lamp's default.
    void setLampColors(const LampColors& colors);
    /// The panel's context menu, which also suits a menu bar.
    QMenu* lampColorMenu() const;
    QPoint lampCenter(std::size_t light) const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

signals:
    void knobTurned(std::size_t knob, std::uint8_t value);
    void interruptPressed();
    void resetPressed();
    /// Asks why the light is at its level.
    void lampClicked(std::size_t light);
    /// A port's switch was flipped.
    void poked(const vt::Poke& poke);
    void lampColorsChanged(const vt::LampColors& colors);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    struct Parts {
        bool lamps = false;
        bool display = false;
        bool status = false;
        bool interrupt = false;
        std::size_t knobs = 0;
        std::size_t ports = 0;
        bool operator==(const Parts&) const = default;
    };

    void fit(const Parts& parts);
    QSizeF designSize() const;
    bool hasDials() const;
    void arrange();
    void arrangeDials(const QRectF& row, double unit);
    void arrangeFoot(const QRectF& row, double unit);

    Parts parts_;
    LampRow* lamps_;
    SegmentDisplay* display_;
    Nameplate* nameplate_;
    StatusStrip* status_;
    QPushButton* interrupt_;
    QPushButton* reset_;
    LampColorMenu* colorMenu_;
    std::vector<Knob*> knobs_;
    std::vector<PortRow*> ports_;
};

} // namespace vt
