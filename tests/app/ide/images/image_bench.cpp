#include "tests/app/ide/images/image_bench.h"

#include "app/workers/assembly_worker.h"
#include "widgets/controls/notice_bar.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QDropEvent>
#include <QLineEdit>
#include <QMimeData>

namespace vt::test {

Answer typing(const QString& text) {
    return [text](QWidget* dialog) {
        auto* field = dialog->findChild<QLineEdit*>();
        // A file dialog drops its selection only for a name that is typed with the focus.
        dialog->activateWindow();
        field->setFocus();
        QTRY_VERIFY(field->hasFocus());
        field->setText(text);
        QTest::keyClick(field, Qt::Key_Return);
    };
}

Answer saying(const QString& text) {
    return [text](QWidget* box) {
        const QString said = qobject_cast<QMessageBox*>(box)->text();
        QTest::keyClick(box, Qt::Key_Return);
        QVERIFY2(said.contains(text), qPrintable(said));
    };
}

Answer pressing(QMessageBox::StandardButton button) {
    return
        [button](QWidget* box) { QTest::mouseClick(qobject_cast<QMessageBox*>(box)->button(button), Qt::LeftButton); };
}

ImageBench::ImageBench() {
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QObject::connect(&workspace, &Workspace::message, &menu, [this](const QString& text) { messages << text; });
    workspace.resize(1300, 400);
    workspace.show();
    QVERIFY(QTest::qWaitForWindowActive(&workspace));
}

bool ImageBench::open(const QString& path) {
    return workspace.opener().open(path.toStdString()) != nullptr;
}

QMap<QString, QString> ImageBench::links() const {
    QMap<QString, QString> paths;
    for (const auto& [name, link] : document().content().links)
        paths[QString::fromStdString(name)] = QString::fromStdString(link.recipe.path);
    return paths;
}

void ImageBench::settle() {
    QCoreApplication::processEvents();
    bool isDone = false;
    workspace.assembler().run(
        &menu, [] { return true; }, [&](bool done) { isDone = done; });
    QTRY_VERIFY(isDone);
}

void ImageBench::openFixture() {
    const QString data = QString::fromStdString(projectPath("tests/data/images/"));
    folder.write("a.eep", version1Image().bytes());
    QDir().mkpath(folder.path("sources"));
    QVERIFY(QFile::copy(data + "version1.eep.links", folder.path("a.eep.links")));
    QVERIFY(QFile::copy(data + "sources/show.q", folder.path("sources/show.q")));
    QVERIFY(open(folder.path("a.eep")));
}

QAction* ImageBench::action(const char* name) const {
    // The view's own buttons have no place in the menu.
    QAction* inMenu = menu.findChild<QAction*>(name);
    return inMenu != nullptr && inMenu->objectName() != "imageAddRenamed" ? inMenu
                                                                          : workspace.findChild<QAction*>(name);
}

QString ImageBench::column(DirectoryTable::Column column) const {
    const QAbstractItemModel* model = view()->table()->model();
    QStringList cells;
    for (int row = 0; row < model->rowCount(); ++row)
        cells << model->index(row, column).data().toString();
    return cells.join('|');
}

QString ImageBench::notice(const char* name) const {
    const auto* bar = document().findChild<NoticeBar*>(name);
    return bar->isVisible() ? bar->text() : QString();
}

bool ImageBench::answering(const std::function<void()>& act, QList<Answer> answers) {
    bool wasExpected = true;
    QTimer look;
    QObject::connect(&look, &QTimer::timeout, [&] {
        QWidget* dialog = QApplication::activeModalWidget();
        if (dialog == nullptr)
            return;
        wasExpected = wasExpected && !answers.isEmpty();
        if (wasExpected)
            answers.takeFirst()(dialog);
        else
            dialog->close();
    });
    look.start(0);
    act();
    settle();
    look.stop();
    workspace.activateWindow();
    return QTest::qWaitForWindowActive(&workspace) && wasExpected && answers.isEmpty();
}

bool ImageBench::trigger(const char* name, const QList<Answer>& answers) {
    return action(name)->isEnabled() && answering([&] { action(name)->trigger(); }, answers);
}

void ImageBench::press(Qt::Key key, Qt::KeyboardModifiers modifiers) const {
    QTest::keyClick(workspace.windowHandle(), key, modifiers);
}

QPoint ImageBench::pointIn(int row, DirectoryTable::Column column) const {
    QCoreApplication::processEvents();
    const QRect cell = view()->table()->visualRect(view()->table()->model()->index(row, column));
    return {cell.left() + 10, cell.center().y()};
}

void ImageBench::clickCell(int row, DirectoryTable::Column column) const {
    QTest::mouseClick(view()->table()->viewport(), Qt::LeftButton, {}, pointIn(row, column));
}

void ImageBench::doubleClickCell(int row, DirectoryTable::Column column) const {
    clickCell(row, column);
    QTest::mouseDClick(view()->table()->viewport(), Qt::LeftButton, {}, pointIn(row, column));
}

void ImageBench::enter(const QString& text) const {
    QTest::keyClicks(QApplication::focusWidget(), text);
    press(Qt::Key_Return);
    QTRY_VERIFY(view()->table()->hasFocus());
}

void ImageBench::typeHex(std::uint32_t address, const QString& digits) const {
    hex()->select({address, 1});
    QTest::mouseClick(hex()->viewport(), Qt::LeftButton, {}, hex()->rectOf(address).center());
    QTest::keyClicks(hex(), digits);
}

void ImageBench::drop(const QStringList& paths) {
    QList<QUrl> urls;
    for (const QString& path : paths)
        urls << QUrl::fromLocalFile(path);
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent entering({50, 150}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(workspace.windowHandle(), &entering);
    QDropEvent dropping({50, 150}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(workspace.windowHandle(), &dropping);
    settle();
}

} // namespace vt::test
