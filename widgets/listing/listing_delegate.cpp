#include "widgets/listing/listing_delegate.h"

#include "widgets/breakpoints/breakpoint_mark.h"
#include "widgets/listing/listing_model.h"
#include "widgets/theme/theme.h"

#include <QPainter>

#include <cmath>

namespace vt {
namespace {

/// Offsets, bytes and counts are smaller than the source.
QFont figureFont(QFont font) {
    font.setPointSizeF(font.pointSizeF() * 0.9);
    return font;
}

/// Paints one cell of a row.
struct ListingCellPainter {
    QPainter& painter;
    const Theme& theme;
    const ListingModel& model;
    int row;
    QRectF rect;
    qreal baseline;

    qreal characterWidth() const { return QFontMetricsF(painter.font()).horizontalAdvance('0'); }

    void margin() const {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.translate(rect.center());
        painter.scale(rect.height() / 2, rect.height() / 2);
        if (const Breakpoint* breakpoint = model.breakpointAt(row))
            drawBreakpointMark(painter, *breakpoint, model.breakpointProblems().isLive(*breakpoint), theme);
        if (row == model.currentRow()) {
            constexpr qreal radius = 0.6;
            painter.setPen(QPen(theme.base, radius / 6));
            painter.setBrush(theme.currentArrow);
            painter.drawPolygon(QPolygonF({{-radius * 0.6, -radius}, {radius * 1.1, 0}, {-radius * 0.6, radius}}));
        }
    }

    void count(const QString& text) const {
        const auto count = model.countOf(row);
        if (!count)
            return;
        const auto logarithm = [](std::uint64_t value) { return std::log1p(static_cast<double>(value)); };
        QColor heat = theme.accent;
        heat.setAlphaF(*count == 0 ? 0 : static_cast<float>(0.3 * logarithm(*count) / logarithm(model.highestCount())));
        painter.fillRect(rect, heat);
        painter.setPen(*count == 0 ? theme.warning : theme.text);
        painter.drawText(QPointF(rect.right() - (static_cast<qreal>(text.size()) + 0.4) * characterWidth(), baseline),
                         text);
    }

    void figures(const QString& text, const QColor& color, qreal pitch) const {
        painter.setPen(color);
        qreal x = rect.left() + characterWidth() * 0.4;
        for (const QString& group : text.split(' ')) {
            painter.drawText(QPointF(x, baseline), group);
            x += pitch;
        }
    }

    void source(bool faded) const {
        const std::string text = model.sourceOf(row);
        const QFontMetricsF metrics(painter.font());
        painter.setOpacity(faded ? 0.55 : 1);
        qreal x = rect.left() + characterWidth() * 0.5;
        std::size_t drawn = 0;
        const auto drawUpTo = [&](std::size_t end, TokenKind kind) {
            end = std::clamp(end, drawn, text.size());
            const QString piece = QString::fromUtf8(text.data() + drawn, static_cast<qsizetype>(end - drawn));
            painter.setPen(theme.colorOf(kind));
            painter.drawText(QPointF(x, baseline), piece);
            x += metrics.horizontalAdvance(piece);
            drawn = end;
        };
        for (const Highlight& token : model.tokensOf(row, text)) {
            drawUpTo(token.start, TokenKind::Plain);
            drawUpTo(token.start + token.length, token.kind);
        }
        drawUpTo(text.size(), TokenKind::Plain);
    }
};

QColor listingBackground(const Theme& theme, const QStyleOptionViewItem& option, int column, bool isAtCounter) {
    if (isAtCounter && column != ListingModel::Margin)
        return theme.currentLine;
    if (option.state.testFlag(QStyle::State_Selected) && column != ListingModel::Margin)
        return theme.selection;
    return column == ListingModel::Source ? theme.base : theme.raised;
}

} // namespace

qreal ListingDelegate::bytePitch(const QFont& font) {
    return QFontMetricsF(figureFont(font)).horizontalAdvance('0') * 2.5;
}

void ListingDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const Theme& theme = themeOf(option.palette);
    const int row = index.row();
    const QFontMetrics metrics(option.font);
    const int baseline = option.rect.top() + (option.rect.height() - metrics.height()) / 2 + metrics.ascent();
    const ListingCellPainter cell{*painter, theme, model_, row, option.rect, static_cast<qreal>(baseline)};
    painter->save();
    painter->fillRect(option.rect, listingBackground(theme, option, index.column(), row == model_.currentRow()));
    painter->setFont(index.column() == ListingModel::Source ? option.font : figureFont(option.font));
    switch (index.column()) {
    case ListingModel::Margin: cell.margin(); break;
    case ListingModel::Count: cell.count(index.data().toString()); break;
    case ListingModel::Offset: cell.figures(index.data().toString(), theme.dimText, 0); break;
    case ListingModel::Code:
        cell.figures(index.data().toString(), model_.row(row).isCode ? theme.text : theme.dimText,
                     bytePitch(option.font));
        break;
    default: cell.source(model_.countOf(row) == 0U); break;
    }
    painter->restore();
}

QSize ListingDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const qreal figure = QFontMetricsF(figureFont(option.font)).horizontalAdvance('0');
    qreal width = 0;
    switch (index.column()) {
    case ListingModel::Margin: width = option.fontMetrics.height(); break;
    case ListingModel::Count: width = figure * 5.8; break;
    case ListingModel::Offset: width = figure * (model_.offsetDigits() + 1); break;
    case ListingModel::Code: width = bytePitch(option.font) * model_.widestRow() + figure * 0.3; break;
    default: width = option.fontMetrics.horizontalAdvance(index.data().toString() + "  "); break;
    }
    return {static_cast<int>(std::ceil(width)), option.fontMetrics.height()};
}

} // namespace vt
