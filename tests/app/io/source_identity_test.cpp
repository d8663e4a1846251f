#include "app/io/source_identity.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test.h"

#include <QHostAddress>
#include <QRandomGenerator>

#include <future>
#include <set>

class SourceIdentityTest : public QObject {
    Q_OBJECT

    vt::SourceIdentity identity(int universe = 1) const { return {QHostAddress::LocalHost, port_, universe}; }
    QString idNow(int universe = 1) const { return vt::test::toHex(identity(universe).id()); }

    static constexpr const char* file = "vtree/sacn.json";
    /// Nothing is sent there. It keeps two runs of this test from being each other's rivals.
    std::uint16_t port_ = std::uint16_t(QRandomGenerator::global()->generate());
    QByteArray dataHome_ = qgetenv("XDG_DATA_HOME");
    std::unique_ptr<vt::test::ScratchFolder> folder_;

private slots:
    void init() {
        folder_ = std::make_unique<vt::test::ScratchFolder>();
        qputenv("XDG_DATA_HOME", folder_->path().toLocal8Bit());
    }
    void cleanup() { qputenv("XDG_DATA_HOME", dataHome_); }

    void lastsAsLongAsItsFile() {
        const QString first = idNow();
        QCOMPARE(idNow(), first);
        QCOMPARE(idNow(2), first);
        QVERIFY(QFile::remove(folder_->filePath(file)));
        QVERIFY(idNow() != first);
    }

    void opensVersion1() {
        QDir(folder_->path()).mkdir("vtree");
        QVERIFY(QFile::copy(vt::test::projectPath("tests/data/sacn-v1.json").c_str(), folder_->filePath(file)));
        QCOMPARE(idNow(), "3f6c1d528a474b099e215d70c4a8b613");
    }

    void lastsWithoutAUsableFile_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("content");
        QTest::newRow("the folder cannot be made") << "vtree" << QByteArray("in the way");
        QTest::newRow("damaged") << file << QByteArray("{");
        QTest::newRow("no UUID") << file << QByteArray(R"({"version": 1, "cid": 7})");
        QTest::newRow("newer") << file << QByteArray(R"({"version": 2})");
    }
    void lastsWithoutAUsableFile() {
        QFETCH(const QString, name);
        QFETCH(const QByteArray, content);
        folder_->write(name, content);
        const QString first = idNow();
        QVERIFY(first != QString(32, '0'));
        QCOMPARE(idNow(), first);
        QCOMPARE(folder_->read(name), content);
    }

    void aRivalStreamGetsALastingOneOfItsOwn() {
        const vt::SourceIdentity first = identity();
        const QString rival = idNow();
        QVERIFY(rival != vt::test::toHex(first.id()));
        QCOMPARE(idNow(), rival);
        QCOMPARE(idNow(2), vt::test::toHex(first.id()));
    }

    void firstStartsAtOnceAgree() {
        std::vector<std::future<QString>> starts;
        for (int universe = 1; universe <= 8; ++universe)
            starts.push_back(std::async(std::launch::async, [this, universe] { return idNow(universe); }));
        std::set<QString> ids;
        for (auto& start : starts)
            ids.insert(start.get());
        QCOMPARE(ids, std::set{idNow()});
    }
};

VT_TEST(SourceIdentityTest)
#include "source_identity_test.moc"
