#include "tests/support/images.h"
#include "tests/support/test.h"
#include "widgets/controls/notice_bar.h"
#include "widgets/eeprom/eeprom_view.h"
#include "widgets/eeprom/space_map.h"
#include "widgets/hex/hex_editor.h"
#include "widgets/theme/theme.h"

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QSignalSpy>

using namespace vt;

class EepromViewTest : public QObject {
    Q_OBJECT

    std::unique_ptr<EepromView> view_;

    static ImagePicture pictureOf(const eeprom::Image& image) {
        ImagePicture picture{image.bytes(), image.bytes(), true, {}, image.freeBytes(), {}};
        for (const eeprom::Entry& file : image.files())
            picture.rows.push_back({file, file.slot == 0, {}, {}, {}});
        return picture;
    }
    QModelIndex cell(int row, int column) const { return view_->table()->model()->index(row, column); }
    void click(int row) {
        QTest::mouseClick(view_->table()->viewport(), Qt::LeftButton, {},
                          view_->table()->visualRect(cell(row, 0)).center());
    }
    SpaceMap* map() const { return view_->findChild<SpaceMap*>(); }

private slots:
    void init() {
        view_ = std::make_unique<EepromView>();
        new QAbstractItemModelTester(view_->table()->model(), view_.get());
        view_->resize(1300, 220);
        view_->setImage(pictureOf(test::version1Image()));
        view_->show();
        QVERIFY(QTest::qWaitForWindowActive(view_.get()));
    }
    void cleanup() { view_.reset(); }

    void listsTheFiles() {
        QStringList texts;
        for (const int row : {0, 2}) {
            for (int column = DirectoryTable::Name; column <= DirectoryTable::Address; ++column)
                texts << cell(row, column).data().toString();
        }
        QCOMPARE(texts.join('|'), "OS|OS, boots|6|0800|Sixteen chars 16|Data|100|0900");
        QCOMPARE(cell(2, DirectoryTable::ReadOnly).data(Qt::CheckStateRole).toInt(), Qt::Checked);
    }

    void choosingAFileShowsItsBytes() {
        click(2);
        QCOMPARE(view_->hexEditor()->cursorAddress(), 0x900U);
        QCOMPARE(view_->hexEditor()->describe(0x905), "0905 · Sixteen chars 16+0005");
        QTest::mouseClick(map(), Qt::LeftButton, {}, map()->pointOf(0x7FC0));
        QCOMPARE(view_->table()->selectedFiles().at(0).name, "EMPTY");
        QCOMPARE(view_->hexEditor()->cursorAddress(), 0x7FC0U);
    }

    void theSelectionFollowsItsFile() {
        click(1);
        const QSignalSpy chosen(view_->table(), &DirectoryTable::fileChosen);
        eeprom::Image image = test::version1Image();
        image.chooseBoot(1);
        view_->setImage(pictureOf(image));
        image.rename(0, "OTHER");
        image.remove(3);
        view_->setImage(pictureOf(image));
        QCOMPARE(view_->table()->selectedFiles().at(0).name, "OTHER");
        QCOMPARE(chosen.size(), 0);
    }

    void theMapShowsUsedAndFreeSpaceInEitherTheme() {
        eeprom::Image image = eeprom::Image::blank();
        image.add("A", eeprom::FileType::Data, Bytes(0x4000));
        view_->setImage(pictureOf(image));
        for (const Theme* theme : {&darkTheme(), &lightTheme()}) {
            applyTheme(*theme);
            QTRY_COMPARE(themeOf(map()->palette()).isDark, theme->isDark);
            const QImage drawn = map()->grab().toImage();
            QCOMPARE(drawn.pixel(map()->pointOf(0x1000)), view_->table()->rows().front().region().color(*theme).rgb());
            QCOMPARE(drawn.pixel(map()->pointOf(0x5000)), theme->base.rgb());
        }
    }

    void showsWritesThePositionAndWear() {
        LivePicture live{test::version1Image().bytes(), {{}, 64, std::vector<std::uint32_t>(512), 0x902}, 1'000'000};
        live.bytes[0x901] = 0x77;
        live.storage.pageWrites[0x900 / 64] = 100;
        view_->hide();
        view_->setLive(live);
        QCOMPARE(view_->hexEditor()->bytes().at(0x901), 1);
        view_->show();
        QCOMPARE(view_->hexEditor()->bytes().at(0x901), 0x77);
        QVERIFY(view_->hexEditor()->isChanged(0x901));
        QVERIFY(view_->hexEditor()->describe(0x902).endsWith("file position · writes to this page: 100"));
        const auto* notice = view_->findChild<NoticeBar*>("imageWrites");
        QVERIFY(notice->isVisible() && notice->text().contains("3 hours") && notice->text().contains("changed 1 byte"));
        live.time = 100'000'000'000;
        view_->setLive(live);
        QVERIFY(!notice->text().contains("wear"));
        view_->setLive({});
        QVERIFY(!notice->isVisible());
    }

    void namesStayPlainTextAndTheViewStaysSmall() {
        ImagePicture picture = pictureOf(test::version1Image());
        picture.problems = picture.rows[0].problems = QStringList{"'<b>x' overlaps", "'<i>y' overlaps"};
        view_->setImage(picture);
        view_->setAlert(QString("<b>long ").repeated(20));
        QVERIFY(cell(0, 0).data(Qt::ToolTipRole).toString().contains("&lt;b&gt;x"));
        QVERIFY(view_->findChild<NoticeBar*>("imageDamage")->toolTip().contains("&lt;i&gt;y"));
        for (const QLabel* label : view_->findChildren<QLabel*>())
            QVERIFY(!label->text().contains('<') || label->textFormat() == Qt::PlainText);
        QVERIFY(view_->minimumWidth() < 500 && view_->minimumHeight() < 150);
    }
};

VT_TEST(EepromViewTest)
#include "eeprom_view_test.moc"
