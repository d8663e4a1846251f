#include "core/source/error.h"
#include "tests/support/test.h"
#include "widgets/inspectors/value_text.h"

#include <bit>

namespace vt {

class ValueTextTest : public QObject {
    Q_OBJECT

    static constexpr ValueShape byte{0, 8};
    static constexpr ValueShape signedWord{0, 16, CellType::Signed};
    static constexpr ValueShape real{0, 64, CellType::Double};

    static QString refusal(const QString& text, ValueShape shape) {
        try {
            return "accepted " + QString::number(parseValue(text, shape));
        } catch (const Error& error) {
            return error.what();
        }
    }

private slots:
    void formats() {
        QCOMPARE(formatValue(10, byte, NumberBase::Hex), "0A");
        QCOMPARE(formatPrefixed(10, byte, NumberBase::Binary), "%00001010");
        QCOMPARE(formatValue(0x8000, signedWord, NumberBase::Decimal), "-32768");
        QCOMPARE(formatValue(0xFFFE, signedWord, NumberBase::Hex), "FFFE");
        QCOMPARE(formatPrefixed(std::bit_cast<std::uint64_t>(-0.1), real, NumberBase::Hex), "-0.1");
        QCOMPARE(valueLength(signedWord, NumberBase::Decimal), 6);
    }

    void numbersReadAsInASource() {
        for (const char* text : {"65", "065", "65d", "$41", "0x41", "0X41", "41h", "%1000001", "1000001b", "\\101",
                                 "101o", "#65", "#$41", " 'A' ", "#'A'"})
            QVERIFY2(parseValue(text, byte) == 65U, text);
        QCOMPARE(parseValue("$1b", byte), 27U);
    }

    void signedValues() {
        QCOMPARE(parseValue("-32768", signedWord), 0x8000U);
        QCOMPARE(parseValue("#-1", signedWord), 0xFFFFU);
        QCOMPARE(parseValue("$FFFE", signedWord), 0xFFFEU);
        QCOMPARE(std::bit_cast<double>(parseValue("2.5e3", real)), 2500.0);
    }

    void refusesWithTheReason() {
        QCOMPARE(refusal("256", byte), "“256” is out of range: 0 to 255");
        QCOMPARE(refusal("$100", byte), "“$100” is out of range: 0 to $FF");
        QCOMPARE(refusal("32768", signedWord), "“32768” is out of range: -32768 to 32767");
        for (const char* text : {"-1", "99999999999999999999999", "'€'"})
            QVERIFY2(refusal(text, byte).contains("out of range"), text);
        for (const char* text : {"FF", "1.5", "--1", "1 2", "+", "#", "é"})
            QVERIFY2(refusal(text, byte).contains("not a number"), text);
        QVERIFY(refusal("%12", byte).contains("not a number"));
        QVERIFY(refusal("$", byte).contains("not a number"));
        QVERIFY(refusal(" ", byte).contains("Type a value"));
        for (const char* text : {"nan", "1e999", "x"})
            QVERIFY2(refusal(text, real).contains("not a number"), text);
    }

    void pokesOnlyTheBytesOfAField() {
        const Poke poke = pokeFor({2, 100, 4}, 0x11223344, {10, 2}, 3);
        QCOMPARE(poke.space, 2U);
        QCOMPARE(poke.address, 102U);
        QCOMPARE(test::toHex(poke.bytes), "3f");
        QCOMPARE(test::toHex(pokeFor({0, 0, 8}, 1, real, std::bit_cast<std::uint64_t>(1.0)).bytes), "3ff0000000000000");
    }
};

VT_TEST(ValueTextTest)

} // namespace vt

#include "value_text_test.moc"
