#pragma once

#include "widgets/help/manual_index.h"

#include <QListWidget>

namespace vt {

/// The passages that a search found: where each is, and the text around its match.
class ResultList : public QListWidget {
    Q_OBJECT

public:
    explicit ResultList(QWidget* parent);

    void setResults(std::vector<ManualIndex::Passage> passages, const QStringList& words);
    const ManualIndex::Passage& passage(int row) const { return passages_[static_cast<std::size_t>(row)]; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<ManualIndex::Passage> passages_;
};

} // namespace vt
