// The expected results follow the tables of Intel's instruction set reference.
#include "tests/core/companion/session.h"

#include <cmath>
#include <numbers>

namespace vt::test {

class X87Test : public QObject {
    Q_OBJECT

    static constexpr double inf = std::numeric_limits<double>::infinity();
    static constexpr double nan = std::numeric_limits<double>::quiet_NaN();
    static constexpr double pi = std::numbers::pi;
    enum Status : int { IE = 1, DE = 2, ZE = 4, OE = 8, UE = 16, PE = 32, SF = 64 };
    enum Code : int { C0 = 0x100, C1 = 0x200, C2 = 0x400, C3 = 0x4000 };

    /// Code that pushes the values, so that the first is in st0.
    static QString load(const QList<double>& stack) {
        QString code;
        for (const double value : stack) {
            const auto bits = std::bit_cast<quint64>(value);
            code.prepend(QString("68 hl %1 68 hl %2 dd 04 24 58 58 ").arg(bits >> 32, 0, 16).arg(quint32(bits), 0, 16));
        }
        return code;
    }

    static bool isSame(double a, double b) {
        if (std::isnan(a) || std::isnan(b))
            return std::isnan(a) && std::isnan(b);
        return std::signbit(a) == std::signbit(b) && (a == b || std::abs(a / b - 1) < 1e-15);
    }

    static void addCases(const char* name, const QString& code,
                         std::initializer_list<std::tuple<QList<double>, QList<double>, int>> cases) {
        int number = 0;
        for (const auto& [before, after, status] : cases)
            QTest::addRow("%s %d", name, ++number) << load(before) + code << after << status;
    }

    static void addTrigonometry() {
        const QList<double> full(8, 1.0);
        addCases("fsin", "d9 fe",
                 {{{1}, {0.8414709848078965}, PE},
                  {{-4}, {0.7568024953079282}, PE},
                  {{-0.0}, {-0.0}, 0},
                  {{inf}, {nan}, IE},
                  {{nan}, {nan}, 0},
                  {{0x1p63}, {0x1p63}, C2},
                  {{}, {nan}, IE | SF}});
        addCases("fsin has a pi of 66 bits", "d9 eb d9 fe", {{{}, {-0x1p-64}, PE}});
        addCases("fsin clears C2", "d9 fe d9 ee d9 fe", {{{0x1p63}, {0, 0x1p63}, 0}});
        addCases("fcos", "d9 ff",
                 {{{2}, {-0.4161468365471424}, PE}, {{-0.0}, {1}, 0}, {{-inf}, {nan}, IE}, {{-1e19}, {-1e19}, C2}});
        addCases("fsincos", "d9 fb",
                 {{{5, 9}, {0.28366218546322625, -0.9589242746631385, 9}, PE},
                  {{0}, {1, 0}, 0},
                  {{inf}, {nan, nan}, IE},
                  {{1e19}, {1e19}, C2},
                  {{}, {nan, nan}, IE | SF},
                  {full, {nan, nan, 1, 1, 1, 1, 1, 1}, IE | SF | C1}});
        addCases("fptan", "d9 f2",
                 {{{1}, {1, 1.5574077246549023}, PE},
                  {{-0.0}, {1, -0.0}, 0},
                  {{inf}, {nan, nan}, IE},
                  {{1e19}, {1e19}, C2}});
        addCases("fpatan", "d9 f3",
                 {{{1, 1, 9}, {pi / 4, 9}, PE},
                  {{-1, -1}, {-0.75 * pi}, PE},
                  {{0, 0}, {0}, 0},
                  {{-0.0, -0.0}, {-pi}, PE},
                  {{0, -3}, {-pi / 2}, PE},
                  {{-inf, inf}, {0.75 * pi}, PE},
                  {{inf, -3}, {-0.0}, 0},
                  {{1}, {nan}, IE | SF}});
    }

    static void addLogarithms() {
        addCases("fyl2x", "d9 f1",
                 {{{10, 2, 9}, {6.643856189774724, 9}, PE},
                  {{1, -2}, {-0.0}, 0},
                  {{0, 2}, {-inf}, ZE},
                  {{-0.0, -2}, {inf}, ZE},
                  {{0, inf}, {-inf}, 0},
                  {{0, 0}, {nan}, IE},
                  {{-1, 2}, {nan}, IE},
                  {{1, inf}, {nan}, IE},
                  {{inf, 0}, {nan}, IE},
                  {{-1, nan}, {nan}, 0}});
        addCases("fyl2xp1", "d9 f9",
                 {{{0.25, 2}, {0.6438561897747247}, PE},
                  {{1e-30, 1}, {1.4426950408889634e-30}, PE},
                  {{-0.0, 2}, {-0.0}, 0},
                  {{0, inf}, {nan}, IE}});
        addCases("f2xm1", "d9 f0",
                 {{{0.5}, {0.41421356237309503}, PE},
                  {{1e-30}, {6.931471805599453e-31}, PE},
                  {{-1}, {-0.5}, PE},
                  {{-0.0}, {-0.0}, 0},
                  {{-inf}, {-1}, 0},
                  {{inf}, {inf}, 0}});
    }

