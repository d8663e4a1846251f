#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/open_file.h"
#include "core/source/overwrite.h"
#include "tests/core/source/child_process.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test.h"

#include <fcntl.h>
#include <grp.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <csignal>

class SavingTest : public QObject {
    Q_OBJECT

    static constexpr uid_t colleague = 60001;
    static constexpr uid_t saver = 60002;
    static constexpr gid_t team = 60003;
    static constexpr const char* accessList = "system.posix_acl_access";
    /// user::rw- user:60001:rw- group::r-- mask::rw- other::---
    const QByteArray listForColleague = QByteArray::fromHex(
        "02000000 01000600ffffffff 0200060061ea0000 04000400ffffffff 10000600ffffffff 20000000ffffffff");

    std::unique_ptr<vt::test::ScratchFolder> folder_;
    std::string path(const char* name) const { return folder_->filePath(name).toStdString(); }
    void save(const char* name, const char* content) const { vt::writeFile(path(name), vt::asBytes(content)); }

    struct stat statusOf(const char* name) const {
        struct stat status {};
        ::lstat(path(name).c_str(), &status);
        return status;
    }

    bool setAttribute(const char* name, const char* attribute, const QByteArray& value) const {
        return ::setxattr(path(name).c_str(), attribute, value.data(), std::size_t(value.size()), 0) == 0;
    }

    QByteArray attributeOf(const char* name, const char* attribute) const {
        std::array<char, 100> value{};
        return {value.data(), std::max<ssize_t>(0, ::getxattr(path(name).c_str(), attribute, value.data(), 100))};
    }

    static bool succeedsUnprivileged(const std::function<void()>& work) {
        return vt::test::childSucceeds(vt::test::startChild([&] {
            if (::geteuid() == 0 && (::setgroups(1, &team) != 0 || ::setgid(saver) != 0 || ::setuid(saver) != 0))
                throw vt::Error("cannot change user");
            work();
        }));
    }

    static bool succeedsWithinTenBytes(const std::function<void()>& work) {
        return vt::test::childSucceeds(vt::test::startChild([&] {
            const rlimit small{10, 10};
            std::signal(SIGXFSZ, SIG_IGN);
            ::setrlimit(RLIMIT_FSIZE, &small);
            work();
        }));
    }

private slots:
    void init() {
        folder_ = std::make_unique<vt::test::ScratchFolder>();
        folder_->write("a", "old");
    }

    void aColleaguesFileStaysTheirs_data() {
        QTest::addColumn<bool>("asRoot");
        QTest::addColumn<uid_t>("owner");
        QTest::addColumn<int>("folderMode");
        QTest::newRow("saved by root") << true << colleague << 0777;
        QTest::newRow("saved by a member of the group") << false << colleague << 0777;
        QTest::newRow("in a sticky folder") << false << colleague << 01777;
        QTest::newRow("one's own, given to the group") << false << saver << 0777;
    }
    void aColleaguesFileStaysTheirs() {
        QFETCH(bool, asRoot);
        QFETCH(uid_t, owner);
        QFETCH(int, folderMode);
        if (::chown(path("a").c_str(), owner, team) != 0)
            QSKIP("Only root can set up another user's file");
        ::chmod(path("a").c_str(), 0660);
        ::chmod(path(".").c_str(), mode_t(folderMode));
        if (asRoot)
            save("a", "newer");
        else
            QVERIFY(succeedsUnprivileged([&] { save("a", "newer"); }));
        QCOMPARE(folder_->read("a"), "newer");
        QCOMPARE(statusOf("a").st_uid, owner);
        QCOMPARE(statusOf("a").st_gid, team);
        QCOMPARE(statusOf("a").st_mode & 07777, 0660U);
        QCOMPARE(folder_->names(), QStringList{"a"});
    }

    void attributesAndAccessListsStay() {
        if (!setAttribute("a", "user.note", "mine") || !setAttribute("a", accessList, listForColleague))
            QSKIP("This file system has no extended attributes or no ACLs");
        save("a", "new");
        QCOMPARE(attributeOf("a", "user.note"), "mine");
        QCOMPARE(attributeOf("a", accessList), listForColleague);
    }

