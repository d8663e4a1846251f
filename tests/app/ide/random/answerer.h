// Answers every dialog at random. It names only files in the project's folder, and cancels whatever it does not know,
// so it never reaches a host, a port or a printer.
#pragma once

#include <QSet>
#include <QTimer>

class QDialog;
class QFileDialog;
class QMessageBox;

namespace vt::test {

class Dice;
class Journal;
class Oracle;
class Outsider;
class Project;

class Answerer {
public:
    Answerer(const Project& project, Oracle& oracle, Outsider& outsider, Journal& journal, Dice& dice);

    /// Returns when no dialog or menu is open.
    void finish();

private:
    void lookForDialog();
    void answer(QDialog& dialog);
    void answerQuestion(QMessageBox& box);
    void chooseFile(QFileDialog& dialog);
    QString nameToSave(const QString& suffix);
    void exportShow(QDialog& dialog);

    const Project& project_;
    Oracle& oracle_;
    Outsider& outsider_;
    Journal& journal_;
    Dice& dice_;
    QSet<const QDialog*> inHand_;
    QTimer lookout_;
};

} // namespace vt::test
