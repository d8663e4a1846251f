#pragma once

#include "app/ide/outputs/output_dialog.h"
#include "core/target/probes.h"

class QComboBox;
class QLineEdit;
class QProgressBar;

namespace vt {

struct ExportRequest {
    /// Absolute, and ending in its format's extension.
    QString path;
    Micros from = 0;
    Micros to = 0;
};

class ExportDialog : public OutputDialog {
    Q_OBJECT

public:
    explicit ExportDialog(QWidget* parent);

    /// Says which show this is, and names the export after its file.
    void setShow(const QString& showPath, const QString& staleness);
    /// Leaves a time that the user has typed alone.
    void suggestEnd(Micros presentTime);
    /// Throws an Error if the fields make none.
    ExportRequest request() const;
    /// In percent; nothing hides the bar.
    void showProgress(std::optional<int> percent);

private:
    QString extension() const;
    QString withExtension(const QString& path) const;
    void followPath();
    void browse();

    QLabel* show_;
    QComboBox* format_;
    QLineEdit* from_;
    QLineEdit* to_;
    QLineEdit* path_;
    QProgressBar* progress_;
    std::optional<QString> showPath_;
    /// What a relative path starts from.
    QString folder_;
};

} // namespace vt
