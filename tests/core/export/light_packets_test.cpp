#include "core/export/light_packets.h"
#include "core/source/error.h"
#include "tests/support/test.h"

class LightPacketsTest : public QObject {
    Q_OBJECT

    static vt::LightFrame frameAt(int universe, int firstChannel) {
        return {.source = {0xAA, 0xBB}, .address = {universe, firstChannel}, .levels = {1, 2, 3, 4, 5, 6, 7, 255}};
    }

    static QString universeFrom(int firstChannel) {
        return (QString("00").repeated(firstChannel - 1) + "01020304050607ff").leftJustified(1024, '0');
    }

private slots:
    void artDmxByteForByte() {
        const QString header = "4172742d4e657400"
                               "0050"
                               "000e"
                               "01"
                               "00"
                               "3412"
                               "0200";
        QCOMPARE(vt::test::toHex(vt::artNet.packet(frameAt(0x1234, 1))), header + universeFrom(1));
    }

    void theUniverseIsAlwaysWhole() {
        for (const int first : {2, 504, 505}) {
            QCOMPARE(vt::test::toHex(vt::artNet.packet(frameAt(1, first))).mid(2 * 16), "0200" + universeFrom(first));
            QCOMPARE(vt::test::toHex(vt::sacn.packet(frameAt(1, first))).mid(2 * 123), "020100" + universeFrom(first));
        }
    }

    void sequenceNumbersWrap() {
        vt::LightFrame frame = frameAt(1, 1);
        for (const auto [number, artNet, sacn] : {std::array{254, 255, 254}, {255, 1, 255}, {256, 2, 0}}) {
            frame.number = std::uint64_t(number);
            QCOMPARE(int{vt::artNet.packet(frame)[12]}, artNet);
            QCOMPARE(int{vt::sacn.packet(frame)[111]}, sacn);
        }
    }

    void sacnByteForByte() {
        vt::LightFrame frame = frameAt(0x1234, 1);
        frame.endsStream = true;
        const QString root = "00100000"
                             "4153432d45312e3137000000"
                             "726e00000004"
                             "aabb" +
                             QString(28, '0');
        const QString framing = "725800000002"
                                "7654726565" +
                                QString(118, '0') +
                                "64"
                                "0000"
                                "00"
                                "40"
                                "1234";
        QCOMPARE(vt::test::toHex(vt::sacn.packet(frame)), root + framing +
                                                              "720b02a1000000010201"
                                                              "00" +
                                                              universeFrom(1));
    }

    void addressesAreChecked() {
        vt::artNet.check({0, 1});
        vt::sacn.check({63999, 505});
        QVERIFY_THROWS_EXCEPTION(vt::Error, vt::artNet.check({32768, 1}));
        QVERIFY_THROWS_EXCEPTION(vt::Error, vt::sacn.check({0, 1}));
        QVERIFY_THROWS_EXCEPTION(vt::Error, vt::sacn.check({1, 0}));
        QVERIFY_THROWS_EXCEPTION(vt::Error, vt::sacn.check({1, 506}));
    }
};

VT_TEST(LightPacketsTest)
#include "light_packets_test.moc"
