#include "core/vtree/st7/disassembler.h"
#include "core/vtree/st7/language.h"
#include "core/vtree/st7/st7.h"
#include "tests/support/test.h"

#include <QRegularExpression>

#include <random>

namespace vt::vtree::st7 {
namespace {

constexpr std::uint16_t sampleStart = 0x400;

/// The opcode map without prefixes, written out apart from the table, for the operand bytes 12 34 at $0400.
/// A dash is no instruction.
const char* const opcodeMap =
    "BTJT $12,#0,L0437|BTJF $12,#0,L0437|BTJT $12,#1,L0437|BTJF $12,#1,L0437|BTJT $12,#2,L0437|BTJF $12,#2,L0437|"
    "BTJT $12,#3,L0437|BTJF $12,#3,L0437|BTJT $12,#4,L0437|BTJF $12,#4,L0437|BTJT $12,#5,L0437|BTJF $12,#5,L0437|"
    "BTJT $12,#6,L0437|BTJF $12,#6,L0437|BTJT $12,#7,L0437|BTJF $12,#7,L0437|"
    "BSET $12,#0|BRES $12,#0|BSET $12,#1|BRES $12,#1|BSET $12,#2|BRES $12,#2|BSET $12,#3|BRES $12,#3|"
    "BSET $12,#4|BRES $12,#4|BSET $12,#5|BRES $12,#5|BSET $12,#6|BRES $12,#6|BSET $12,#7|BRES $12,#7|"
    "JRA L0414|JRF L0414|JRUGT L0414|JRULE L0414|JRNC L0414|JRC L0414|JRNE L0414|JREQ L0414|"
    "JRNH L0414|JRH L0414|JRPL L0414|JRMI L0414|JRNM L0414|JRM L0414|JRIL L0414|JRIH L0414|"
    "NEG $12|-|-|CPL $12|SRL $12|-|RRC $12|SRA $12|SLL $12|RLC $12|DEC $12|-|INC $12|TNZ $12|SWAP $12|CLR $12|"
    "NEG A|-|MUL X,A|CPL A|SRL A|-|RRC A|SRA A|SLL A|RLC A|DEC A|-|INC A|TNZ A|SWAP A|CLR A|"
    "NEG X|-|-|CPL X|SRL X|-|RRC X|SRA X|SLL X|RLC X|DEC X|-|INC X|TNZ X|SWAP X|CLR X|"
    "NEG ($12,X)|-|-|CPL ($12,X)|SRL ($12,X)|-|RRC ($12,X)|SRA ($12,X)|"
    "SLL ($12,X)|RLC ($12,X)|DEC ($12,X)|-|INC ($12,X)|TNZ ($12,X)|SWAP ($12,X)|CLR ($12,X)|"
    "NEG (X)|-|-|CPL (X)|SRL (X)|-|RRC (X)|SRA (X)|SLL (X)|RLC (X)|DEC (X)|-|INC (X)|TNZ (X)|SWAP (X)|CLR (X)|"
    "IRET|RET|-|TRAP|POP A|POP X|POP CC|-|PUSH A|PUSH X|PUSH CC|-|-|-|HALT|WFI|"
    "prefix|prefix|prefix|LD X,Y|LD S,X|LD S,A|LD X,S|LD X,A|RCF|SCF|RIM|SIM|RSP|NOP|LD A,S|LD A,X|"
    "SUB A,#$12|CP A,#$12|SBC A,#$12|CP X,#$12|AND A,#$12|BCP A,#$12|LD A,#$12|-|"
    "XOR A,#$12|ADC A,#$12|OR A,#$12|ADD A,#$12|-|CALLR L0414|LD X,#$12|-|"
    "SUB A,$12|CP A,$12|SBC A,$12|CP X,$12|AND A,$12|BCP A,$12|LD A,$12|LD $12,A|"
    "XOR A,$12|ADC A,$12|OR A,$12|ADD A,$12|JP L0012|CALL L0012|LD X,$12|LD $12,X|"
    "SUB A,$1234|CP A,$1234|SBC A,$1234|CP X,$1234|AND A,$1234|BCP A,$1234|LD A,$1234|LD $1234,A|"
    "XOR A,$1234|ADC A,$1234|OR A,$1234|ADD A,$1234|JP L1234|CALL L1234|LD X,$1234|LD $1234,X|"
    "SUB A,($1234,X)|CP A,($1234,X)|SBC A,($1234,X)|CP X,($1234,X)|AND A,($1234,X)|BCP A,($1234,X)|"
    "LD A,($1234,X)|LD ($1234,X),A|XOR A,($1234,X)|ADC A,($1234,X)|OR A,($1234,X)|ADD A,($1234,X)|"
    "JP ($1234,X)|CALL ($1234,X)|LD X,($1234,X)|LD ($1234,X),X|"
    "SUB A,($12,X)|CP A,($12,X)|SBC A,($12,X)|CP X,($12,X)|AND A,($12,X)|BCP A,($12,X)|LD A,($12,X)|LD ($12,X),A|"
    "XOR A,($12,X)|ADC A,($12,X)|OR A,($12,X)|ADD A,($12,X)|JP ($12,X)|CALL ($12,X)|LD X,($12,X)|LD ($12,X),X|"
    "SUB A,(X)|CP A,(X)|SBC A,(X)|CP X,(X)|AND A,(X)|BCP A,(X)|LD A,(X)|LD (X),A|"
    "XOR A,(X)|ADC A,(X)|OR A,(X)|ADD A,(X)|JP (X)|CALL (X)|LD X,(X)|LD (X),X";

Bytes withCode(Bytes memory, unsigned prefix, unsigned opcode) {
    Bytes code{static_cast<std::uint8_t>(prefix), static_cast<std::uint8_t>(opcode), 0x12, 0x34};
    std::copy(code.begin() + (prefix == 0 ? 1 : 0), code.end(), memory.begin() + sampleStart);
    return memory;
}

QString textAt(ByteView memory, std::uint32_t address = sampleStart) {
    const NativeInstruction instruction = disassembleAt(memory, address);
    return QString::fromStdString(instruction.mnemonic + ' ' + instruction.operands).trimmed();
}

/// What a prefix makes of an instruction: $90 exchanges X and Y, $92 goes through a pointer, and $91 does both.
QString prefixed(QString text, unsigned prefix) {
    const qsizetype operands = text.contains(' ') ? text.indexOf(' ') : text.size();
    const QString mnemonic = text.left(operands);
    text.remove(0, operands);
    if (prefix != 0x92) {
        if (!text.contains('X'))
            return "-";
        text.replace('X', '?').replace('Y', 'X').replace('?', 'Y');
    }
    if (prefix != 0x90) {
        const QString direct = text;
        text.replace(QRegularExpression(R"((?<!#)\$12\b|L0012|L0414)"), "[$12]");
        // The pointer's one byte takes the place of a long address, and the prefix moves a jump's end.
        text.replace(QRegularExpression(R"([$L]1234)"), "[$12.w]").replace("L0437", "L0438");
        if (text == direct)
            return "-";
    }
    return mnemonic + text;
}

class WatchedBoard : public Bus {
public:
    explicit WatchedBoard(const Bytes& memory) : Bus(memory) {}
    void write(std::uint16_t address, std::uint8_t /*value*/) override { written.push_back(address); }

