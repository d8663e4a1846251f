#include "widgets/inspectors/value_text.h"

#include "core/source/ascii.h"
#include "core/source/error.h"

#include <QLocale>
#include <QObject>

#include <bit>
#include <cmath>

namespace vt {
namespace {

[[noreturn]] void refuseValue(const QString& reason) {
    throw Error(reason.toStdString());
}

std::uint64_t parseDouble(const QString& text) {
    bool ok = false;
    const double value = text.toDouble(&ok);
    if (!ok || !std::isfinite(value))
        refuseValue(QObject::tr("“%1” is not a number such as -2.5 or 1e6").arg(text));
    return std::bit_cast<std::uint64_t>(value);
}

bool takePrefix(QStringView& text, QStringView prefix) {
    const bool found = text.startsWith(prefix, Qt::CaseInsensitive);
    if (found)
        text = text.mid(prefix.size());
    return found;
}

struct TypedNumber {
    bool negative = false;
    NumberBase base = NumberBase::Decimal;
    /// Empty if it passes 64 bits.
    std::optional<std::uint64_t> magnitude;
};

TypedNumber parseInteger(const QString& text) {
    QStringView digits(text);
    bool negative = takePrefix(digits, u"-");
    if (takePrefix(digits, u"#"))
        negative = negative || takePrefix(digits, u"-");
    if (!negative && digits.size() == 3 && digits.front() == '\'' && digits.back() == '\'')
        return {false, NumberBase::Decimal, digits[1].unicode()};

    int radix = 10;
    if (takePrefix(digits, u"$") || takePrefix(digits, u"0x")) {
        radix = 16;
    } else if (takePrefix(digits, u"%")) {
        radix = 2;
    } else if (takePrefix(digits, u"\\")) {
        radix = 8;
    } else if (const qsizetype suffix = digits.size() > 1 && digits.front().isDigit()
                                            ? QStringView(u"hbod").indexOf(digits.back().toLower())
                                            : -1;
               suffix >= 0) {
        radix = std::array{16, 2, 8, 10}[static_cast<std::size_t>(suffix)];
        digits.chop(1);
    }
    if (digits.isEmpty() || std::ranges::any_of(digits, [&](QChar c) { return digitValue(c.toLatin1()) >= radix; }))
        refuseValue(QObject::tr("“%1” is not a number such as %2").arg(text, "200, $C8 or %11001000"));
    const NumberBase base = radix == 10 ? NumberBase::Decimal : radix == 2 ? NumberBase::Binary : NumberBase::Hex;
    bool fits = false;
    const std::uint64_t magnitude = digits.toULongLong(&fits, radix);
    return {negative, base, fits ? std::optional(magnitude) : std::nullopt};
}

} // namespace

QString formatValue(std::uint64_t value, ValueShape shape, NumberBase base) {
    if (shape.type == CellType::Double)
        return QString::number(std::bit_cast<double>(value), 'g', QLocale::FloatingPointShortest);
    if (base != NumberBase::Decimal)
        return QString::number(value, static_cast<int>(base)).toUpper().rightJustified(valueLength(shape, base), '0');
    if (shape.type == CellType::Signed && value > shape.maximum() / 2)
        return '-' + QString::number(shape.maximum() - value + 1);
    return QString::number(value);
}

QString formatPrefixed(std::uint64_t value, ValueShape shape, NumberBase base) {
    QString digits = formatValue(value, shape, base);
    if (shape.type != CellType::Double && shape.width > 1 && base != NumberBase::Decimal)
        digits.prepend(base == NumberBase::Hex ? '$' : '%');
    return digits;
}

int valueLength(ValueShape shape, NumberBase base) {
    if (shape.type == CellType::Double)
        return static_cast<int>(std::string_view("-1.2345678901234567e-308").size());
    if (base != NumberBase::Decimal)
        return base == NumberBase::Hex ? (shape.width + 3) / 4 : shape.width;
    const std::uint64_t widest = shape.type == CellType::Signed ? shape.maximum() / 2 + 1 : shape.maximum();
    return static_cast<int>(formatValue(widest, shape, base).size());
}

std::uint64_t parseValue(const QString& text, ValueShape shape) {
    const QString typed = text.trimmed();
    if (typed.isEmpty())
        refuseValue(QObject::tr("Type a value, or press Esc to keep the old one"));
    if (shape.type == CellType::Double)
        return parseDouble(typed);

    const TypedNumber number = parseInteger(typed);
    const bool isSigned = shape.type == CellType::Signed;
    // Hex and binary spell the bits, so they may set the sign bit.
    const std::uint64_t highest =
        isSigned && number.base == NumberBase::Decimal ? shape.maximum() / 2 : shape.maximum();
    const std::uint64_t lowest = isSigned ? shape.maximum() / 2 + 1 : 0;
    if (!number.magnitude || *number.magnitude > (number.negative ? lowest : highest)) {
        refuseValue(QObject::tr("“%1” is out of range: %2 to %3")
                        .arg(typed, formatValue(lowest, shape, NumberBase::Decimal),
                             formatPrefixed(highest, shape, number.base)));
    }
    return (number.negative ? 0 - *number.magnitude : *number.magnitude) & shape.maximum();
}

Poke pokeFor(const MemoryRange& range, std::uint64_t bits, ValueShape shape, std::uint64_t value) {
    bits = (bits & ~(shape.maximum() << shape.shift)) | (value << shape.shift);
    const int highByte = (shape.shift + shape.width - 1) / 8;
    Poke poke{range.space, range.address + range.size - 1 - static_cast<std::uint32_t>(highByte), {}};
    for (int byte = highByte; byte >= shape.shift / 8; --byte)
        poke.bytes.push_back(static_cast<std::uint8_t>(bits >> (byte * 8)));
    return poke;
}

} // namespace vt
