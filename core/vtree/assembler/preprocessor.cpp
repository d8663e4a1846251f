#include "core/vtree/assembler/preprocessor.h"

#include "core/source/spelling.h"
#include "core/vtree/assembler/expression_parser.h"

namespace vt::vtree::assembler {

Preprocessor::Preprocessor(Context& context, const std::string& path, const SourceLoader& loader,
                           const AssemblyOptions& options)
    : context_(context), includes_(loader, options.includeFolders), macros_(context), cursor_(context) {
    open(context_.addFile(includes_.load(path)));
    context_.charge(context_.program.files[0]->text().size(), {});
    if (!options.defines.empty())
        open(context_.addFile(commandLineFile(options.defines)));
}

void Preprocessor::open(std::uint32_t file) {
    files_.push_back({Lexer(context_.program.files[file]->text(), file), {}});
}

void Preprocessor::close() {
    for (const Conditional& conditional : files_.back().conditionals)
        context_.error(conditional.place, "this condition has no #endif");
    files_.pop_back();
}

std::span<const Token> Preprocessor::nextLine() {
    while (!files_.empty() && !context_.program.tooManyErrors()) {
        try {
            if (files_.back().lexer.atEnd())
                close();
            else if (prepareLine())
                return line_;
        } catch (const SyntaxError& error) {
            context_.error(error);
        }
    }
    return {};
}

/// Reads a line, and says whether it is one for the parser.
bool Preprocessor::prepareLine() {
    OpenFile& file = files_.back();
    line_.clear();
    Token end = context_.readLine(file.lexer, line_);
    if (!line_.empty() && line_[0].type == TokenType::Hash) {
        line_.push_back(end);
        directive();
        return false;
    }
    if (line_.empty())
        return false;
    if (!file.isActive()) {
        noteSkippedLine();
        return false;
    }
    for (Macros::ArgumentScan scan; !file.lexer.atEnd() && macros_.awaitsArguments(line_, scan);)
        end = context_.readLine(file.lexer, line_);
    // ON and OFF are popular names for macros.
    if (line_.size() == 2 && context_.keyword(line_[0]).directive == Directive::Case)
        line_[1].isFinal = true;
    if (!context_.isBuiltIn(end.place.span))
        macros_.expand(line_);
    line_.push_back(end);
    return line_.size() > 1;
}

/// An #else or #endif that has lost its '#' is skipped with the rest.
void Preprocessor::noteSkippedLine() {
    for (const Token& token : std::span(line_).subspan(1))
        context_.names[token.name].isUsedInSkippedText = true;
    const Directive meant = context_.keyword(line_[0]).hashDirective;
    const bool isAlone = line_.size() == 1;
    if (isAlone ? meant == Directive::Else || meant == Directive::Endif
                : meant == Directive::Elif && line_[1].type != TokenType::Colon)
        context_.suspects.skippedDirectives.push_back(line_[0]);
}

void Preprocessor::directive() {
    cursor_.start(line_);
    const Token& hash = cursor_.take();
    const Directive directive = context_.keyword(cursor_.peek()).hashDirective;
    const bool isConditional = directive >= Directive::If && directive <= Directive::Endif;
    if (cursor_.at(TokenType::End) || (!isConditional && !files_.back().isActive()))
        return;
    if (directive == Directive::None)
        failUnknownDirective();
    cursor_.take();
    const Place place = cursor_.since(hash);
    switch (directive) {
    case Directive::Include: return include(place);
    case Directive::Define: return macros_.define(cursor_);
    case Directive::Undef: return macros_.undefine(cursor_.expect(TokenType::Name, "a macro's name"));
    case Directive::Error: return context_.error(place, "#error" + restOfLine());
    case Directive::Warning: return context_.warn(Warning::User, place, "#warning" + restOfLine());
    case Directive::Pragma: return pragma();
    default: return conditional(directive, place);
    }
}

void Preprocessor::pragma() {
    const Span word = cursor_.peek().place.span;
    if (context_.text(word) == "once")
        includedOnce_.insert(context_.program.files[word.file].get());
    else if (context_.text(word) == silencingWord)
        context_.silenceFile({word.file, endOf(word), line_.back().place.span.offset - endOf(word)});
}

void Preprocessor::failUnknownDirective() {
    const Token& word = cursor_.expect(TokenType::Name, "a directive after '#'");
    const std::string written = std::string("#").append(context_.text(word));
    NearestName nearest(written);
    for (const DirectiveWord& known : directiveWords())
        nearest.offer(known.name);
    throw SyntaxError{word.place, "unknown directive " + inQuotes(written) + nearest.hint()};
}

std::string Preprocessor::restOfLine() {
    if (cursor_.at(TokenType::End))
        return {};
    std::string text(" ");
    text += context_.text(context_.cover(cursor_.peek().place, line_.back().place).span);
    std::ranges::replace_if(
        text, [](char c) { return c >= 0 && c < ' '; }, ' ');
    return text;
}

void Preprocessor::conditional(Directive directive, Place place) {
    OpenFile& file = files_.back();
    if (directive < Directive::Elif) {
        file.conditionals.push_back({place, false, !file.isActive()});
        checkNesting(file.conditionals.size(), "conditions", place);
    } else if (file.conditionals.empty()) {
        throw SyntaxError{place, inQuotes(context_.text(place.span)) + " has no #if before it"};
    } else if (directive == Directive::Endif) {
        for (const std::size_t index : file.conditionals.back().tests) {
            const MacroTest& test = context_.suspects.macroTests[index];
            if (!test.followsDefinition && context_.names[test.name].definition != noIndex)
                context_.suspects.defaultedNames.insert(test.name);
        }
        file.conditionals.pop_back();
        return;
    }
    Conditional& current = file.conditionals.back();
    current.isActive = false;
    if (current.hasElse)
        throw SyntaxError{place, inQuotes(context_.text(place.span)) + " cannot follow #else"};
    current.hasElse = directive == Directive::Else;
    if (!current.isSettled)
        current.isSettled = current.isActive = holds(directive);
}

bool Preprocessor::holds(Directive directive) {
    if (directive == Directive::Else)
        return true;
    if (directive == Directive::Ifdef || directive == Directive::Ifndef)
        return testMacro() == (directive == Directive::Ifdef);
    replaceDefined();
    expandRest();
    // A macro may have brought in another.
    replaceDefined();
    Nodes nodes;
    const Formula formula = ExpressionParser(context_, cursor_, nodes, Dialect::C).parse();
    cursor_.expectEnd();
    for (const Node& node : nodes) {
        if (node.op == Op::Name)
            noteMacroTest(node.index(), node.place, true);
    }
    return Evaluator().evaluateNumbers(nodes, formula) != 0;
}

/// Whether the name at the cursor is a macro.
bool Preprocessor::testMacro() {
    const Token& name = cursor_.expect(TokenType::Name, "a macro's name");
    if (macros_.isDefined(name))
        return true;
    noteMacroTest(name.name, name.place, false);
    return false;
}

void Preprocessor::noteMacroTest(NameId name, Place place, bool wantsValue) {
    std::vector<MacroTest>& tests = context_.suspects.macroTests;
    files_.back().conditionals.back().tests.push_back(tests.size());
    tests.push_back({name, place, wantsValue, context_.names[name].definition != noIndex});
}

/// Leaves the rest of the line, with each `defined` worked out.
void Preprocessor::replaceDefined() {
    Tokens rest;
    while (!cursor_.at(TokenType::End)) {
        Token token = cursor_.take();
        if (context_.text(token) == "defined") {
            const bool inParentheses = cursor_.accept(TokenType::OpenParen);
            const bool isDefined = testMacro();
            if (inParentheses)
                cursor_.expect(TokenType::CloseParen, "')'");
            token = {token.place, context_.names.intern(isDefined ? "1" : "0"), TokenType::Number};
        }
        rest.push_back(token);
    }
    rest.push_back(line_.back());
    line_ = std::move(rest);
    cursor_.start(line_);
}

void Preprocessor::expandRest() {
    const Token end = line_.back();
    line_.erase(line_.begin(), line_.begin() + (&cursor_.peek() - line_.data()));
    line_.pop_back();
    macros_.expand(line_);
    line_.push_back(end);
    cursor_.start(line_);
}

/// With its quotes or angle brackets. A backslash in it is no escape.
std::string_view Preprocessor::includedName() {
    if (cursor_.at(TokenType::Name))
        expandRest();
    const Token& first = cursor_.peek();
    if (cursor_.accept(TokenType::String)) {
        cursor_.expectEnd();
        return context_.text(first);
    }
    if (first.op != Op::Less)
        cursor_.failExpecting("a file's name in double quotes, or <vtree.h>");
    const std::string_view rest = context_.text(Span{first.place.span.file, first.place.span.offset, noIndex});
    const std::size_t close = rest.find_first_of(">\n");
    if (close == std::string_view::npos || rest[close] != '>' || close == 0)
        throw SyntaxError{first.place, "the closing > is missing"};
    return rest.substr(0, close + 1);
}

void Preprocessor::include(Place place) {
    const Place name = context_.cover(cursor_.peek().place, line_.back().place);
    const Includes::File file = includes_.find(includedName(), *context_.program.files[place.span.file], name);
    if (includedOnce_.contains(file.get()))
        return;
    if (file == builtInHeader())
        includedOnce_.insert(file.get());
    checkNesting(files_.size(), "includes", name);
    context_.charge(file->text().size(), name);
    open(context_.addInclusion(file, context_.cover(place, name).span));
}

} // namespace vt::vtree::assembler
