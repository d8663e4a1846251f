#include "app/ide/images/linked_image.h"
#include "core/source/files.h"
#include "core/targets.h"
#include "tests/support/test.h"

using namespace vt;

class ImageExamplesTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Machine> machine_;

    static std::string pathOf(const std::string& name) {
        return test::projectPath("resources/examples/" + name + '/' + name + ".eep");
    }
    void boot(const std::string& name) {
        machine_ = findTarget("vtree")->powerOn({{}, {}, eeprom::readImage(pathOf(name)).bytes(), {}});
    }

    Levels lightsAt(Micros milliseconds) {
        Probes probes;
        machine_->run({never, milliseconds * 1000}, probes);
        return machine_->lights();
    }

    std::string runningFile() const {
        for (const CodeRegion& region : machine_->codeRegions()) {
            if (region.contains(machine_->pc()))
                return region.name;
        }
        return {};
    }

private slots:
    void eachImageIsWhatItsSourcesAssembleTo() {
        for (const std::string name : {"installation", "player"}) {
            LinkedImage example{eeprom::readImage(pathOf(name)),
                                decodeLinks(readFile(pathOf(name) + linksSuffix, 4096), pathOf(name))};
            QVERIFY(example.image.check().empty());
            QCOMPARE(example.links.size(), example.image.files().size());
            for (const auto& [file, link] : example.links) {
                const Build build = Build::of(link.recipe, {});
                QVERIFY2(example.update({build}).empty(), "open the image, choose Update Image and save it");
                QCOMPARE(build.content.warnings, "");
            }
        }
    }

    void theInstallationTakesTurnsBetweenItsShows() {
        boot("installation");
        QStringList shows;
        std::vector<long> heads;
        int allLit = 0;
        for (Micros time = 10; time < 26'000; time += 10) {
            const Levels lights = lightsAt(time);
            const QString file = QString::fromStdString(runningFile());
            if (file != "os" && (shows.isEmpty() || shows.back() != file))
                shows << file;
            const long head = std::ranges::max_element(lights) - lights.begin();
            if (file == "comet" && (heads.empty() || heads.back() != head))
                heads.push_back(head);
            allLit += file == "aurora" && std::ranges::min(lights) >= 12 && std::ranges::max(lights) > 128 ? 1 : 0;
        }
        QCOMPARE(shows, (QStringList{"aurora", "comet", "aurora", "comet"}));
        // Two auroras, each at full brightness for five seconds.
        QVERIFY(allLit >= 1000);
        heads.resize(16);
        QCOMPARE(heads, (std::vector<long>{0, 1, 2, 3, 4, 5, 6, 7, 6, 5, 4, 3, 2, 1, 0, 1}));
    }

    void thePlayerShowsEverySceneOfItsScoreAndRepeats() {
        boot("player");
        const eeprom::Image image = eeprom::readImage(pathOf("player"));
        const Bytes score = image.extract(image.require("score").slot);
        QCOMPARE(score.size(), 140U);
        std::size_t scenes = 0;
        for (Micros time = 0; time < 18'000; time += 10) {
            if (std::ranges::equal(lightsAt(time), ByteView(score).subspan(scenes % 14 * 10 + 2, 8)))
                ++scenes;
        }
        QVERIFY2(scenes >= 28, qPrintable(QString::number(scenes)));
        QCOMPARE(machine_->halt(), Halt::None);
    }
};

VT_TEST(ImageExamplesTest)
#include "image_examples_test.moc"
