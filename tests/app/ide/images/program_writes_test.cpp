#include "core/targets.h"
#include "tests/app/ide/images/image_bench.h"

#include <QAction>

using namespace vt;
using namespace vt::test;

namespace {

/// Runs a lone program on the image, and reports to it as the window does.
class LoneRun {
public:
    LoneRun(const ImageDocument& image, const std::string& source) : writes_(image.writes()) {
        const Target& target = *findTarget("vtree");
        machine_ = target.powerOn({assembleText(target, source).bytes, "lone", image.image().bytes(), {}});
        writes_.beginRun(machine_->peek(storage().range));
    }

    void runUntil(Micros time) {
        Probes probes;
        machine_->run({never, time}, probes);
        writes_.show(machine_->peek(storage().range), storage(), machine_->time());
    }

private:
    Storage storage() const { return machine_->storage().value_or(Storage{}); }

    LiveWrites& writes_;
    std::unique_ptr<Machine> machine_;
};

/// Writes 11 and 22 into LOG, changes its own code, and a second later writes 33 over the first byte.
constexpr auto logger = " OPEN #2,\"LOG\"\n MOVE ~bw,#$11\n MOVE ~bw,#$22\n MOVE {P:#0},#0\n"
                        " WAIT #100\n SEEK #0\n MOVE ~bw,#$33\n END\n";

} // namespace

class ProgramWritesTest : public QObject {
    Q_OBJECT

    std::unique_ptr<ImageBench> ide_;
    eeprom::Image original_ = eeprom::Image::blank();

    QString shownAt(std::uint32_t address) const {
        return toHex(ByteView(ide_->hex()->bytes().bytes).subspan(address, 3));
    }

private slots:
    void initTestCase() {
        original_.add("FIRST", eeprom::FileType::Data, Bytes(10, 0xAA));
        original_.add("LOG", eeprom::FileType::Data, Bytes(3, 0));
    }
    void init() {
        ide_ = std::make_unique<ImageBench>();
        QVERIFY(ide_->open(ide_->folder.write("a.eep", original_.bytes())));
    }
    void cleanup() { ide_.reset(); }

    void showLiveAndReachTheFileOnlyWhenKept() {
        LoneRun run(ide_->document(), logger);
        run.runUntil(0);
        QVERIFY(ide_->hex()->bytes().bytes == original_.bytes() && ide_->notice("imageWrites").isEmpty());
        run.runUntil(500'000);
        QCOMPARE(shownAt(0x840), "112200");
        QCOMPARE(ide_->hex()->describe(0x842), "0842 · LOG+0002 · file position · writes to this page: 2");
        QVERIFY(ide_->notice("imageWrites").contains("changed 2 bytes") && !ide_->document().isModified());
        QVERIFY(ide_->save() && ide_->folder.read("a.eep") == original_.bytes());

        QVERIFY(ide_->trigger("imageKeepWrites") && ide_->notice("imageWrites").isEmpty());
        run.runUntil(2'000'000);
        QCOMPARE(shownAt(0x840), "332200");
        QVERIFY(ide_->trigger("imageKeepWrites") && ide_->save());
        eeprom::Image expected = original_;
        expected.write(0x840, Bytes{0x33, 0x22});
        QVERIFY(ide_->folder.read("a.eep") == expected.bytes());
    }

    void followTheirFileAndGiveWayToEdits() {
        LoneRun(ide_->document(), logger).runUntil(500'000);
        ide_->clickCell(0);
        QVERIFY(ide_->trigger("imageRemove") && ide_->trigger("imageCompact"));
        QCOMPARE(shownAt(0x800) + shownAt(0x840), "112200ffffff");
        ide_->typeHex(0x800, "00");
        QVERIFY(ide_->trigger("imageKeepWrites"));
        QCOMPARE(toHex(ide_->image().extract(1)), "002200");
    }

    void lastUntilTheNextRunOrAreDiscarded() {
        LoneRun(ide_->document(), logger).runUntil(2'000'000);
        QCOMPARE(shownAt(0x840), "332200");
        LoneRun next(ide_->document(), logger);
        QCOMPARE(shownAt(0x840), "000000");
        next.runUntil(500'000);
        QVERIFY(ide_->trigger("imageDiscardWrites"));
        next.runUntil(2'000'000);
        QCOMPARE(shownAt(0x840), "330000");
    }

    void aShowThatWouldWearTheChipOutGetsOneWarning() {
        LoneRun run(ide_->document(), "top: INC {E:#$841}\n WAIT #100\n JMP top\n");
        for (const Micros seconds : {10U, 100U, 200U})
            run.runUntil(seconds * 1'000'000);
        // A million writes at one a second.
        QVERIFY(ide_->notice("imageWrites").contains("page at 0840 reaches its million writes in about 12 days"));
        QCOMPARE(ide_->messages.filter("wear out").size(), 1);
    }
};

VT_TEST(ProgramWritesTest)
#include "program_writes_test.moc"
