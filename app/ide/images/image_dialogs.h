#pragma once

#include <QString>

#include <optional>

class QWidget;

namespace vt {

struct NewDataFile {
    QString name;
    std::uint32_t size = 0;
};

/// Nothing if it is cancelled.
std::optional<NewDataFile> askForDataFile(QWidget* parent, const QString& name, std::uint32_t freeBytes);

} // namespace vt
