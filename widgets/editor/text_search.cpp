#include "widgets/editor/text_search.h"

#include "core/source/ascii.h"

#include <QStringDecoder>

namespace vt {
namespace {

/// A text as a pattern sees it, and the way back to its bytes.
class SearchedText {
public:
    explicit SearchedText(std::string_view bytes) : bytes_(bytes) {
        QStringDecoder decoder(QStringDecoder::Utf8, QStringDecoder::Flag::ConvertInitialBom);
        const std::string withFeeds = withLineEnding(bytes, "\n");
        characters_ = decoder(QByteArrayView(withFeeds));
        for (const std::string_view line : splitIntoLines(bytes)) {
            const qsizetype index = lineStarts_.empty() ? 0 : characters_.indexOf('\n', lineStarts_.back().index) + 1;
            lineStarts_.push_back({index, line.data() - bytes.data()});
        }
    }

    const QString& characters() const { return characters_; }

    TextRange rangeOf(const QRegularExpressionMatch& match, int group) {
        return {positionOf(match.capturedStart(group)), positionOf(match.capturedEnd(group))};
    }

    /// With the line ends that it has in the text.
    std::string_view captured(const QRegularExpressionMatch& match, int group) {
        return match.capturedLength(group) > 0 ? partOf(bytes_, rangeOf(match, group)) : std::string_view();
    }

private:
    struct Place {
        qsizetype index = 0;
        long position = 0;
    };

    long positionOf(qsizetype index) {
        const auto nextLine = std::ranges::upper_bound(lineStarts_, index, {}, &Place::index);
        const Place lineStart = *std::prev(nextLine);
        // Counted from the last answer, so that a long line with many matches is not measured over and over.
        if (last_.index < lineStart.index || (nextLine != lineStarts_.end() && last_.index >= nextLine->index))
            last_ = lineStart;
        const qsizetype distance = index - last_.index;
        const long size = QStringView(characters_).sliced(std::min(index, last_.index), qAbs(distance)).toUtf8().size();
        last_ = {index, last_.position + (distance < 0 ? -size : size)};
        return last_.position;
    }

    std::string_view bytes_;
    QString characters_;
    std::vector<Place> lineStarts_;
    Place last_;
};

std::string expandedFor(const QRegularExpressionMatch& match, SearchedText& text, std::string_view written,
                        std::string_view lineEnding) {
    std::string result;
    for (std::size_t i = 0; i < written.size(); ++i) {
        const char next = written[i] == '\\' && i + 1 < written.size() ? written[i + 1] : '\0';
        if (isDigit(next)) {
            result += text.captured(match, digitValue(written[++i]));
        } else if (next == 'n' || next == 'r') {
            result += lineEnding;
            i += written.substr(i).starts_with(R"(\r\n)") ? 3U : 1U;
        } else if (next == 't' || next == '\\') {
            result += written[++i] == 't' ? '\t' : '\\';
        } else {
            result += written[i];
        }
    }
    return result;
}

} // namespace

std::vector<TextEdit> findMatches(std::string_view text, const QRegularExpression& pattern,
                                  const Replacement& replacement) {
    SearchedText searched(text);
    const std::string written = withLineEnding(replacement.text.toStdString(), replacement.lineEnding);
    // As for sed, no line follows the last line end, and `.*` matches a line only once.
    const long pastLastLine = searched.characters().endsWith('\n') ? std::ssize(text) : -1;
    std::vector<TextEdit> matches;
    for (const QRegularExpressionMatch& match : pattern.globalMatch(searched.characters())) {
        const TextRange range = searched.rangeOf(match, 0);
        if (range.isEmpty() &&
            (range.start == pastLastLine || (!matches.empty() && matches.back().range.end == range.start)))
            continue;
        matches.push_back(
            {range, replacement.hasEscapes ? expandedFor(match, searched, written, replacement.lineEnding) : written});
    }
    return matches;
}

} // namespace vt
