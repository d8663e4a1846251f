#include "widgets/theme/flat_style.h"

#include "widgets/theme/theme.h"

#include <QPainter>
#include <QStyleOption>

namespace vt {
namespace {

/// Draws the parts of one control. It leaves the painter as it found it.
class FlatPainter {
public:
    FlatPainter(QPainter* painter, const QStyleOption* option)
        : painter_(*painter), option_(*option), theme_(themeOf(option->palette)), rect_(option->rect) {
        painter_.save();
    }
    FlatPainter(const FlatPainter&) = delete;
    FlatPainter& operator=(const FlatPainter&) = delete;
    ~FlatPainter() { painter_.restore(); }

    /// These two return false for what Fusion should draw.
    bool primitive(QStyle::PrimitiveElement element) {
        switch (element) {
        case QStyle::PE_PanelButtonCommand: pushButton(); break;
        case QStyle::PE_PanelButtonTool: toolButton(); break;
        case QStyle::PE_FrameFocusRect: focusRing(); break;
        case QStyle::PE_FrameLineEdit: rounded(rect_, Qt::transparent, fieldOutline()); break;
        case QStyle::PE_IndicatorCheckBox: checkBox(); break;
        case QStyle::PE_IndicatorRadioButton: radioButton(); break;
        case QStyle::PE_IndicatorTabClose: tabCloseButton(); break;
        case QStyle::PE_IndicatorToolBarSeparator: toolBarSeparator(); break;
        case QStyle::PE_FrameGroupBox: rounded(rect_, Qt::transparent, theme_.border); break;
        case QStyle::PE_PanelMenu:
        case QStyle::PE_PanelTipLabel: painter_.fillRect(rect_, theme_.raised); [[fallthrough]];
        case QStyle::PE_Frame:
        case QStyle::PE_FrameMenu:
        case QStyle::PE_FrameDockWidget:
        case QStyle::PE_FrameTabWidget: frame(); break;
        case QStyle::PE_IndicatorDockWidgetResizeHandle: splitter(); break;
        case QStyle::PE_PanelScrollAreaCorner: painter_.fillRect(rect_, theme_.base); break;
        case QStyle::PE_FrameTabBarBase:
        case QStyle::PE_FrameStatusBarItem:
        case QStyle::PE_IndicatorToolBarHandle: break;
        default: return false;
        }
        return true;
    }

    bool control(QStyle::ControlElement element) {
        switch (element) {
        case QStyle::CE_TabBarTabShape: tab(); break;
        case QStyle::CE_HeaderSection: header(true); break;
        case QStyle::CE_HeaderEmptyArea: header(false); break;
        case QStyle::CE_Splitter: splitter(); break;
        case QStyle::CE_ToolBar:
        case QStyle::CE_MenuBarEmptyArea: painter_.fillRect(rect_, theme_.window); break;
        case QStyle::CE_MenuBarItem: menuBarItem(); break;
        case QStyle::CE_MenuItem: return menuSeparator();
        case QStyle::CE_ProgressBarContents: return progress();
        case QStyle::CE_SizeGrip: break;
        case QStyle::CE_ProgressBarGroove: rounded(rect_, theme_.base, theme_.border); break;
        default: return false;
        }
        return true;
    }

    void menuHighlight() {
        painter_.fillRect(rect_, theme_.raised);
        rounded(rect_.adjusted(2, 0, -2, 0), theme_.selection, theme_.selection);
    }

    void scrollBar(const QRect& handle, bool hasRange) {
        painter_.fillRect(rect_, theme_.base);
        if (!hasRange)
            return;
        const double inset = has(QStyle::State_MouseOver) ? 2 : 3;
        const double strength = has(QStyle::State_Sunken) ? 0.9 : has(QStyle::State_MouseOver) ? 0.7 : 0.42;
        pill(QRectF(handle).adjusted(inset, inset, -inset, -inset), faded(theme_.dimText, strength));
    }

