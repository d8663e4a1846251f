// Random commands on random selections. What each may change is worked out here, from the text before it.
#include "tests/app/ide/documents/desk.h"
#include "widgets/editor/completion_list.h"

#include <QApplication>
#include <QClipboard>
#include <QRegularExpression>
#include <rapidcheck.h>

namespace vt::test {
namespace {

int randomBelow(int limit) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, limit));
}

template <typename Item>
Item randomOf(std::initializer_list<Item> items) {
    return items.begin()[randomBelow(static_cast<int>(items.size()))];
}

void pressRepeatedly(const char* keys, int times) {
    for (int i = 0; i < times; ++i)
        Desk::press(keys);
}

std::string randomSource(const std::string& ending) {
    std::string text;
    for (int line = 2 + randomBelow(6); line > 0; --line) {
        for (int piece = randomBelow(5); piece > 0; --piece)
            text += randomOf({" ", "    ", "\t", "top", "a:", "WAIT", "mmov", "#7", ";", "é", "日本", "🎄", "\u00a0"});
        text += ending;
    }
    return text + randomOf({"", "END", "ñ"});
}

void selectAtRandom(Desk& desk) {
    Desk::press("Esc; Esc; Ctrl+Home");
    pressRepeatedly("Down", randomBelow(5));
    pressRepeatedly("Right", randomBelow(7));
    switch (randomBelow(4)) {
    case 0: break;
    case 1:
        pressRepeatedly(randomOf({"Shift+Right", "Shift+Left", "Shift+Down", "Shift+Up"}), 1 + randomBelow(3));
        break;
    case 2:
        pressRepeatedly(randomOf({"Alt+Shift+Down", "Alt+Shift+Up"}), 1 + randomBelow(3));
        pressRepeatedly(randomOf({"Alt+Shift+Right", "Alt+Shift+Left"}), randomBelow(4));
        break;
    default:
        for (int click = randomBelow(3); click >= 0; --click) {
            const QPoint offset(randomBelow(120), randomBelow(120));
            QTest::mouseClick(desk.editor().viewport(), Qt::LeftButton, Qt::AltModifier,
                              desk.editor().cellAt(0).center() + offset);
        }
        pressRepeatedly(randomOf({"Shift+Right", "Shift+Left"}), randomBelow(4));
    }
}

std::string without(const char* characters, const std::string& text) {
    return QString::fromStdString(text).remove(QRegularExpression(characters)).toStdString();
}

/// The text and its selections before a command.
struct TextBefore {
    TextBefore(const CodeEditor& editor, std::string lineEnding) : text(editor.utf8()), ending(std::move(lineEnding)) {
        for (const Selection& selection : editor.selections())
            ranges.push_back(selection.range());
    }

    std::string at(TextRange range) const { return std::string(partOf(text, range)); }
    bool selectsNothing() const { return std::ranges::all_of(ranges, &TextRange::isEmpty); }

    TextRange linesAround(TextRange range) const {
        const auto isLineEnd = [this](long at) {
            return ending.find(text[static_cast<std::size_t>(at)]) != std::string::npos;
        };
        while (range.start > 0 && !isLineEnd(range.start - 1))
            --range.start;
        while (range.end < std::ssize(text) && !isLineEnd(range.end))
            ++range.end;
        return range;
    }

    std::string edited(const std::function<TextEdit(TextRange)>& editOf) const {
        std::vector<TextEdit> edits;
        std::ranges::transform(ranges, std::back_inserter(edits), editOf);
        return withEdits(text, inOrder(edits));
    }

    std::string withSelectionsAs(const std::string& replacement) const {
        return edited([&](TextRange range) { return TextEdit{range, replacement}; });
    }

    std::string erased(bool backwards) const {
        if (!selectsNothing())
            return withSelectionsAs("");
        return edited([&](TextRange range) {
            long& edge = backwards ? range.start : range.end;
            const TextRange line = linesAround(range);
            const long step = backwards ? -1 : 1;
            if (edge != (backwards ? line.start : line.end)) {
                do
                    edge += step;
                while ((text[static_cast<std::size_t>(edge)] & 0xC0) == 0x80);
            } else if (ranges.size() == 1) {
                edge = std::clamp(edge + step * std::ssize(ending), 0L, std::ssize(text));
            }
            return TextEdit{range, ""};
        });
    }

    std::string duplicated() const {
        return edited([&](TextRange range) {
            const TextRange copied = selectsNothing() ? linesAround(range) : range;
            return TextEdit{{copied.end, copied.end}, (selectsNothing() ? ending : "") + at(copied)};
        });
    }

