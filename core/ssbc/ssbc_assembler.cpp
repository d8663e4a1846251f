// One pass emits every byte; the holes that labels fill are patched when each label is defined.
#include "core/ssbc/ssbc_assembler.h"

#include "core/companion/assembler_base.h"
#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/limits.h"
#include "core/ssbc/ssbc_expansion.h"
#include "core/ssbc/ssbc_lexer.h"
#include "core/ssbc/ssbc_libraries.h"
#include "core/ssbc/ssbc_target.h"

#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace vt::ssbc {
namespace {

using namespace companion;

struct Operand {
    /// The number, or what is added to the label.
    std::uint64_t value = 0;
    std::string_view label;
    /// From `<` or `>`.
    std::optional<Part> half;
    bool isBlank = false;
    /// The labels on the word of a blank address.
    std::vector<std::string_view> blankLabels;
};

struct LabelUse {
    Span span;
    std::uint64_t addend = 0;
    /// Their offsets are in the image. A `.global` has none.
    std::vector<Hole> holes;
    /// The whole address was asked for where only a byte fits.
    bool isNarrowed = false;
};

class Assembler : AssemblerBase {
public:
    Assembler(const std::string& path, const SourceLoader& loader, const AssemblyOptions& options)
        : AssemblerBase(target(), loader.load(path)), loader_(loader),
          options_(options), includedPaths_{canonicalPath(path)}, sourceBytes_(source().text().size()) {}

    Program run() && {
        for (const NamedAddress& named : namedAddresses) {
            visible_[named.name] = static_cast<std::uint32_t>(program_.symbols.size());
            program_.symbols.push_back({std::string(named.name), SymbolKind::Constant, named.address, {}, false, true});
        }
        program_.bytes.assign(prologue.begin(), prologue.end());
        program_.bytes.resize(prologueSize);
        for (const std::string& path : options_.moreSources)
            queueSource(path);
        for (; !stopped() && (file_ < program_.files.size() || queueLibrary()); ++file_)
            assembleFile();
        if (!stopped())
            reportWhatIsMissing();
        return std::move(program_);
    }

private:
    /// Throws an Error if the file makes the source too large.
    void queue(std::shared_ptr<const SourceFile> file, int depth) {
        sourceBytes_ += file->text().size();
        if (sourceBytes_ > maxSourceBytes)
            throw Error("with " + file->path() + " the source is larger than the limit of 16 MiB");
        program_.files.push_back(std::move(file));
        depths_.push_back(depth);
    }

    void queueSource(const std::string& path) {
        if (includedPaths_.insert(canonicalPath(path)).second)
            queue(loader_.load(path), 0);
    }

    /// A file that declares a missing name global goes before one that merely has such a label.
    bool queueLibrary() {
        if ((!start_ && !isRaw_) || open_.empty())
            return false;
        if (!libraries_)
            libraries_ = readLibraries(options_.libraries, loader_);
        for (const bool wantsGlobal : {true, false}) {
            for (const Library& library : *libraries_) {
                const auto* use = firstUseOf(wantsGlobal ? library.globals : library.labels);
                if (use == nullptr || includedPaths_.contains(canonicalPath(library.file->path())))
                    continue;
                if (!wantsGlobal)
                    program_.warning(use->span,
                                     fmt::format("this label is taken from {}, which does not declare it .global",
                                                 library.file->path()));
                queueSource(library.file->path());
                return true;
            }
        }
        return false;
    }

    /// Of any of these names that is not yet defined; or null.
    const LabelUse* firstUseOf(const std::vector<std::string_view>& names) const {
        const auto missing =
            std::ranges::find_if(names, [this](std::string_view name) { return open_.contains(name); });
        return missing == names.end() ? nullptr : &open_.at(*missing).front();
    }

    void assembleFile() {
        const std::size_t firstSymbol = program_.symbols.size();
        lexer_ = Lexer(source().text());
        advance();
        while (token_ && !stopped())
            statement();
        for (std::size_t index = firstSymbol; index < program_.symbols.size(); ++index) {
            if (const std::string& name = program_.symbols[index].name; !globals_.contains(name)) {
                visible_.erase(name);
                forgotten_[name] = static_cast<std::uint32_t>(index);
            }
        }
    }

    /// Returns the token that it leaves behind.
    Token advance() {
        previous_ = token_;
        while ((token_ = lexer_.next()) && token_.kind == TokenKind::Comment) {
            if (lexer_.within() == Lexer::Within::Comment)
                error(token_.text.substr(0, 2), "this comment is never closed with */");
        }
        if (token_ && lexer_.within() == Lexer::Within::String)
            token_.kind = TokenKind::Invalid;
        return previous_;
    }