    void slider(const QRectF& handle, bool horizontal) {
        const QPointF center = handle.center();
        const QRectF track = horizontal ? QRectF(rect_.left() + 2, center.y() - 2, rect_.width() - 4, 4)
                                        : QRectF(center.x() - 2, rect_.top() + 2, 4, rect_.height() - 4);
        const QColor color = has(QStyle::State_Enabled) ? theme_.accent : theme_.dimText;
        pill(track, faded(theme_.dimText, 0.35));
        pill(horizontal ? QRectF(track.topLeft(), center + QPointF(0, 2))
                        : QRectF(center - QPointF(2, 0), track.bottomRight()),
             color);
        const double radius = std::min(handle.width(), handle.height()) / 2 - 1.5;
        painter_.setPen(QPen(color, 2));
        painter_.setBrush(has(QStyle::State_HasFocus) || has(QStyle::State_Sunken) ? color : theme_.base);
        painter_.drawEllipse(center, radius, radius);
    }

private:
    bool has(QStyle::StateFlag flag) const { return option_.state.testFlag(flag); }
    bool hovered() const { return has(QStyle::State_MouseOver) && has(QStyle::State_Enabled); }
    QColor strongBorder() const { return mixed(theme_.border, theme_.dimText, 0.3); }
    QColor fieldOutline() const { return has(QStyle::State_HasFocus) ? theme_.accent : strongBorder(); }

    void rounded(const QRectF& rect, const QColor& fill, const QColor& outline, double radius = 4) {
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.setPen(outline);
        painter_.setBrush(fill);
        painter_.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    }

    void pill(const QRectF& rect, const QColor& fill) {
        const double radius = std::min(rect.width(), rect.height()) / 2;
        rounded(rect.adjusted(-0.5, -0.5, 0.5, 0.5), fill, Qt::transparent, radius);
    }

    void frame() { rounded(rect_, Qt::transparent, theme_.border, 0); }

    void pushButton() {
        const auto* button = qstyleoption_cast<const QStyleOptionButton*>(&option_);
        const bool isDefault =
            button && button->features.testFlag(QStyleOptionButton::DefaultButton) && has(QStyle::State_Enabled);
        const bool down = has(QStyle::State_Sunken) || has(QStyle::State_On);
        const QColor face = isDefault ? theme_.selection : option_.palette.color(QPalette::Button);
        const double shade = down ? 0.14 : hovered() ? 0.06 : 0;
        rounded(rect_, mixed(face, theme_.text, shade), isDefault ? theme_.accent : fieldOutline());
    }

    void toolButton() {
        if (!has(QStyle::State_AutoRaise))
            pushButton();
        else if (has(QStyle::State_On))
            rounded(rect_, theme_.selection, hovered() ? theme_.accent : theme_.selection);
        else if (has(QStyle::State_Sunken) || hovered())
            rounded(rect_, faded(theme_.text, has(QStyle::State_Sunken) ? 0.18 : 0.1), Qt::transparent);
    }

    void focusRing() {
        if (has(QStyle::State_KeyboardFocusChange))
            rounded(rect_, Qt::transparent, theme_.accent, 3);
    }

    QColor markColor() const { return has(QStyle::State_Enabled) ? theme_.accent : theme_.dimText; }

