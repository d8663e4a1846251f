#include "core/source/error.h"
#include "core/source/file_lock.h"
#include "core/source/files.h"
#include "tests/core/source/child_process.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test.h"

#include <csignal>

class FileLockTest : public QObject {
    Q_OBJECT

    std::unique_ptr<vt::test::ScratchFolder> folder_;
    std::string path(const char* name) const { return folder_->filePath(name).toStdString(); }

    bool isLocked(const char* name) const {
        try {
            const vt::FileLock lock(path(name), {});
            return false;
        } catch (const vt::Error& error) {
            return QString(error.what()).contains(name);
        }
    }

private slots:
    void init() { folder_ = std::make_unique<vt::test::ScratchFolder>(); }

    void holdsFromBeforeTheFileExistsUntilAfterItIsReplaced() {
        {
            const vt::FileLock lock(path("a.eep"));
            QVERIFY(isLocked("a.eep"));
            QVERIFY(!isLocked("b.eep"));
            QCOMPARE(folder_->names(), QStringList());
            for (const char* content : {"created", "replaced"}) {
                vt::writeFile(path("a.eep"), vt::asBytes(content));
                QVERIFY(isLocked("a.eep"));
            }
        }
        QVERIFY(!isLocked("a.eep"));
        QCOMPARE(folder_->names(), QStringList{"a.eep"});
    }

    void everyNameOfAFileSharesIt() {
        folder_->write("sub/a", "");
        QCOMPARE(::symlink("sub/a", path("soft").c_str()), 0);
        QCOMPARE(::symlink("sub", path("folder").c_str()), 0);
        QCOMPARE(::symlink("sub/new", path("dangling").c_str()), 0);
        QCOMPARE(::link(path("sub/a").c_str(), path("hard").c_str()), 0);
        const vt::FileLock existing(path("sub/a"));
        const vt::FileLock missing(path("sub/new"));
        for (const char* name : {"sub/../sub/./a", "soft", "folder/a", "hard", "dangling", "folder/new"})
            QVERIFY2(isLocked(name), name);
    }

    void endsWithAKilledHolder() {
        const pid_t holder = vt::test::startChild([&] {
            const vt::FileLock lock(path("a"));
            ::raise(SIGSTOP);
        });
        QVERIFY(holder > 0);
        int status = 0;
        ::waitpid(holder, &status, WUNTRACED);
        QVERIFY(WIFSTOPPED(status));
        const bool wasLocked = isLocked("a");
        ::kill(holder, SIGKILL);
        QVERIFY(!vt::test::childSucceeds(holder));
        QVERIFY(wasLocked);
        QVERIFY(!isLocked("a"));
    }

    void noChangeIsLost() {
        folder_->write("a", "");
        std::array<pid_t, 8> writers{};
        for (pid_t& writer : writers) {
            writer = vt::test::startChild([&] {
                for (int turn = 0; turn < 10; ++turn) {
                    const vt::FileLock lock(path("a"), std::chrono::minutes(1));
                    vt::Bytes bytes = vt::readFile(path("a"), 100);
                    bytes.push_back('x');
                    vt::writeFile(path("a"), bytes);
                }
            });
        }
        QCOMPARE(std::ranges::count_if(writers, vt::test::childSucceeds), 8);
        QCOMPARE(folder_->read("a").size(), 80);
    }

    void withNothingToLockItCarriesOn() {
        const vt::FileLock lock(path("missing/a"));
        QVERIFY(!isLocked("missing/a"));
    }
};

VT_TEST(FileLockTest)
#include "file_lock_test.moc"
