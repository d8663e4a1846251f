#pragma once

#include <QDialog>

#include <functional>

class QFormLayout;
class QLabel;
class QLineEdit;
class QPushButton;

namespace vt {

/// A form that stays open, and says why, until what it asks for has worked. It emits submitted() instead of closing.
class OutputDialog : public QDialog {
    Q_OBJECT

public:
    OutputDialog(const QString& title, const QString& introduction, const QString& submitText, QWidget* parent);

    /// Opens it afresh, with what was last submitted.
    void ask();
    /// Takes back what was typed.
    void reject() override;
    /// Runs `step`, and shows an Error that it throws.
    void attempt(const std::function<void()>& step);
    void showProblem(const QString& problem);
    /// Only Cancel works while it is busy.
    void setBusy(bool busy);

signals:
    void submitted();

protected:
    QFormLayout* form() const { return form_; }
    void changeEvent(QEvent* event) override;

private:
    struct FieldText {
        QLineEdit* field;
        QString text;
        bool isModified;
    };

    void colorProblem();

    std::vector<FieldText> asOpened_;
    QWidget* fields_;
    QFormLayout* form_;
    QLabel* problem_;
    QPushButton* submit_ = nullptr;
};

} // namespace vt
