// Everything that the tools know of one kind of machine. Targets have no state and may be used from any thread.
#pragma once

#include "core/source/source_loader.h"
#include "core/target/machine.h"
#include "core/target/program.h"

namespace vt {

struct TargetInfo {
    /// As `--target` spells it.
    std::string id;
    std::string name;
    /// With its dot.
    std::string sourceExtension;
    /// Of a machine-code file in a format of the target's own, or empty.
    std::string codeExtension;
    std::string lineComment;
    /// What File > New starts with; it assembles and runs.
    std::string newFileText;
    /// The manual pages about it, as file names in docs/.
    std::vector<std::string> manualPages;
    /// In lower case, as in the JSON report: "serial", "usb", "console".
    std::vector<std::string> consoles;
    /// Consoles are raw lines: Enter sends CR and only the program echoes. Otherwise Enter sends LF, echoed locally.
    bool rawConsoles = false;
    /// Its instructions take real time, and it has lights, an EEPROM and machine settings.
    bool isController = false;
    /// Added to offsets in listings.
    std::uint32_t listingOrigin = 0;
    /// The largest program, in bytes.
    std::size_t maxProgramSize = 0;
    /// Its assembler takes AssemblyOptions::moreSources and AssemblyOptions::libraries.
    bool takesSeveralSources = false;
};

enum class TokenKind : std::uint8_t {
    Plain,
    Comment,
    Mnemonic,
    Directive,
    Label,
    Name,
    /// A register, array, control variable or port that the machine names.
    BuiltIn,
    Number,
    String,
    Operator,
    Invalid,
};

/// Bytes of one line.
struct Highlight {
    std::uint32_t start = 0;
    std::uint32_t length = 0;
    TokenKind kind = TokenKind::Plain;
    bool operator==(const Highlight&) const = default;
};

/// A word of the language, for completion, hints, hover and the generated reference.
struct Word {
    std::string name;
    /// Mnemonic, Directive, BuiltIn or Operator.
    TokenKind kind = TokenKind::Mnemonic;
    /// The heading that the reference puts it under. Words of one heading stand together.
    std::string heading;
    std::vector<std::string> operands;
    /// Its opcode, id or address, as the reference prints it; may be empty.
    std::string code;
    std::string help;
};

struct AssemblyOptions {
    std::vector<std::string> includeFolders;
    /// NAME or NAME=VALUE.
    std::vector<std::string> defines;
    bool ignoreCase = false;
    /// Assembled after the main file, in this order.
    std::vector<std::string> moreSources = {};
    /// Each is assembled only if it has no entry point and defines a name that the program still lacks.
    std::vector<std::string> libraries = {};
};

struct SsbcSettings {
    /// `sub` and the console's numbers use sign and magnitude, in place of two's complement.
    bool signMagnitude = false;
    /// Ports C and D carry numbers on the console, as A and B do.
    bool numericPorts = false;
    /// The switches of ports B and D at power-on. A port without them waits for the console.
    std::array<std::optional<std::uint8_t>, 2> switches = {};
    bool operator==(const SsbcSettings&) const = default;
};

struct MachineSettings {
    /// Follow firmware 1.04 where it departs from the notes.
    bool originalFirmware = false;
    std::uint16_t seed = 1;
    int lineHz = 60;
    std::array<std::uint8_t, 4> knobs{};
    int minuteOfDay = 0;
    SsbcSettings ssbc = {};
    bool operator==(const MachineSettings&) const = default;
};

struct MachineSetup {
    /// Without one, the machine boots from its EEPROM.
    std::optional<Bytes> program;
    /// The file name that the program gets in the EEPROM, as near as the directory allows.
    std::string programName;
    /// Empty for a blank one.
    Bytes eeprom;
    MachineSettings settings;
};

/// A compiled expression over a machine's state. It never changes the machine.
class Expression {
public:
    virtual ~Expression() = default;
    /// Throws an Error if it has no value now, as with an index out of range.
    virtual double evaluate(const Machine& machine) const = 0;
    /// Where its value lies, if it is a single place. The bare name of an array is the whole array.
    virtual std::optional<MemoryRange> place(const Machine& machine) const = 0;
};

class Target {
public:
    virtual ~Target() = default;

    virtual const TargetInfo& info() const = 0;

    /// Problems in the source are the program's diagnostics. Throws an Error only if `path` cannot be read.
    virtual Program assemble(const std::string& path, const SourceLoader& loader,
                             const AssemblyOptions& options) const = 0;
    /// Source that assembles to the same bytes, an instruction a line.
    virtual std::string disassemble(ByteView code) const = 0;
    /// Throws an Error if the program does not fit or there is nothing to boot.
    virtual std::unique_ptr<Machine> powerOn(const MachineSetup& setup) const = 0;

    /// Appends the tokens of a line (without its line end), in order, from the assembler's own lexer.
    /// `state` is 0 for the first line, and then what the line before returned.
    virtual int highlight(std::string_view line, int state, std::vector<Highlight>& tokens) const = 0;
    virtual const std::vector<Word>& vocabulary() const = 0;
    /// The word that this text spells, by the language's rule on case, or null.
    virtual const Word* findWord(std::string_view text) const;
    /// Whether a label or symbol may have this name.
    virtual bool isValidName(std::string_view name) const;

    /// In the assembler's own operand and expression syntax, with the program's names. Throws an Error.
    virtual std::unique_ptr<Expression> compileExpression(std::string_view text, const Program& program) const = 0;

    /// Convert from and to the format of TargetInfo::codeExtension. Reading throws an Error that names the line.
    virtual Bytes readCodeFile(const SourceFile& file) const;
    virtual std::string writeCodeFile(const Program& program) const;
};

/// Assembles text that is in no file and includes none from the disk.
Program assembleText(const Target& target, std::string text, const std::string& name = "source");

} // namespace vt