    static void addScaling() {
        addCases("fscale", "d9 fd",
                 {{{3, 2.9}, {12, 2.9}, 0},
                  {{3, -1.9}, {1.5, -1.9}, 0},
                  {{-1, 1e30}, {-inf, 1e30}, OE | PE},
                  {{1, -20000}, {0, -20000}, UE | PE},
                  {{-3, -inf}, {-0.0, -inf}, 0},
                  {{0, inf}, {nan, inf}, IE},
                  {{inf, -inf}, {nan, -inf}, IE}});
        addCases("fxtract", "d9 f4",
                 {{{-12}, {-1.5, 3}, 0}, {{-0.0}, {-0.0, -inf}, ZE}, {{-inf}, {-inf, inf}, 0}, {{nan}, {nan, nan}, 0}});
        addCases("fxtract of a denormal", "d9 fd d9 f4", {{{1, -16400}, {1, -16400, -16400}, DE}});
        addCases("fprem", "d9 f8",
                 {{{11, 7}, {4, 7}, C1},
                  {{-20, 3}, {-2, 3}, C0 | C3},
                  {{-24, 3}, {-0.0, 3}, 0},
                  {{5, inf}, {5, inf}, 0},
                  {{5, 0}, {nan, 0}, IE},
                  {{inf, 5}, {nan, 5}, IE},
                  {{0x1p100, 1}, {0, 1}, C2}});
        addCases("fprem until it is done", "( d9 f8 df e0 9e 7a r )", {{{0x1p1000, 7}, {2, 7}, C3}});
        addCases("fprem1", "d9 f5",
                 {{{11, 7}, {-3, 7}, C3},
                  {{5, 2}, {1, 2}, C3},
                  {{7, 2}, {-1, 2}, C0},
                  {{-15, -2}, {1, -2}, 0},
                  {{5, 0}, {nan, 0}, IE}});
    }

    static void addConditionCodes() {
        constexpr int unordered = C0 | C2 | C3;
        for (const char* code : {"d8 d1", "d9 e4"})
            addCases(code, code, {{{nan, 1}, {nan, 1}, IE | unordered}});
        addCases("fcompp", "de d9", {{{1, nan}, {}, IE | unordered}, {{1, 2}, {}, C0}});
        addCases("fucompp", "da e9", {{{1, nan}, {}, unordered}});
        addCases("fcomi", "db f1", {{{1, nan}, {1, nan}, IE}});
        addCases("fucomi", "db e9", {{{1, nan}, {1, nan}, 0}});
        // Each follows an fprem that sets C1.
        addCases("fld1 clears C1", "d9 f8 d9 e8", {{{11, 7}, {1, 4, 7}, 0}});
        addCases("faddp clears C1", "d9 f8 de c1", {{{11, 7}, {11}, 0}});
        addCases("fbstp clears C1", "d9 f8 df 35 hl 480000", {{{11, 7}, {7}, 0}});
        addCases("fnstsw keeps C1", "d9 f8 9b df e0", {{{11, 7}, {4, 7}, C1}});
    }

private slots:
    void results_data() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QList<double>>("stack");
        QTest::addColumn<int>("status");
        addTrigonometry();
        addLogarithms();
        addScaling();
        addConditionCodes();
        addCases("ffreep", "df c0", {{{1, 2}, {2}, 0}});
        addCases("fnsave empties the unit", "dd 35 hl 480000", {{{1, 2}, {}, 0}});
        addCases("frstor", "d9 f1 dd 35 hl 480000 d9 e8 dd 25 hl 480000", {{{0, 1, 7}, {-inf, 7}, ZE}});
        addCases("16-bit frstor", "66 dd 35 hl 480000 66 dd 25 hl 480000", {{{3, 7}, {3, 7}, 0}});
        addCases("fldenv", "d9 35 hl 480000 d9 ee d9 f4 d9 25 hl 480000", {{{3, 7}, {3, 7}, 0}});
    }
    void results() {
        QFETCH(const QString, source);
        QFETCH(const QList<double>, stack);
        Session session("roc", source);
        QVERIFY2(session.finish() == Halt::End, qPrintable(session.explanation()));
        for (qsizetype index = 0; index < 8; ++index) {
            const double value = session.value(QString("st%1").arg(index));
            QVERIFY2(isSame(value, stack.value(index, nan)), qPrintable(QString("st%1 is %2").arg(index).arg(value)));
        }
        QTEST(int(session.value("fsw")) & ~0x3800, "status");
    }

    void anEmptyRegisterGivesTheIndefinite() {
        for (const QString& code : {QString("d9 e0"), QString("d9 e1"), load({nan}) + "d8 c1"}) {
            Session session("roc", code + " d9 1d hl 480000");
            QCOMPARE(session.finish(), Halt::End);
            QCOMPARE(session.value("dword[0x480000]"), 0xFFC00000);
        }
    }

    void theEnvironmentTellsWhereTheLastInstructionWas() {
        Session session("roc", "d9 ee d9 05 hl 400000 9b d9 35 hl 480000");
        QCOMPARE(session.finish(), Halt::End);
        const std::array<double, 7> fields = {0xFFFF037F, 0xFFFF3000, 0xFFFF4FFF, 0x400002,
                                              0x0105001B, 0x400000,   0xFFFF0023};
        for (std::size_t index = 0; index < fields.size(); ++index)
            QCOMPARE(session.value(QString("dword[0x480000 + %1]").arg(4 * index)), fields[index]);
    }
};

VT_TEST(X87Test)

} // namespace vt::test

#include "x87_test.moc"