    bool accept(std::string_view text) { return token_.text == text && advance(); }
    /// Only with its dot is a directive reserved.
    bool atName() const {
        return token_.kind == TokenKind::Name || token_.kind == TokenKind::Label || token_.kind == TokenKind::BuiltIn ||
               (token_.kind == TokenKind::Directive && token_.text.front() != '.');
    }
    bool onSameLine() const {
        return token_ && through(previous_.text, token_.text).find('\n') == std::string_view::npos;
    }

    void statement() {
        const bool isName = atName();
        const Token first = advance();
        const bool isKeyword = first.kind == TokenKind::Mnemonic || first.kind == TokenKind::Directive;
        const std::uint32_t offset = here();
        if (isName && accept(":")) {
            defineLabel(first.text, offset);
        } else if (isKeyword && accept(":")) {
            error(first.text, inQuotes(first.text) + " is a word of the language, so it cannot be a label");
        } else if (isKeyword) {
            const bool isCode = first.kind == TokenKind::Mnemonic;
            if (isCode)
                instruction(*findByName(instructions, first.text));
            else
                directive(*findDirective(first.text), first.text);
            addStatement(through(first.text, previous_.text), offset, isCode);
        } else {
            reportStray(first, isName);
            // What would have been its operands is not worth more errors.
            while (onSameLine() && (token_.kind == TokenKind::Name || token_.kind == TokenKind::BuiltIn ||
                                    token_.kind == TokenKind::Number || token_.kind == TokenKind::String))
                advance();
        }
    }

    void reportStray(const Token& token, bool isName) {
        const char first = token.text.front();
        if (isName)
            unknownWord(token.text, first == '.' ? "directive" : "instruction");
        else if (token.kind != TokenKind::Invalid)
            error(token.text, "expected an instruction, but found " + inQuotes(token.text));
        else if (first == '"' || first == '\'')
            error(token.text, first == '"' ? "this quote is not closed" : "this quote is not closed on its line");
        else if (first == ',')
            error(token.text, "unexpected ','; operands are separated by white space alone");
        else
            error(token.text, "unexpected " + describeCharacter(token.text));
    }

    void expected(std::string_view what) {
        if (token_.kind == TokenKind::Invalid)
            reportStray(advance(), false);
        else
            error(previous_.text, fmt::format("expected {} after {}", what, inQuotes(previous_.text)));
    }

    std::optional<Integer> number(std::string_view what) {
        if (token_.kind != TokenKind::Number) {
            expected(what);
            return {};
        }
        const std::string_view text = advance().text;
        const auto value = parseLiteral(text);
        if (!value && text.front() == '\'')
            error(text, "quotes must hold one ASCII character or one escape");
        else if (!value)
            error(text, inQuotes(text) + " is no number; write 42, 0x2A, 0b101010, or 052 for octal");
        return value;
    }

    std::uint64_t sizedNumber(std::string_view what, unsigned bytes) {
        const Integer value = number(what).value_or(Integer{});
        if (!value.fits(bytes))
            warning(previous_.text, fmt::format("only the low {} bits of this value are kept", 8 * bytes));
        return value.bits();
    }

    Operand operand(OperandKind kind) {
        if (token_.text == "?")
            return blankAddress(kind);
        Operand result;
        if (kind == OperandKind::Bit) {
            const Integer bit = number("a bit number").value_or(Integer{});
            if (bit.overflows || bit.bits() > 7)
                error(previous_.text, "a bit number must be 0 to 7");
            result.value = bit.bits();
            return result;
        }
        if (kind == OperandKind::Byte && (accept("<") || accept(">")))
            result.half = previous_.text == "<" ? Part::High : Part::Low;
        if (atName() && token_.kind != TokenKind::Label)
            result.label = advance().text;
        else
            result.value = sizedNumber("a number or a label", kind == OperandKind::Byte && !result.half ? 1 : 2);
        if (accept("+") || (!result.label.empty() && token_.text.starts_with('+')))
            result.value += sizedNumber("a number", 2);
        return result;
    }

    Operand blankAddress(OperandKind kind) {
        if (kind != OperandKind::AddressOrBlank)
            error(token_.text, "a blank address cannot be used here");
        advance();
        std::vector<std::string_view> labels;
        while (token_.kind == TokenKind::Label) {
            labels.push_back(advance().text);
            accept(":");
        }
        Operand result;
        if (!accept("word") && !accept(".word"))
            expected("the word that holds the blank address");
        else if (token_.text == "?")
            expected("a number or a label");
        else
            result = operand(OperandKind::Word);
        result.isBlank = true;
        result.blankLabels = std::move(labels);
        return result;
    }

