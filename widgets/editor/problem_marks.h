// Errors and warnings in the editor: a squiggle under the place and the message after the line.
#pragma once

#include "widgets/editor/source_text.h"

namespace vt {

class ProgramIndex;

class ProblemMarks {
public:
    struct Mark {
        TextRange range;
        Severity severity = Severity::Error;
        QString message;
        /// The title of its repair, if it has one in this file.
        QString repair = {};
    };

    explicit ProblemMarks(SourceText& text) : text_(text) {}

    /// The program must be of the editor's present text. Null clears the marks.
    void show(const ProgramIndex* program, const std::string& path);
    void follow(const TextChange& change);
    /// Errors first.
    const std::vector<Mark>& marks() const { return marks_; }
    /// Those whose squiggle holds the position; at the end of a line, all of that line.
    std::vector<Mark> marksAt(long position) const;
    void paintMessages(QPainter& painter) const;

private:
    void add(Mark mark);

    SourceText& text_;
    std::vector<Mark> marks_;
};

} // namespace vt
