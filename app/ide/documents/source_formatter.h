// The Format Source command.
#pragma once

#include <QObject>

namespace vt {

class ProgramIndex;
class SourceDocument;
class Workspace;

class SourceFormatter : public QObject {
    Q_OBJECT
public:
    explicit SourceFormatter(Workspace& workspace);

    /// Later, once the assembler has given the tab stops and has found that the bytes stay the same.
    void format(SourceDocument& document);

signals:
    void message(const QString& text);

private:
    void formatAsPartOf(const ProgramIndex& program, SourceDocument& document);

    Workspace& workspace_;
};

} // namespace vt
