#include "tests/app/ide/random/answerer.h"

#include "tests/app/ide/random/dice.h"
#include "tests/app/ide/random/journal.h"
#include "tests/app/ide/random/oracle.h"
#include "tests/app/ide/random/outsider.h"
#include "tests/app/ide/random/project.h"

#include <QAbstractButton>
#include <QApplication>
#include <QFileDialog>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPointer>
#include <QRegularExpression>

namespace vt::test {

Answerer::Answerer(const Project& project, Oracle& oracle, Outsider& outsider, Journal& journal, Dice& dice)
    : project_(project), oracle_(oracle), outsider_(outsider), journal_(journal), dice_(dice) {
    QObject::connect(&lookout_, &QTimer::timeout, [this] { lookForDialog(); });
    lookout_.start(1);
}

void Answerer::finish() {
    if (!journal_.waitFor([] { return !QApplication::activeModalWidget() && !QApplication::activePopupWidget(); }))
        journal_.fail("a dialog or a menu does not close");
}

void Answerer::lookForDialog() {
    if (QWidget* popup = QApplication::activePopupWidget()) {
        popup->close();
        return;
    }
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr || inHand_.contains(dialog))
        return;
    inHand_ << dialog;
    // Queued, because an answer may bring up another dialog, and a timer does not fire within its own slot.
    const auto later = [this, dialog, alive = QPointer(dialog)] {
        if (alive && QApplication::activeModalWidget() == dialog)
            answer(*dialog);
        inHand_.remove(dialog);
    };
    QMetaObject::invokeMethod(&lookout_, later, Qt::QueuedConnection);
}

void Answerer::answer(QDialog& dialog) {
    auto* files = qobject_cast<QFileDialog*>(&dialog);
    auto* input = qobject_cast<QInputDialog*>(&dialog);
    if (auto* box = qobject_cast<QMessageBox*>(&dialog)) {
        answerQuestion(*box);
    } else if (dialog.objectName() == "exportDialog") {
        exportShow(dialog);
    } else if (files != nullptr && !dice_.oneIn(5)) {
        chooseFile(*files);
    } else if ((input != nullptr || dialog.windowTitle() == "New Data File") && dice_.oneIn(2)) {
        journal_.note("accept " + dialog.windowTitle());
        if (input != nullptr && input->inputMode() == QInputDialog::TextInput)
            input->setTextValue(QString("name%1").arg(dice_.below(10)));
        dialog.accept();
    } else {
        journal_.note("cancel " + dialog.windowTitle());
        dialog.close();
    }
}

void Answerer::answerQuestion(QMessageBox& box) {
    QAbstractButton* button = dice_.among(box.buttons());
    // Restored work is what can go on to be lost, or to replace a newer file.
    if (box.windowTitle() == "Unsaved Work" && box.button(QMessageBox::Yes) != nullptr && dice_.oneIn(2))
        button = box.button(QMessageBox::Yes);
    journal_.note(QString("'%1' %2").arg(box.text().left(70), button->text().remove('&')));
    if (box.buttons().size() > 1 && !qobject_cast<QFileDialog*>(box.parent()))
        journal_.count("question: " + box.windowTitle());
    oracle_.noteAnswer(box, button);
    const QString name = box.text().section(' ', 0, 0);
    if (box.windowTitle() == "Changed on Disk" && Project::names().contains(name) && dice_.oneIn(4)) {
        journal_.count("file changed during its question");
        outsider_.rewrite(name);
    }
    button->click();
}

QString Answerer::nameToSave(const QString& suffix) {
    if (suffix.isEmpty())
        return "extracted.out";
    QStringList names = Project::names().filter(QRegularExpression("\\." + suffix + '$'));
    return dice_.among(names << "copy." + suffix << "spare." + suffix);
}

void Answerer::chooseFile(QFileDialog& dialog) {
    const QString name = dialog.acceptMode() == QFileDialog::AcceptSave ? nameToSave(dialog.defaultSuffix())
                                                                        : dice_.among(Project::names() << "copy.q"
                                                                                                       << "copy.eep"
                                                                                                       << "copy.hex");
    journal_.note(dialog.windowTitle() + ": " + name);
    dialog.findChild<QLineEdit*>("fileNameEdit")->setText(project_.path(name));
    const QPointer<QDialog> alive = &dialog;
    if (dialog.selectedFiles() == QStringList{project_.path(name)})
        alive->accept();
    if (alive && alive->isVisible())
        alive->reject();
}

void Answerer::exportShow(QDialog& dialog) {
    auto* file = dialog.findChild<QLineEdit*>("path");
    auto* submit = dialog.findChild<QAbstractButton*>("submit");
    const QString shown = dialog.findChild<QLabel*>("exportedShow")->text();
    const QString path = project_.path(QFileInfo(file->text()).completeBaseName() + ".csv");
    journal_.note("export " + shown);
    file->setText(path);
    dialog.findChild<QLineEdit*>("to")->setText("200ms");
    submit->click();
    if (!journal_.waitFor([&] { return !dialog.isVisible() || submit->isEnabled(); }))
        journal_.fail("the export does not end");
    if (dialog.isVisible()) {
        dialog.reject();
        return;
    }
    oracle_.program().checkExport(shown, path);
    // Every file is read after every action. A few stay, for the question about replacing them.
    if (!dice_.oneIn(8))
        oracle_.changeOutside([&] { QFile::remove(path); });
}

} // namespace vt::test
