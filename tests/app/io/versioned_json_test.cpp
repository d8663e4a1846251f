#include "app/io/versioned_json.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

namespace vt {

class VersionedJsonTest : public QObject {
    Q_OBJECT

    using State = VersionedJson::State;

    static VersionedJson parse(std::string_view text) { return parseVersionedJson(asBytes(text), 2); }
    static std::string complaintAbout(const VersionedJson& json) {
        try {
            json.require("a.json");
            return {};
        } catch (const Error& error) {
            return error.what();
        }
    }

private slots:
    void readsEveryVersionUpToTheNewest() {
        for (const int version : {1, 2}) {
            const VersionedJson json = parseVersionedJson(versionedJsonText({{"name", "shöw"}}, version), 2);
            QVERIFY(json.isUsable() && complaintAbout(json).empty());
            QCOMPARE(json.version, version);
            QCOMPARE(json.root["name"].toString(), "shöw");
        }
    }

    void aNewerVersionIsNamedAndNotRead() {
        const VersionedJson json = parse(R"({"version": 3, "name": "x"})");
        QVERIFY(json.state == State::Newer && json.root.isEmpty());
        QCOMPARE(complaintAbout(json), "a.json has format version 3, which is newer than this release");
        QVERIFY(parse(R"({"version": 1e30})").state == State::Newer);
    }

    void anythingElseIsDamaged() {
        for (const char* text : {"", "\xff{", "[]", "{}", R"({"version": 1)", R"({"version": 0})", R"({"version": -1})",
                                 R"({"version": 1.5})", R"({"version": "1"})"}) {
            QVERIFY2(parse(text).state == State::Damaged, text);
            QCOMPARE(complaintAbout(parse(text)), "a.json is damaged");
        }
    }

    void tellsAMissingFileFromAnUnreadableOne() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("ä.json");
        QVERIFY(readVersionedJson(path, 1).state == State::Missing);
        QVERIFY(readVersionedJson(folder.path(), 1).state == State::Damaged);
        writeFile(path.toStdString(), versionedJsonText({}, 1));
        QVERIFY(readVersionedJson(path, 1).isUsable());
        QVERIFY(QFile::resize(path, (qint64{1} << 30) + 1));
        QVERIFY(readVersionedJson(path, 1).state == State::Damaged);
    }
};

VT_TEST(VersionedJsonTest)

} // namespace vt

#include "versioned_json_test.moc"
