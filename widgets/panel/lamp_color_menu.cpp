#include "widgets/panel/lamp_color_menu.h"

#include "widgets/controls/actions.h"

#include <QColorDialog>
#include <QPainter>

namespace vt {
namespace {

QIcon swatchOf(const QColor& color) {
    QPixmap pixmap(64, 64);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(color.darker(140), 4));
    painter.setBrush(color);
    painter.drawEllipse(10, 10, 44, 44);
    return pixmap;
}

} // namespace

LampColorMenu::LampColorMenu(QWidget* parent) : QMenu(tr("Lamp &Colours"), parent) {
    setObjectName("lampColorMenu");
    for (const LampPreset& preset : lampPresets()) {
        QAction* action = makeAction(this, {QStringLiteral("lampPreset%1").arg(presetActions_.size()), preset.name,
                                            tr("Colour the lamps, the tree and the timeline with this set")});
        connect(action, &QAction::triggered, this, [this, &preset] {
            setColors(preset.colors);
            emit chosen(preset.colors);
        });
        addAction(action);
        action->setCheckable(true);
        presetActions_.push_back(action);
    }
    addSeparator();
    for (std::size_t light = 0; light < lightCount; ++light) {
        lampActions_[light] =
            makeAction(this, {QStringLiteral("lampColor%1").arg(light), tr("Lamp &%1...").arg(light + 1),
                              tr("Choose the colour of this lamp")});
        connect(lampActions_[light], &QAction::triggered, this, [this, light] { askForColor(light); });
        addAction(lampActions_[light]);
    }
    setColors(defaultLampColors());
}

void LampColorMenu::setColors(const LampColors& colors) {
    colors_ = colors;
    for (std::size_t preset = 0; preset < presetActions_.size(); ++preset)
        presetActions_[preset]->setChecked(lampPresets()[preset].colors == colors);
    for (std::size_t light = 0; light < lightCount; ++light)
        lampActions_[light]->setIcon(swatchOf(colors[light]));
}

void LampColorMenu::askForColor(std::size_t light) {
    auto* dialog = new QColorDialog(colors_[light], parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Colour of Lamp %1").arg(light + 1));
    connect(dialog, &QColorDialog::colorSelected, this, [this, light](const QColor& color) {
        LampColors colors = colors_;
        colors[light] = color;
        emit chosen(colors);
    });
    dialog->open();
}

} // namespace vt