    void checkBox() {
        if (!has(QStyle::State_On) && !has(QStyle::State_NoChange)) {
            rounded(rect_, theme_.base, hovered() ? theme_.accent : theme_.dimText, 3);
            return;
        }
        rounded(rect_, markColor(), markColor(), 3);
        const auto at = [this](double x, double y) {
            return QPointF(rect_.left() + x * rect_.width(), rect_.top() + y * rect_.height());
        };
        painter_.setPen(QPen(theme_.base, rect_.height() / 7.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        if (has(QStyle::State_On))
            painter_.drawPolyline(QPolygonF({at(0.25, 0.52), at(0.43, 0.7), at(0.76, 0.32)}));
        else
            painter_.drawLine(at(0.28, 0.5), at(0.72, 0.5));
    }

    void radioButton() {
        const bool on = has(QStyle::State_On);
        rounded(rect_, theme_.base, on || hovered() ? markColor() : theme_.dimText, rect_.height() / 2.0);
        if (on)
            pill(QRectF(rect_).adjusted(3, 3, -3, -3), markColor());
    }

    void tabCloseButton() {
        const QPointF center = QRectF(rect_).center();
        if (hovered())
            rounded({center - QPointF(8, 8), QSizeF(16, 16)}, faded(theme_.text, 0.14), Qt::transparent);
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.setPen(QPen(hovered() ? theme_.text : theme_.dimText, 1.3, Qt::SolidLine, Qt::RoundCap));
        for (const QPointF arm : {QPointF(3.2, 3.2), QPointF(3.2, -3.2)})
            painter_.drawLine(center - arm, center + arm);
    }

    void toolBarSeparator() {
        const QPoint center = rect_.center();
        painter_.fillRect(has(QStyle::State_Horizontal) ? QRect(center.x(), rect_.top() + 5, 1, rect_.height() - 10)
                                                        : QRect(rect_.left() + 5, center.y(), rect_.width() - 10, 1),
                          strongBorder());
    }

    void splitter() { painter_.fillRect(rect_, hovered() ? theme_.selection : theme_.window); }

    void tab() {
        if (!has(QStyle::State_Selected)) {
            if (hovered())
                painter_.fillRect(rect_, faded(theme_.text, 0.07));
            return;
        }
        painter_.fillRect(rect_, theme_.base);
        const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(&option_);
        QRect edge = rect_;
        switch (tab ? tab->shape : QTabBar::RoundedNorth) {
        case QTabBar::RoundedSouth: edge.setTop(rect_.bottom() - 1); break;
        case QTabBar::RoundedWest: edge.setWidth(2); break;
        case QTabBar::RoundedEast: edge.setLeft(rect_.right() - 1); break;
        default: edge.setHeight(2);
        }
        // Of two rows of tabs, only the one that the keys go to has the accent.
        const bool isPassive = option_.styleObject != nullptr && option_.styleObject->property("isPassive").toBool();
        painter_.fillRect(edge, isPassive ? theme_.border : theme_.accent);
    }

    void header(bool divided) {
        painter_.fillRect(rect_, theme_.raised);
        if (!has(QStyle::State_Horizontal)) {
            painter_.fillRect(rect_.right(), rect_.top(), 1, rect_.height(), theme_.border);
            return;
        }
        painter_.fillRect(rect_.left(), rect_.bottom(), rect_.width(), 1, theme_.border);
        if (divided)
            painter_.fillRect(rect_.right(), rect_.top() + 4, 1, rect_.height() - 8, theme_.border);
    }

    void menuBarItem() {
        painter_.fillRect(rect_, theme_.window);
        if (has(QStyle::State_Selected))
            rounded(rect_.adjusted(0, 1, 0, -1), theme_.selection, Qt::transparent);
        if (const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(&option_)) {
            painter_.setPen(option_.palette.color(QPalette::WindowText));
            painter_.drawText(rect_, Qt::AlignCenter | Qt::TextShowMnemonic, item->text);
        }
    }

    bool progress() {
        const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(&option_);
        if (!bar || bar->maximum <= bar->minimum || !has(QStyle::State_Horizontal))
            return false;
        const int done = QStyle::sliderPositionFromValue(bar->minimum, bar->maximum, bar->progress, rect_.width());
        painter_.setClipRect(rect_.left(), rect_.top(), done, rect_.height());
        rounded(rect_, theme_.selection, theme_.accent);
        return true;
    }

    bool menuSeparator() {
        const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(&option_);
        if (!item || item->menuItemType != QStyleOptionMenuItem::Separator || !item->text.isEmpty())
            return false;
        painter_.fillRect(rect_.left() + 6, rect_.center().y(), rect_.width() - 12, 1, theme_.border);
        return true;
    }

    QPainter& painter_;
    const QStyleOption& option_;
    const Theme& theme_;
    QRect rect_;
};

/// A scroll bar has no arrows: its groove is its whole length.
QRect scrollBarPart(const QStyleOptionSlider& bar, QStyle::SubControl part, int minimumHandle) {
    const bool horizontal = bar.orientation == Qt::Horizontal;
    const int length = horizontal ? bar.rect.width() : bar.rect.height();
    const qint64 total = qint64{bar.maximum} - bar.minimum + bar.pageStep;
    const int share = total > 0 ? static_cast<int>(qint64{length} * bar.pageStep / total) : length;
    const int handle = std::min(std::max(share, minimumHandle), length);
    const int start =
        QStyle::sliderPositionFromValue(bar.minimum, bar.maximum, bar.sliderPosition, length - handle, bar.upsideDown);
    const auto stretch = [&](int from, int size) {
        const QRect rect =
            horizontal ? QRect(from, 0, size, bar.rect.height()) : QRect(0, from, bar.rect.width(), size);
        return QStyle::visualRect(bar.direction, bar.rect, rect);
    };
    switch (part) {
    case QStyle::SC_ScrollBarGroove: return stretch(0, length);
    case QStyle::SC_ScrollBarSlider: return stretch(start, handle);
    case QStyle::SC_ScrollBarSubPage: return stretch(0, start);
    case QStyle::SC_ScrollBarAddPage: return stretch(start + handle, length - start - handle);
    default: return {};
    }
}

} // namespace

FlatStyle::FlatStyle() : QProxyStyle(QStringLiteral("Fusion")) {}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    if (!FlatPainter(painter, option).primitive(element))
        QProxyStyle::drawPrimitive(element, option, painter, widget);
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    if (FlatPainter(painter, option).control(element))
        return;
    const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
    if (element == CE_MenuItem && item && item->state.testFlags(State_Selected | State_Enabled)) {
        FlatPainter(painter, option).menuHighlight();
        QStyleOptionMenuItem plain = *item;
        plain.state.setFlag(State_Selected, false);
        QProxyStyle::drawControl(element, &plain, painter, widget);
    } else {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                                   const QWidget* widget) const {
    const auto* slider = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (slider && control == CC_ScrollBar)
        FlatPainter(painter, option)
            .scrollBar(subControlRect(control, option, SC_ScrollBarSlider, widget), slider->maximum > slider->minimum);
    else if (slider && control == CC_Slider)
        FlatPainter(painter, option)
            .slider(subControlRect(control, option, SC_SliderHandle, widget), slider->orientation == Qt::Horizontal);
    else
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    // Fusion's own outline is a darker shade of the window, which a dark theme swallows.
    if (const auto* spin = qstyleoption_cast<const QStyleOptionSpinBox*>(option); spin && spin->frame)
        FlatPainter(painter, option).primitive(PE_FrameLineEdit);
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    if (const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option); bar && control == CC_ScrollBar)
        return scrollBarPart(*bar, part, pixelMetric(PM_ScrollBarSliderMin, option, widget));
    return QProxyStyle::subControlRect(control, option, part, widget);
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& contents,
                                  const QWidget* widget) const {
    const QSize size = QProxyStyle::sizeFromContents(type, option, contents, widget);
    return type == CT_MenuItem ? size + QSize(0, 3) : size;
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_ScrollBarExtent: return 12;
    case PM_ToolBarIconSize: return 20;
    case PM_ToolBarSeparatorExtent: return 11;
    case PM_MenuVMargin: return 4;
    case PM_MenuPanelWidth: return 1;
    case PM_ToolTipLabelFrameWidth:
    case PM_SplitterWidth:
    case PM_DockWidgetSeparatorExtent: return 4;
    case PM_DockWidgetTitleMargin: return 3;
    case PM_TabBarTabOverlap:
    case PM_TabBarBaseOverlap: return 0;
    default: return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* result) const {
    switch (hint) {
    case SH_EtchDisabledText:
    case SH_DialogButtonBox_ButtonsHaveIcons: return 0;
    case SH_Slider_AbsoluteSetButtons: return Qt::LeftButton;
    case SH_Table_GridLineColor:
        if (option)
            return static_cast<int>(option->palette.color(QPalette::Midlight).rgba());
        [[fallthrough]];
    default: return QProxyStyle::styleHint(hint, option, widget, result);
    }
}

QIcon FlatStyle::standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const {
    switch (icon) {
    case SP_TitleBarCloseButton:
    case SP_DockWidgetCloseButton:
    case SP_LineEditClearButton: return themedIcon(QStringLiteral("close"));
    case SP_TitleBarNormalButton: return themedIcon(QStringLiteral("float"));
    case SP_ToolBarHorizontalExtensionButton: return themedIcon(QStringLiteral("down"));
    case SP_MessageBoxCritical: return themedIcon(QStringLiteral("error"));
    case SP_MessageBoxWarning: return themedIcon(QStringLiteral("warning"));
    case SP_MessageBoxInformation: return themedIcon(QStringLiteral("information"));
    case SP_MessageBoxQuestion: return themedIcon(QStringLiteral("help"));
    default: return QProxyStyle::standardIcon(icon, option, widget);
    }
}

} // namespace vt
