#include "core/source/hex_records.h"
#include "core/vtree/eeprom/intel_hex.h"
#include "tests/support/images.h"
#include "tests/support/test.h"

#include <QProcess>

#include <random>

using namespace vt;
using namespace vt::test;
using namespace vt::vtree::eeprom;

namespace {

Image noisyImage(std::size_t size) {
    Bytes bytes(size);
    std::ranges::generate(bytes, [random = std::mt19937(1)]() mutable { return std::uint8_t(random()); });
    return Image(bytes);
}

/// Its warnings count as failures too.
bool runSrecCat(const ImageFolder& folder, const QString& arguments) {
    QProcess process;
    process.setWorkingDirectory(folder.path());
    process.start("srec_cat", arguments.split(' '));
    return process.waitForFinished() && process.exitCode() == 0 && process.readAllStandardError().isEmpty();
}

} // namespace

class IntelHexTest : public QObject {
    Q_OBJECT
private slots:
    void writesRecords() { QCOMPARE(toIntelHex(Image(Bytes{1, 2, 0xFF})), ":030000000102FFFB\r\n:00000001FF\r\n"); }

    void srecCatReadsOurs() {
        for (const Image& image : {noisyImage(65536), noisyImage(1001), version1Image()}) {
            const ImageFolder folder;
            folder.write("in.hex", toIntelHex(image));
            QVERIFY(runSrecCat(folder, "in.hex -intel -o out.bin -binary"));
            QVERIFY(folder.read("out.bin") == image.bytes());
        }
    }

    void weReadSrecCats_data() {
        QTest::addColumn<QString>("arguments");
        QTest::newRow("linear") << "-o out.hex -intel";
        QTest::newRow("segmented") << "-o out.hex -intel -address-length=3";
        QTest::newRow("long records") << "-o out.hex -intel -address-length=2 -output_block_size=255";
        QTest::newRow("entry point") << "-execution-start-address=0x800 -o out.hex -intel";
        QTest::newRow("erased bytes left out") << "-unfill 0xFF 1 -o out.hex -intel";
    }
    void weReadSrecCats() {
        QFETCH(QString, arguments);
        for (const Image& image : {noisyImage(65536), version1Image(), Image::blank()}) {
            const ImageFolder folder;
            folder.write("in.bin", image.bytes());
            QVERIFY(runSrecCat(folder, "in.bin -binary " + arguments));
            QVERIFY(readIntelHex(folder.path("out.hex").toStdString()) == image);
        }
    }

    void takesTextAsPeopleSaveIt() {
        const Image image =
            fromIntelHex(asBytes("\xEF\xBB\xBF:020000020010ec\r\r :01000100aa54\t\n:00000001FF\x1A"), "a.hex");
        Bytes expected(32768, 0xFF);
        expected[0x101] = 0xAA;
        QVERIFY(image.bytes() == expected);
    }

    void toleratesWhatSrecCatDoes_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("warning");
        const QByteArray data = ":020000001234B8\n";
        const QByteArray end = ":00000001FF\n";
        QTest::newRow("old end") << data + ":0000000000\n"
                                 << "";
        QTest::newRow("comments") << "; one\n# two\n" + data + "// three\n" + end << "";
        QTest::newRow("text after the end") << data + end + "chip 24C256\n"
                                            << "";
        QTest::newRow("padding") << data + end + QByteArray(9, '\0') << "";
        QTest::newRow("leader") << QByteArray(9, '\0') + '\n' + data + end << "";
        QTest::newRow("rest of a sector") << data + end + "\x1A\x01\xE5\xE5"
                                          << "";
        QTest::newRow("entry in the end record") << data + ":00010001FE\n"
                                                 << "";
        QTest::newRow("repeated") << data + data + end << "";
        QTest::newRow("lost colon") << data + "0100020055A8\n" + end << "a.hex:2: warning: lines that do not start";
        QTest::newRow("cut short") << data << "a.hex: warning: the end-of-file record is missing";
        QTest::newRow("after the end") << data + end + ":0100020055A8\n"
                                       << "a.hex:3: warning: records after";
    }
    void toleratesWhatSrecCatDoes() {
        QFETCH(QByteArray, text);
        QFETCH(QString, warning);
        const ImageFolder folder;
        folder.write("in.hex", text.toStdString());
        runSrecCat(folder, "in.hex -intel -fill 0xFF 0 0x8000 -o out.bin -binary");
        std::string warnings;
        QVERIFY(fromIntelHex(asBytes(text.toStdString()), "a.hex", &warnings).bytes() == folder.read("out.bin"));
        QVERIFY2(warnings.starts_with(warning.toStdString()) && warnings.empty() == warning.isEmpty(),
                 warnings.c_str());
    }

    void addressesWrapWithinASegment() {
        const ImageFolder folder;
        folder.write("in.hex", ":020000020000FC\n:02FFFF0061623D\n:00000001FF\n");
        QVERIFY(runSrecCat(folder, "-disable-sequence-warnings in.hex -intel -fill 0xFF 0 0x10000 -o out.bin -binary"));
        QVERIFY(fromIntelHex(folder.read("in.hex"), "in.hex").bytes() == folder.read("out.bin"));
    }

    void codeBeyond64KiBGetsAddressRecords() {
        Bytes code(200'000, 0x90);
        code.back() = 0xC3;
        const ImageFolder folder;
        folder.write("in.hex", toHexRecords(code));
        QVERIFY(runSrecCat(folder, "in.hex -intel -o out.bin -binary") && folder.read("out.bin") == code);
        QVERIFY(HexRecords(folder.read("in.hex"), "in.hex").bytesFrom(0, code.size(), 0) == code);
    }

    void namesTheCauseAndTheLine_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        QTest::newRow("checksum") << "\n:0100000001FF"
                                  << "a.hex:2: the checksum is FF, but the bytes give FE";
        QTest::newRow("colon") << "S00600004844521B"
                               << "a.hex:1: an Intel HEX record starts with ':'";
        QTest::newRow("digit") << ":01000000G1FE"
                               << "a.hex:1: 'G' is not a hex digit";
        QTest::newRow("short") << ":0200000001FE"
                               << "a.hex:1: the record has 12 digits, but its length calls for 14";
        QTest::newRow("bare colon") << ":"
                                    << "a.hex:1: the record has 0 digits";
        QTest::newRow("type") << ":00000006FA"
                              << "a.hex:1: 06 is not a record type";
        QTest::newRow("base") << ":0100000400FB"
                              << "a.hex:1: an address record holds 2 bytes";
        QTest::newRow("high") << ":020000040001F9\n:0100000001FE"
                              << "a.hex:2: address 10000 is beyond";
        QTest::newRow("across the end") << ":02FFFF000102FD"
                                        << "a.hex:1: address 10000 is beyond";
        QTest::newRow("conflict") << ":0100000001FE\n:0100000002FD"
                                  << "a.hex:2: address 0000 was already given";
        QTest::newRow("no data") << ":00000001FF"
                                 << "a.hex: the file holds no data";
        QTest::newRow("newer") << ":050000005654465302B6\n:00000001FF"
                               << "a.hex: image format version 2";
    }
    void namesTheCauseAndTheLine() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        QCOMPARE(errorOf([&] { fromIntelHex(asBytes(text.toStdString()), "a.hex"); }).left(message.size()), message);
    }
};

VT_TEST(IntelHexTest)
#include "intel_hex_test.moc"
