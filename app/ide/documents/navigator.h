// Go to definition, find uses, rename and repair. Each acts at the cursor, once the present text has been assembled.
#pragma once

#include "widgets/editor/program_index.h"

#include <QObject>

namespace vt {

class SourceDocument;
class Target;
class Workspace;

class Navigator : public QObject {
    Q_OBJECT
public:
    explicit Navigator(Workspace& workspace);

    /// Offers to create an included file that is missing.
    void goToDefinition(SourceDocument& document);
    /// To where the last goToDefinition() started.
    void goBack();
    void findUses(SourceDocument& document);
    void rename(SourceDocument& document);
    /// Mends the problem at the cursor, once the present text has been assembled.
    void repair(SourceDocument& document);

signals:
    /// The definition comes first.
    void usesFound(const QString& name, const std::vector<vt::SymbolUse>& uses);
    /// The text has been changed. `programPaths` are all the files of the program, the main one first.
    void renamed(const std::vector<std::string>& programPaths, const vt::Target* target, const QString& oldName,
                 const QString& newName);
    void message(const QString& text);

private:
    using SymbolCallback = std::function<void(const ProgramIndex&, const Symbol&)>;

    void withProgram(const Location& place, const std::function<void(const ProgramIndex&)>& act);
    void withSymbol(const Location& place, const SymbolCallback& act);
    void jump(const Location& from, const Location& to);
    void createInclude(const Location& place, const std::string& path);
    void askNewName(const Location& place, const QString& oldName, const QString& suggestion, const QString& refusal);
    /// Returns why not, or nothing once the assembler has been asked whether the new name keeps the meaning.
    QString beginRename(const Location& place, const ProgramIndex& program, const Symbol& symbol, const QString& shown);

    Workspace& workspace_;
    std::vector<Location> trail_;
};

} // namespace vt