    void theFoldersDefaultAccessListIsNotGained() {
        if (!setAttribute(".", "system.posix_acl_default", listForColleague))
            QSKIP("This file system has no ACLs");
        const mode_t mode = statusOf("a").st_mode;
        save("a", "new");
        QCOMPARE(attributeOf("a", accessList), "");
        QCOMPARE(statusOf("a").st_mode, mode);
    }

    void hardLinksStay() {
        QCOMPARE(::link(path("a").c_str(), path("b").c_str()), 0);
        for (const QByteArray& content : {QByteArray(200'000, 'x'), QByteArray("short"), QByteArray("")}) {
            save("a", content.constData());
            QCOMPARE(folder_->read("b"), content);
        }
        QCOMPARE(statusOf("a").st_nlink, 2U);
        QCOMPARE(folder_->names(), (QStringList{"a", "b"}));
    }

    void aFailureInPlaceLosesNothing() {
        QCOMPARE(::link(path("a").c_str(), path("b").c_str()), 0);
        const QByteArray large(100, 'x');
        // No room for the new content.
        QVERIFY(!succeedsWithinTenBytes([&] { save("a", large.constData()); }));
        QCOMPARE(folder_->read("a"), "old");

        // Room runs out when the old content is already overwritten.
        folder_->write("large", large);
        const vt::OpenFile source(::open(path("large").c_str(), O_RDONLY));
        const vt::OpenFile destination(::open(path("a").c_str(), O_RDWR));
        QVERIFY(!succeedsWithinTenBytes(
            [&] { vt::overwriteInPlace(destination.descriptor(), source.descriptor(), path("backup")); }));
        QCOMPARE(folder_->read("a"), "old");

        // No room for the backup.
        folder_->write("a", large);
        QVERIFY(!succeedsWithinTenBytes([&] { save("a", "new"); }));
        QCOMPARE(folder_->read("a"), large);
        QCOMPARE(folder_->names(), (QStringList{"a", "b", "large"}));
    }

    void aReadOnlyFileOrFolderIsRefused() {
        for (const auto& [file, folder] : {std::pair{0444U, 0777U}, std::pair{0666U, 0555U}}) {
            ::chmod(path("a").c_str(), file);
            ::chmod(path(".").c_str(), folder);
            const bool saved = succeedsUnprivileged([&] { save("a", "new"); });
            ::chmod(path(".").c_str(), 0700);
            QVERIFY(!saved);
            QCOMPARE(folder_->read("a"), "old");
        }
    }

    void danglingLinksAreFollowed() {
        folder_->write("sub/other", "");
        QCOMPARE(::symlink("sub/second", path("first").c_str()), 0);
        QCOMPARE(::symlink("real", path("sub/second").c_str()), 0);
        save("first", "new");
        QCOMPARE(folder_->read("sub/real"), "new");
        QVERIFY(S_ISLNK(statusOf("first").st_mode) && S_ISLNK(statusOf("sub/second").st_mode));

        for (const char* target : {"link", "missing/real"}) {
            QCOMPARE(::symlink(target, path("link").c_str()), 0);
            QVERIFY_THROWS_EXCEPTION(vt::Error, save("link", "new"));
            QVERIFY(S_ISLNK(statusOf("link").st_mode));
            ::unlink(path("link").c_str());
        }
    }

    void aNewFileReplacesNothing() {
        QCOMPARE(::symlink("nowhere", path("dangling").c_str()), 0);
        QVERIFY(!vt::createFile(path("a"), vt::asBytes("new")));
        QVERIFY(!vt::createFile(path("dangling"), vt::asBytes("new")));
        QVERIFY(vt::createFile(path("b"), vt::asBytes("new")));
        {
            vt::AtomicFile late(path("c"));
            folder_->write("c", "rival");
            QVERIFY(!late.commitAsNew());
        }
        QCOMPARE(folder_->read("a") + folder_->read("b") + folder_->read("c"), "oldnewrival");
        QCOMPARE(folder_->names(), (QStringList{"a", "b", "c"}));
    }
};

VT_TEST(SavingTest)
#include "saving_test.moc"
