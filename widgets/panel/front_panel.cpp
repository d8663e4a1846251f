#include "widgets/panel/front_panel.h"

#include "widgets/panel/knob.h"
#include "widgets/panel/lamp_color_menu.h"
#include "widgets/panel/lamp_row.h"
#include "widgets/panel/nameplate.h"
#include "widgets/panel/port_row.h"
#include "widgets/panel/segment_display.h"
#include "widgets/panel/status_strip.h"

#include <QContextMenuEvent>
#include <QPushButton>

namespace vt {
namespace {

/// Sizes in pixels at a scale of 1, which goes with a font of `fontHeight`.
namespace design {
constexpr double fontHeight = 15;
constexpr double width = 426;
constexpr double gap = 6;
constexpr double lampsHeight = 150;
constexpr double portHeight = 42;
constexpr double dialsHeight = 58;
constexpr double stripHeight = 26;
constexpr double displayWidth = 144;
constexpr double buttonWidth = 58;
} // namespace design

QPushButton* panelButton(const char* name, const QString& text, const QString& tip, QWidget* parent) {
    auto* button = new QPushButton(text, parent);
    button->setObjectName(name);
    button->setToolTip(tip);
    button->setAccessibleDescription(tip);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

template <typename Part, typename Make>
void resizeParts(std::vector<Part*>& parts, std::size_t count, Make make) {
    for (; parts.size() > count; parts.pop_back()) {
        parts.back()->hide();
        parts.back()->deleteLater();
    }
    while (parts.size() < count) {
        parts.push_back(make(parts.size()));
        parts.back()->show();
    }
}

} // namespace

FrontPanel::FrontPanel(QWidget* parent)
    : QWidget(parent), lamps_(new LampRow(this)), display_(new SegmentDisplay(this)), nameplate_(new Nameplate(this)),
      status_(new StatusStrip(this)),
      interrupt_(panelButton("interruptButton", tr("INT"), tr("Interrupt the program"), this)),
      reset_(panelButton("resetButton", tr("RESET"), tr("Reset the machine"), this)),
      colorMenu_(new LampColorMenu(this)) {
    setObjectName("frontPanel");
    setAccessibleName(tr("Front panel"));
    connect(lamps_, &CellRow::activated, this, &FrontPanel::lampClicked);
    connect(interrupt_, &QPushButton::clicked, this, &FrontPanel::interruptPressed);
    connect(reset_, &QPushButton::clicked, this, &FrontPanel::resetPressed);
    connect(colorMenu_, &LampColorMenu::chosen, this, &FrontPanel::setLampColors);
    fit({.lamps = true, .display = true, .status = true, .interrupt = true, .knobs = 4});
}

void FrontPanel::setPanel(const Panel& panel, Micros time) {
    const Parts parts{.lamps = panel.lights.has_value(),
                      .display = panel.display.has_value(),
                      .status = panel.lights || !panel.activity.empty(),
                      .interrupt = panel.hasInterruptButton,
                      .knobs = panel.knobs.size(),
                      .ports = panel.ports.size()};
    if (parts != parts_)
        fit(parts);
    if (panel.lights)
        lamps_->setLights(*panel.lights, panel.ramps);
    if (panel.display)
        display_->setDigits(*panel.display, panel.displayText);
    status_->setStatus(panel.activity, time);
    for (std::size_t knob = 0; knob < knobs_.size(); ++knob)
        knobs_[knob]->follow(panel.knobs[knob]);
    for (std::size_t port = 0; port < ports_.size(); ++port)
        ports_[port]->setPort(panel.ports[port]);
}

void FrontPanel::setProgramName(const QString& name) {
    if (name == programName())
        return;
    nameplate_->setName(name);
    setAccessibleDescription(name.isEmpty() ? name : tr("Shows %1").arg(name));
}

QString FrontPanel::programName() const {
    return nameplate_->name();
}

const LampColors& FrontPanel::lampColors() const {
    return lamps_->colors();
}

void FrontPanel::setLampColors(const LampColors& colors) {
    LampColors valid;
    for (std::size_t light = 0; light < lightCount; ++light)
        valid[light] = colors[light].isValid() ? QColor(colors[light].rgb()) : defaultLampColors()[light];
    if (valid == lampColors())
        return;
    lamps_->setColors(valid);
    colorMenu_->setColors(valid);
    emit lampColorsChanged(valid);
}

QMenu* FrontPanel::lampColorMenu() const {
    return colorMenu_;
}

QPoint FrontPanel::lampCenter(std::size_t light) const {
    return lamps_->mapToParent(lamps_->lampCenter(light).toPoint());
}

QSize FrontPanel::sizeHint() const {
    return (designSize() * fontMetrics().height() / design::fontHeight).toSize();
}

QSize FrontPanel::minimumSizeHint() const {
    return sizeHint() * 0.65;
}

void FrontPanel::resizeEvent(QResizeEvent*) {
    arrange();
}

void FrontPanel::contextMenuEvent(QContextMenuEvent* event) {
    if (parts_.lamps)
        colorMenu_->popup(event->globalPos());
}

void FrontPanel::fit(const Parts& parts) {
    parts_ = parts;
    lamps_->setVisible(parts.lamps);
    display_->setVisible(parts.display);
    status_->setVisible(parts.status);
    interrupt_->setVisible(parts.interrupt);
    resizeParts(ports_, parts.ports, [this](std::size_t) {
        auto* port = new PortRow(this);
        connect(port, &PortRow::poked, this, &FrontPanel::poked);
        return port;
    });
    resizeParts(knobs_, parts.knobs, [this](std::size_t index) {
        auto* knob = new Knob(index, this);
        setTabOrder(knobs_.empty() ? static_cast<QWidget*>(lamps_) : knobs_.back(), knob);
        connect(knob, &Knob::turned, this,
                [this, index](int value) { emit knobTurned(index, static_cast<std::uint8_t>(value)); });
        return knob;
    });
    arrange();
    updateGeometry();
}

bool FrontPanel::hasDials() const {
    return parts_.display || parts_.knobs > 0 || parts_.interrupt;
}

QSizeF FrontPanel::designSize() const {
    double height = design::stripHeight + 2 * design::gap;
    height += static_cast<double>(parts_.ports) * (design::portHeight + design::gap);
    height += parts_.lamps ? design::lampsHeight + design::gap : 0;
    height += hasDials() ? design::dialsHeight + design::gap : 0;
    return {design::width, height};
}

void FrontPanel::arrange() {
    const QSizeF natural = designSize();
    const double unit = std::min(width() / natural.width(), height() / natural.height());
    // Spare room goes to the lamps, up to a point; beyond it the panel is centred.
    const double spare = parts_.lamps ? std::min(height() - natural.height() * unit, 50 * unit) : 0;
    const double rowWidth = std::min<double>(width(), natural.width() * unit * 1.6) - 2 * design::gap * unit;
    double top = (height() - natural.height() * unit - spare) / 2;
    const auto nextRow = [&](double rowHeight) {
        const QRectF row((width() - rowWidth) / 2, top + design::gap * unit, rowWidth, rowHeight);
        top = row.bottom();
        return row;
    };
    if (parts_.lamps)
        lamps_->setGeometry(nextRow(design::lampsHeight * unit + spare).toRect());
    for (PortRow* port : ports_)
        port->setGeometry(nextRow(design::portHeight * unit).toRect());
    if (hasDials())
        arrangeDials(nextRow(design::dialsHeight * unit), unit);
    arrangeFoot(nextRow(design::stripHeight * unit), unit);
    for (QPushButton* button : {interrupt_, reset_})
        button->setFont(withPixelSize(font(), 10 * unit, true));
}

void FrontPanel::arrangeDials(const QRectF& row, double unit) {
    const QSizeF buttonSize = QSizeF(design::buttonWidth, design::stripHeight) * unit;
    const double buttonLeft = row.right() - buttonSize.width();
    interrupt_->setGeometry(QRectF({buttonLeft, row.top()}, buttonSize).toRect());
    reset_->setGeometry(QRectF({buttonLeft, row.bottom() - buttonSize.height()}, buttonSize).toRect());

    const double displayWidth = parts_.display ? design::displayWidth * unit : 0;
    display_->setGeometry(QRectF(row.topLeft(), QSizeF(displayWidth, row.height())).toRect());

    double left = row.left() + displayWidth + design::gap * unit;
    const double room = buttonLeft - design::gap * unit - left;
    for (Knob* knob : knobs_) {
        const double pitch = room / static_cast<double>(knobs_.size());
        knob->setGeometry(QRectF(left, row.top(), pitch, row.height()).toRect());
        left += pitch;
    }
}

void FrontPanel::arrangeFoot(const QRectF& row, double unit) {
    QRectF rest = row;
    if (!hasDials()) {
        rest.setRight(row.right() - (design::buttonWidth + design::gap) * unit);
        reset_->setGeometry(row.adjusted(row.width() - design::buttonWidth * unit, 0, 0, 0).toRect());
    }
    if (parts_.status) {
        // The nameplate lines up with the display above it.
        status_->setGeometry(rest.adjusted((design::displayWidth + design::gap) * unit, 0, 0, 0).toRect());
        rest.setWidth(design::displayWidth * unit);
    }
    nameplate_->setGeometry(rest.toRect());
}

} // namespace vt
