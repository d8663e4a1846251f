#include "app/ide/breakpoints/breakpoint_file.h"
#include "app/ide/breakpoints/breakpoint_store.h"
#include "core/source/files.h"
#include "tests/support/test.h"

#include <QFileInfo>
#include <QSignalSpy>
#include <QTemporaryDir>

namespace vt {

class BreakpointStoreTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> folder_;
    QString file_;
    std::string show_;
    std::string other_;

    std::string create(const QString& name, std::string_view text = {}) const {
        std::string path = folder_->filePath(name).toStdString();
        writeFile(path, asBytes(text));
        return path;
    }
    static QString lines(const BreakpointStore& store) {
        QStringList places;
        for (const Breakpoint& breakpoint : store.all())
            places.append(QFileInfo(breakpoint.path.c_str()).baseName() + ':' + QString::number(breakpoint.line));
        return places.join(' ');
    }
    QString remembered() const { return lines(BreakpointStore(file_)); }
    void remember(const std::vector<int>& lines, const std::vector<std::string>& watches = {}) const {
        BreakpointStore store(file_);
        for (const int line : lines)
            store.toggle(show_, line);
        store.setWatches(show_, watches);
    }
    void setCondition(BreakpointStore& store, int line, const std::string& condition) const {
        Breakpoint edited = *store.at(show_, line);
        edited.condition = condition;
        store.update(edited);
    }
    static RememberedFile versionOne() {
        return readBreakpointFile(test::projectPath("tests/data/breakpoints-v1.json").c_str()).at("/shows/evening.q");
    }

private slots:
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        file_ = folder_->filePath("breakpoints.json");
        show_ = create("shöw.q");
        other_ = create("other.q");
    }

    void togglesAndNeverHoldsTwins() {
        BreakpointStore store(file_);
        const QSignalSpy changes(&store, &BreakpointStore::changed);
        store.toggle(show_, 3);
        store.toggle(other_, 3);
        store.toggle(show_, 3);
        QCOMPARE(lines(store), "other:3");
        Breakpoint write;
        write.kind = BreakKind::Write;
        write.subject = "n";
        QCOMPARE(store.add(write), 3);
        QCOMPARE(store.add(write), 3);
        QCOMPARE(changes.size(), 4);

        store.remove({3, 99});
        store.toggle(other_, 5);
        Breakpoint edited = *store.at(other_, 5);
        edited.line = 3;
        store.update(edited);
        QVERIFY(store.all() == std::vector({edited}));
    }

    void neighboursMoveWithoutMerging() {
        BreakpointStore store(file_);
        store.toggle(show_, 5);
        store.toggle(show_, 6);
        store.move(1, 6);
        store.move(2, 7);
        QCoreApplication::processEvents();
        QCOMPARE(lines(store), "shöw:6 shöw:7");

        Breakpoint conditional = store.all()[1];
        conditional.condition = "n";
        store.update(conditional);
        store.move(2, 6);
        QCoreApplication::processEvents();
        QCOMPARE(lines(store), "shöw:6 shöw:6");
        store.save();
        const BreakpointStore reloaded(file_);
        QCOMPARE(lines(reloaded), "shöw:6");
        QCOMPARE(reloaded.all()[0].condition, "n");
        store.toggle(show_, 6);
        QCOMPARE(lines(store), "");
    }

    void readsVersionOne() {
        const std::string path = "/shows/evening.q";
        const std::vector<Breakpoint> expected = {
            {0, BreakKind::Line, true, path, 14, "", 0, 0, 128, "count.w = 0", 3, ""},
            {0, BreakKind::Label, false, path, 0, "fade", 0, 0, 128, "", 0, "level {level}"},
            {0, BreakKind::Write, true, path, 0, "{E:#$0800}", 64, 0, 128, "", 0, ""},
            {0, BreakKind::Light, true, path, 0, "", 0, 7, 200, "", 0, ""}};
        QVERIFY(versionOne().breakpoints == expected);
        QVERIFY(versionOne().watches == std::vector<std::string>({"Intensity[#3]", "count.w"}));
    }

    void remembersEveryFieldInTheDataFolder() {
        std::vector<Breakpoint> before;
        {
            BreakpointStore store;
            for (Breakpoint& breakpoint : versionOne().breakpoints) {
                breakpoint.path = show_;
                store.add(breakpoint);
            }
            store.setWatches(show_, {"a", "b"});
            before = store.all();
        }
        const BreakpointStore store;
        QVERIFY(before.size() == 4 && store.all() == before);
        QVERIFY(store.watches(show_) == std::vector<std::string>({"a", "b"}) && store.watches(other_).empty());
    }

    void twoInstancesKeepEachOthersFiles() {
        BreakpointStore first(file_);
        BreakpointStore second(file_);
        first.toggle(show_, 1);
        second.toggle(other_, 2);
        QTRY_COMPARE(remembered(), "other:2 shöw:1");
        first.toggle(show_, 1);
        first.save();
        QCOMPARE(remembered(), "other:2");
    }

    void twoInstancesKeepEachOthersChangesToOneSource() {
        remember({1, 2, 3}, {"a", "b", "c"});
        BreakpointStore first(file_);
        BreakpointStore second(file_);
        first.toggle(show_, 1);
        first.toggle(show_, 4);
        setCondition(first, 3, "n");
        first.setWatches(show_, {"b", "c", "d"});
        first.save();
        second.toggle(show_, 2);
        second.toggle(show_, 5);
        second.setWatches(show_, {"a", "c", "e"});
        second.save();
        const BreakpointStore both(file_);
        QCOMPARE(lines(both), "shöw:3 shöw:4 shöw:5");
        QCOMPARE(both.at(show_, 3)->condition, "n");
        QVERIFY(both.watches(show_) == std::vector<std::string>({"c", "e", "d"}));

        first.toggle(show_, 6);
        first.save();
        QCOMPARE(remembered(), "shöw:3 shöw:4 shöw:5 shöw:6");
        QVERIFY(BreakpointStore(file_).watches(show_) == both.watches(show_));
    }

    void anInstanceThatChangesNothingWritesNothing() {
        remember({1}, {"a"});
        {
            BreakpointStore idle(file_);
            idle.toggle(show_, 2);
            idle.toggle(show_, 2);
            idle.setWatches(show_, {"a"});
            QVERIFY(QFile::remove(file_));
        }
        QVERIFY(!QFileInfo::exists(file_));
    }

    void aMoveUndoesNeitherARemovalNorAnEdit() {
        remember({10, 20});
        BreakpointStore first(file_);
        BreakpointStore second(file_);
        first.toggle(show_, 10);
        setCondition(first, 20, "n");
        first.save();
        for (const int shift : {1, 2}) {
            second.move(1, 10 + shift);
            second.move(2, 20 + shift);
            second.save();
        }
        QCOMPARE(remembered(), "shöw:22");
        QCOMPARE(BreakpointStore(file_).all()[0].condition, "n");

        setCondition(second, 12, "wanted after all");
        second.save();
        QCOMPARE(remembered(), "shöw:22 shöw:12");
    }

    void twoInstancesFollowOneEditOnce() {
        remember({5, 6, 7});
        BreakpointStore first(file_);
        BreakpointStore second(file_);
        for (BreakpointStore* store : {&first, &second}) {
            for (const int id : {3, 2, 1})
                store->move(id, id + 5);
            store->toggle(show_, 30);
            store->save();
            QCOMPARE(readBreakpointFile(file_).at(show_).breakpoints.size(), 4U);
            QCOMPARE(remembered(), "shöw:6 shöw:7 shöw:8 shöw:30");
        }
    }

    void removingTheSameOneTwiceSparesItsSibling() {
        {
            BreakpointStore store(file_);
            store.add({0, BreakKind::Label, true, show_, 0, "fade", 0, 0, 128, "a", 0, ""});
            store.add({0, BreakKind::Label, true, show_, 0, "fade", 0, 0, 128, "b", 0, ""});
        }
        BreakpointStore first(file_);
        BreakpointStore second(file_);
        for (BreakpointStore* store : {&first, &second}) {
            store->remove({1});
            store->save();
        }
        const BreakpointStore left(file_);
        QVERIFY(left.all().size() == 1 && left.all()[0].condition == "b");
    }

    void whatWasDroppedOnLoadingStaysAway() {
        remember({5, 6});
        BreakpointStore(file_).move(2, 5);
        BreakpointStore(file_).toggle(show_, 5);
        QCOMPARE(remembered(), "");

        remember({5}, {"a"});
        QVERIFY(QFile::remove(show_.c_str()));
        BreakpointStore store(file_);
        create("shöw.q");
        store.toggle(show_, 1);
        store.save();
        QCOMPARE(remembered(), "shöw:1");
        QVERIFY(BreakpointStore(file_).watches(show_).empty());
    }

    void aLostFileRemovesNothing() {
        remember({1});
        BreakpointStore store(file_);
        QVERIFY(QFile::remove(file_));
        store.toggle(show_, 2);
        store.save();
        QCOMPARE(remembered(), "shöw:1 shöw:2");
    }

    void storesOnlyFilesOnDiskAndFollowsSaveAs() {
        BreakpointStore store(file_);
        store.toggle("untitled.q", 4);
        store.toggle(":/examples/chase.q", 5);
        store.setWatches("untitled.q", {"n"});
        store.save();
        QVERIFY(!QFileInfo::exists(file_));
        store.toggle(show_, 9);
        store.renamePath("untitled.q", show_);
        store.save();
        QCOMPARE(remembered(), "shöw:4");
        QCOMPARE(BreakpointStore(file_).watches(show_).size(), 1U);
        QVERIFY(QFile::remove(show_.c_str()));
        QCOMPARE(remembered(), "");
    }

    void survivesDamage() {
        const std::string entry = "{\"version\": 1, \"files\": {\"" + other_ + "\": ";
        const std::string unsound =
            R"({"watches": [1], "breakpoints": [7, {"kind": "line", "line": -1}, {"kind": "x"},)"
            R"({"kind": "light", "light": 8}, {"kind": "light", "level": 999}, {"kind": "label"}]}}})";
        for (const std::string& text :
             {std::string("\xff{"), std::string("[]"), entry, entry + "3}}", entry + unsound}) {
            create("breakpoints.json", text);
            BreakpointStore store(file_);
            QVERIFY(store.all().empty() && store.watches(other_).empty());
            store.toggle(show_, 2);
            store.save();
            QCOMPARE(remembered(), "shöw:2");
        }
    }

    void leavesANewerVersionAloneAndSaysSoOnce() {
        const std::string_view newer = R"({"version": 2, "files": []})";
        create("breakpoints.json", newer);
        BreakpointStore store(file_);
        const QSignalSpy failures(&store, &BreakpointStore::saveFailed);
        store.toggle(show_, 1);
        store.save();
        store.save();
        QCOMPARE(failures.size(), 1);
        QVERIFY(failures[0][0].toString().contains("newer"));
        QVERIFY(readFile(file_.toStdString(), 1000) == toBytes(newer));
    }

    void keepsBreakpointsWhenItCannotWrite() {
        BreakpointStore store(QString::fromStdString(other_) + "/breakpoints.json");
        const QSignalSpy failures(&store, &BreakpointStore::saveFailed);
        store.toggle(show_, 1);
        store.save();
        QCOMPARE(failures.size(), 1);
        QCOMPARE(lines(store), "shöw:1");
    }
};

VT_TEST(BreakpointStoreTest)

} // namespace vt

#include "breakpoint_store_test.moc"