    std::vector<unsigned> written;
};

/// Works out the address that an operand such as "([$12.w],Y)" names.
std::optional<unsigned> addressIn(const QString& operands, const Bytes& memory, const Registers& registers) {
    static const QRegularExpression form(R"((?<!#)(\[?)\$(\w+)(\.w)?\]?(?:,([XY])\))?|\(([XY])\))");
    const QRegularExpressionMatch match = form.match(operands);
    if (!match.hasMatch())
        return {};
    unsigned address = match.captured(2).toUInt(nullptr, 16);
    if (match.capturedLength(1) > 0)
        address = match.capturedLength(3) > 0 ? memory[address] * 256U + memory[address + 1] : memory[address];
    const QString index = match.captured(4) + match.captured(5);
    return (address + (index == "X" ? registers.x : index == "Y" ? registers.y : 0U)) & 0xFFFF;
}

} // namespace

class St7DisassemblerTest : public QObject {
    Q_OBJECT

private slots:
    void everyOpcodeReadsAsInTheMap() {
        const QStringList map = QString(opcodeMap).split('|');
        QCOMPARE(map.size(), 256);
        for (const unsigned prefix : {0x00U, 0x90U, 0x91U, 0x92U}) {
            for (unsigned opcode = 0; opcode < 256; ++opcode) {
                if (prefix == 0 && map[opcode] == "prefix")
                    continue;
                const Bytes memory = withCode(Bytes(0x500), prefix, opcode);
                const QString expected = prefix == 0 ? map[opcode] : prefixed(map[opcode], prefix);
                QCOMPARE(textAt(memory),
                         expected == "-" ? QString::asprintf("DB $%02X", memory[sampleStart]) : expected);
            }
        }
    }

    void theProcessorDoesWhatTheTextSays() {
        std::mt19937 random(7); // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat.
        Bytes noise(0x10000);
        std::ranges::generate(noise, [&] { return static_cast<std::uint8_t>(random()); });
        for (const unsigned prefix : {0x00U, 0x90U, 0x91U, 0x92U}) {
            for (unsigned opcode = 0; opcode < 256; ++opcode) {
                const Bytes memory = withCode(noise, prefix, opcode);
                const NativeInstruction shown = disassembleAt(memory, sampleStart);
                const QString text = textAt(memory);
                const Registers before{.pc = sampleStart, .a = 0x55, .x = 0x21, .y = 0x43};
                Registers after = before;
                WatchedBoard board(memory);
                if (shown.mnemonic == "DB") {
                    QVERIFY_THROWS_EXCEPTION(Failure, step(after, board));
                    continue;
                }
                const Outcome outcome = step(after, board);
                QVERIFY2(outcome.end == sampleStart + shown.size, qPrintable(text));
                QVERIFY2(language().findWord(shown.mnemonic) != nullptr, qPrintable(text));
                QVERIFY2(shown.continues || after.pc != outcome.end, qPrintable(text));
                QVERIFY2(!shown.target || after.pc == outcome.end || after.pc == shown.target, qPrintable(text));

                const auto address = addressIn(text, memory, before);
                if (address && (shown.mnemonic == "JP" || shown.mnemonic == "CALL"))
                    QVERIFY2(after.pc == *address, qPrintable(text));
                else if (address && !board.written.empty() && outcome.event != Event::Call)
                    QVERIFY2(board.written == std::vector{*address}, qPrintable(text));
                else if (address && text.startsWith("LD A"))
                    QVERIFY2(after.a == memory[*address], qPrintable(text));
            }
        }
    }

    void jumpsBackAndStopsAtTheEndOfMemory() {
        QCOMPARE(textAt(test::fromHex("9d9d26fc"), 2), "JRNE L0000");
        QCOMPARE(textAt(test::fromHex("2080"), 0), "JRA LFF82");
        QCOMPARE(textAt(test::fromHex("9dc612"), 1), "DB $C6");
        QCOMPARE(textAt(test::fromHex("90"), 0), "DB $90");
    }
};

VT_TEST(St7DisassemblerTest)

} // namespace vt::vtree::st7

#include "disassembler_test.moc"
