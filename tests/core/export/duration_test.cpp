#include "core/export/duration.h"
#include "core/source/error.h"
#include "tests/support/test.h"

class DurationTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryUnitExactly() {
        const std::pair<const char*, vt::Micros> cases[] = {{"0", 0},
                                                            {"7us", 7},
                                                            {"250ms", 250'000},
                                                            {"90s", 90'000'000},
                                                            {"5m", 300'000'000},
                                                            {"8h", 28'800'000'000},
                                                            {"1.001s", 1'001'000},
                                                            {".5s", 500'000},
                                                            {"0.1h", 360'000'000},
                                                            {"0.0000019s", 1},
                                                            {" 1H 30 min ", 5'400'000'000}};
        for (const auto& [text, micros] : cases)
            QCOMPARE(vt::parseDuration(text), micros);
    }

    void refusesAnythingElse() {
        for (const char* text : {"", "90", "s", ".s", "-1s", "1d", "1s2", "1,5s", "1e3s", "1000001h",
                                 "18446744073709551617us", "999999h999999h"})
            QVERIFY_THROWS_EXCEPTION(vt::Error, vt::parseDuration(text));
    }

    void clockTimeIsCutAndShowsHoursOnlyWhenItHasThem() {
        QCOMPARE(vt::formatClockTime(12'340'000, 3), "00:12.340");
        QCOMPARE(vt::formatClockTime(3'599'999'999, 1), "59:59.9");
        QCOMPARE(vt::formatClockTime(3'600'000'000, 0), "1:00:00");
        QCOMPARE(vt::formatClockTime(363'723'000'004, 6), "101:02:03.000004");
    }

    void writesWhatItReads() {
        for (const char* text : {"0s", "0.000001s", "10s", "1m", "1m30.25s", "8h", "25h0.5s", "1000000h"})
            QCOMPARE(vt::formatDuration(vt::parseDuration(text)).c_str(), text);
    }
};

VT_TEST(DurationTest)
#include "duration_test.moc"
