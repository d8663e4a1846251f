// Finds the matches of a pattern. It sees every line end as an LF, so a search works alike in all files.
#pragma once

#include "widgets/editor/text_edit.h"

#include <QRegularExpression>

namespace vt {

struct Replacement {
    QString text;
    /// Whether \0 to \9, \n, \t and \\ have their meanings.
    bool hasEscapes = false;
    std::string_view lineEnding;
};

/// In order, each with what would replace it. A match may be empty, as those of `^` and `\b` are.
std::vector<TextEdit> findMatches(std::string_view text, const QRegularExpression& pattern,
                                  const Replacement& replacement);

} // namespace vt