    void instruction(const Instruction& row) {
        std::vector<Operand> operands;
        while (operands.size() < row.operandCount()) {
            if (!operands.empty() && token_.text == ",")
                reportStray(advance(), false);
            operands.push_back(operand(row.kind));
        }
        const Expansion& expansion = expansionOf(row);
        const auto holesFor = [&](std::size_t index, std::uint32_t base) {
            std::vector<Hole> holes;
            for (const Hole& hole : expansion.holes) {
                if (hole.operand == index)
                    holes.push_back({base + hole.offset, index, hole.part});
            }
            return holes;
        };
        // A blank address that is needed twice is first copied to its second place, by two moves.
        constexpr std::uint32_t copySize = 12;
        std::uint32_t base = here();
        for (std::size_t index = 0; index < operands.size(); ++index)
            base += operands[index].isBlank && holesFor(index, 0).size() == 2 ? copySize : 0;
        for (std::size_t index = 0; index < operands.size(); ++index) {
            if (const auto holes = holesFor(index, base); operands[index].isBlank && holes.size() == 2) {
                emitMove(holes[0].offset, holes[1].offset);
                emitMove(holes[0].offset + 1, holes[1].offset + 1);
            }
        }
        program_.bytes.insert(program_.bytes.end(), expansion.bytes.begin(), expansion.bytes.end());
        fillHoles(holesFor(returnAddress, base), here());
        for (std::size_t index = 0; index < operands.size(); ++index) {
            std::vector<Hole> holes = holesFor(index, base);
            for (const std::string_view label : operands[index].blankLabels)
                defineLabel(label, holes.front().offset);
            place(operands[index], std::move(holes), row.kind == OperandKind::Byte);
        }
    }

    void emitMove(std::uint32_t from, std::uint32_t to) {
        for (const auto& [op, address] : {std::pair(Op::PushExt, from), std::pair(Op::PopExt, to)}) {
            program_.bytes.push_back(static_cast<std::uint8_t>(op));
            program_.bytes.resize(here() + 2);
            fill(program_.bytes, here() - 2, Part::Word, address);
        }
    }

    void directive(const Directive& row, std::string_view text) {
        switch (row.kind) {
        case DirectiveKind::Start: start(text); break;
        case DirectiveKind::Byte: data(OperandKind::Byte); break;
        case DirectiveKind::Word: data(OperandKind::Word); break;
        case DirectiveKind::Array: array(); break;
        case DirectiveKind::Global: global(); break;
        case DirectiveKind::Raw: raw(text); break;
        default:
            if (token_.kind != TokenKind::String)
                return expected("text in double quotes");
            const std::string_view content = advance().text.substr(1, previous_.text.size() - 2);
            if (row.kind == DirectiveKind::Include)
                include(content);
            else if (row.kind != DirectiveKind::File)
                emitString(content, row.kind == DirectiveKind::Asciz);
        }
    }

    void start(std::string_view text) {
        if (isRaw_)
            return error(text, "a .raw program has no prologue, so it always starts at address 0");
        if (start_)
            return program_.report(
                {Severity::Error, spanOf(text), "a program has only one start", {{*start_, "the first is here"}}});
        start_ = spanOf(text);
        fill(program_.bytes, prologue.size(), Part::Word, here());
        program_.statements.insert(program_.statements.begin(), {*start_, 0, prologueSize, true});
    }

    void raw(std::string_view text) {
        if (isRaw_ || !program_.statements.empty() || program_.symbols.size() > std::size(namedAddresses))
            return error(text, ".raw must come before every label and statement");
        isRaw_ = true;
        program_.bytes.clear();
    }

    void data(OperandKind kind) {
        const bool isByte = kind == OperandKind::Byte;
        const Hole hole{here(), 0, isByte ? Part::Low : Part::Word};
        program_.bytes.resize(here() + (isByte ? 1 : 2));
        place(operand(kind), {hole}, isByte);
    }

    void array() {
        const auto count = number("a number of bytes");
        if (count && (count->negative || (count->magnitude == 0 && !count->overflows)))
            error(previous_.text, "an array needs at least 1 byte");
        else if (count && fits(count->fits(2) ? here() + count->magnitude : never, previous_.text))
            program_.bytes.resize(here() + count->magnitude);
    }

    void emitString(std::string_view text, bool withZero) {
        for (std::size_t slash = 0; (slash = text.find('\\')) != std::string_view::npos;) {
            emitText(text.substr(0, slash));
            if (const auto character = unescape(text[slash + 1]))
                program_.bytes.push_back(static_cast<std::uint8_t>(*character));
            else
                error(text.substr(slash, 1), "unknown escape: \\ before " + describeCharacter(text.substr(slash + 1)));
            text.remove_prefix(slash + 2);
        }
        emitText(text);
        if (withZero)
            program_.bytes.push_back(0);
    }