    /// For commands that may also add or remove certain characters, but only on the lines that have a selection.
    void checkApartFrom(const char* characters, const std::string& expected, const std::string& after) const {
        RC_ASSERT(without(characters, after) == without(characters, expected));
        RC_ASSERT(after.starts_with(at({0, linesAround(ranges.front()).start})));
        std::size_t found = 0;
        long reached = 0;
        for (const TextRange range : ranges) {
            const std::string otherLines = at({reached, std::max(reached, linesAround(range).start)});
            found = after.find(otherLines, found);
            RC_ASSERT(found != std::string::npos);
            found += otherLines.size();
            reached = linesAround(range).end;
        }
        RC_ASSERT(after.substr(found).ends_with(at({reached, std::ssize(text)})));
    }

    std::string text;
    std::string ending;
    std::vector<TextRange> ranges;
};

bool holdsInOrder(std::string_view text, std::string_view bytes) {
    for (const char c : text)
        bytes.remove_prefix(bytes.starts_with(c) ? 1 : 0);
    return bytes.empty();
}

void checkRandomCommand(Desk& desk, const TextBefore& before) {
    constexpr const char* blanks = "[ \t]";
    const auto after = [&](const char* keys) {
        RC_LOG() << keys << '\n';
        Desk::press(keys);
        return desk.editor().utf8();
    };
    const bool tabReplaces =
        before.ranges.size() == 1 && before.at(before.ranges[0]).find(before.ending) == std::string::npos;
    switch (randomBelow(14)) {
    case 0: before.checkApartFrom(blanks, before.withSelectionsAs(before.ending), after("Return")); break;
    case 1: before.checkApartFrom(blanks, tabReplaces ? before.withSelectionsAs("") : before.text, after("Tab")); break;
    case 2: before.checkApartFrom(blanks, before.text, after("Shift+Backtab")); break;
    case 3: RC_ASSERT(after("Backspace") == before.erased(true)); break;
    case 4: RC_ASSERT(after("Del") == before.erased(false)); break;
    case 5: RC_ASSERT(after("X") == before.withSelectionsAs("x")); break;
    case 6: before.checkApartFrom(blanks, before.withSelectionsAs(":"), after(":")); break;
    case 7: RC_ASSERT(after("Ctrl+X") == before.withSelectionsAs("")); break;
    case 8: RC_ASSERT(after("Ctrl+D") == before.duplicated()); break;
    case 9: before.checkApartFrom("[; ]", before.text, after("Ctrl+/")); break;
    case 10:
        QApplication::clipboard()->setText("ü\n\r\n\r\r\r\r\r✨");
        RC_ASSERT(after("Ctrl+V") == before.withSelectionsAs(withLineEnding("ü\n\n\n\n\n\n\n✨", before.ending)));
        break;
    case 11: RC_ASSERT(holdsInOrder(after("Ctrl+C; Esc; Esc; Ctrl+End; Left; Ctrl+V"), before.text)); break;
    case 12:
        Desk::press("Ctrl+Space");
        before.checkApartFrom("[A-Za-z0-9_#$]", before.text,
                              after(desk.editor().completion().isVisible() ? "Tab" : "Esc"));
        break;
    default:
        RC_ASSERT(after("Ctrl+H; Ctrl+A; 7; Tab; Ctrl+A; 8; 9; Ctrl+Return; Esc") ==
                  QString::fromStdString(before.text).replace("7", "89").toStdString());
    }
}

} // namespace

class TextSafetyTest : public QObject {
    Q_OBJECT

private slots:
    void commandsChangeOnlyWhatIsSelected() {
        Desk desk;
        desk.open("a.q", "");
        CodeEditor& editor = desk.editor();
        QVERIFY(rc::check([&] {
            const std::string ending = randomOf({"\n", "\r\n", "\r"});
            const std::string original = randomSource(ending);
            editor.load(original);
            editor.setFocus();
            for (int step = 0; step < 20; ++step) {
                if (step == 0 || randomBelow(3) > 0)
                    selectAtRandom(desk);
                const TextBefore before(editor, ending);
                RC_LOG() << rc::toString(before.text);
                for (const TextRange range : before.ranges)
                    RC_LOG() << ' ' << range.start << '-' << range.end << ' ';
                checkRandomCommand(desk, before);

                const std::string after = editor.utf8();
                RC_ASSERT(after == withLineEnding(after, ending));
                RC_ASSERT(after == QString::fromStdString(after).toStdString());
            }
            const std::string last = editor.utf8();
            while (editor.isUndoAvailable())
                Desk::press("Ctrl+Z");
            RC_ASSERT(editor.utf8() == original);
            while (editor.isRedoAvailable())
                Desk::press("Ctrl+Y");
            RC_ASSERT(editor.utf8() == last);
        }));
    }
};

VT_TEST(TextSafetyTest)

} // namespace vt::test

#include "text_safety_test.moc"