    void global() {
        if (!atName())
            return expected("a label");
        globals_.insert(advance().text);
        use(previous_.text, {spanOf(previous_.text), 0, {}});
    }

    void include(std::string_view name) {
        if (!includedNames_.insert(fmt::format("{}:{}", file_, name)).second)
            return;
        const std::string_view text = previous_.text;
        const auto path = loader_.findInclude(name, source().path(), options_.includeFolders);
        if (!path)
            return error(text, "cannot find the file " + inQuotes(name));
        if (!includedPaths_.insert(canonicalPath(*path)).second)
            return;
        if (depths_[file_] == maxNesting)
            return error(text, fmt::format("includes are nested more than {} deep", maxNesting));
        try {
            queue(loader_.load(*path), depths_[file_] + 1);
            program_.inclusions.push_back({spanOf(text), static_cast<std::uint32_t>(program_.files.size() - 1)});
        } catch (const Error& failure) {
            error(text, failure.what());
        }
    }

    void fillHoles(const std::vector<Hole>& holes, std::uint64_t value) {
        for (const Hole& hole : holes)
            fill(program_.bytes, hole.offset, hole.part, value);
    }

    void place(const Operand& value, std::vector<Hole> holes, bool isByte) {
        if (value.half)
            holes.front().part = *value.half;
        if (value.label.empty())
            fillHoles(holes, value.value);
        else
            use(value.label, {spanOf(value.label), value.value, std::move(holes), isByte && !value.half});
    }

    void use(std::string_view name, LabelUse labelUse) {
        if (const auto known = visible_.find(name); known != visible_.end())
            bind(labelUse, known->second);
        else
            open_[name].push_back(std::move(labelUse));
    }

    void bind(const LabelUse& labelUse, std::uint32_t symbol) {
        const std::uint64_t value = static_cast<std::uint64_t>(program_.symbols[symbol].value) + labelUse.addend;
        if (labelUse.isNarrowed && value > 0xFF)
            program_.warning(labelUse.span, "only the low 8 bits of this address are kept; choose a half with < or >");
        fillHoles(labelUse.holes, value);
        program_.references.push_back({symbol, labelUse.span});
    }

    void defineLabel(std::string_view name, std::uint32_t offset) {
        if (!defineOnce(visible_, name, offset))
            return;
        if (const auto waiting = open_.extract(name)) {
            for (const LabelUse& labelUse : waiting.mapped())
                bind(labelUse, visible_[name]);
        }
    }

    void reportWhatIsMissing() {
        std::vector<std::pair<std::string_view, const LabelUse*>> missing;
        for (const auto& [name, uses] : open_) {
            for (const LabelUse& labelUse : uses)
                missing.emplace_back(name, &labelUse);
        }
        std::ranges::sort(missing, {}, [](const auto& entry) {
            return std::pair(entry.second->span.file, entry.second->span.offset);
        });
        for (const auto& [name, labelUse] : missing) {
            if (stopped())
                return;
            if (labelUse->holes.empty())
                program_.warning(labelUse->span, inQuotes(name) + " is defined neither here nor in a later file");
            else if (const auto hidden = forgotten_.find(std::string(name)); hidden != forgotten_.end())
                program_.report({Severity::Error,
                                 labelUse->span,
                                 inQuotes(name) + " belongs to an earlier file; declare it .global there",
                                 {{program_.symbols[hidden->second].definition, "defined here"}}});
            else
                undefinedName(labelUse->span, name);
        }
        if (!start_ && !isRaw_)
            program_.error({}, "the program has no entry point; put start before its first instruction");
    }

    const SourceLoader& loader_;
    const AssemblyOptions& options_;
    std::unordered_set<std::string> includedPaths_;
    /// As each file spells them, which spares the disk a search for each repeat.
    std::unordered_set<std::string> includedNames_;
    std::vector<int> depths_{0};
    std::size_t sourceBytes_;
    /// Read only once a name is missing.
    std::optional<std::vector<Library>> libraries_;

    Lexer lexer_{{}};
    Token token_;
    Token previous_;

    LabelTable visible_;
    std::unordered_map<std::string, std::uint32_t> forgotten_;
    std::unordered_map<std::string_view, std::vector<LabelUse>> open_;
    std::unordered_set<std::string_view> globals_;
    std::optional<Span> start_;
    bool isRaw_ = false;
};

} // namespace

Program assemble(const std::string& path, const SourceLoader& loader, const AssemblyOptions& options) {
    return Assembler(path, loader, options).run();
}

} // namespace vt::ssbc
