#include "core/vtree/assembler/macros.h"

#include "core/vtree/assembler/lexer.h"
#include "core/vtree/assembler/literals.h"

#include <fmt/core.h>

#include <unordered_map>

namespace vt::vtree::assembler {

class Macros::ParameterList {
public:
    /// Reads from after the opening parenthesis. Returns whether the list ends in "...".
    bool read(Cursor& cursor, Names& names) {
        if (cursor.accept(TokenType::CloseParen))
            return false;
        bool isVariadic = false;
        do {
            isVariadic = cursor.accept(TokenType::Dot);
            for (int dot = 1; isVariadic && dot < 3; ++dot)
                cursor.expect(TokenType::Dot, "'...'");
            const NameId name =
                isVariadic ? names.intern("__VA_ARGS__") : cursor.expect(TokenType::Name, "a parameter's name").name;
            if (!indices_.emplace(name, static_cast<std::uint32_t>(indices_.size())).second)
                throw SyntaxError{cursor.previous().place, "two parameters are named " + inQuotes(names[name].text)};
        } while (!isVariadic && cursor.accept(TokenType::Comma));
        cursor.expect(TokenType::CloseParen, "')'");
        return isVariadic;
    }

    std::size_t size() const { return indices_.size(); }

    std::uint32_t indexOf(const Token& token) const {
        const auto found = indices_.find(token.name);
        return found == indices_.end() || token.isFinal ? noIndex : found->second;
    }

private:
    std::unordered_map<NameId, std::uint32_t> indices_;
};

void Macros::define(Cursor& cursor) {
    const Token& name = cursor.expect(TokenType::Name, "the macro's name");
    if (context_.text(name) == "defined")
        throw SyntaxError{name.place, "'defined' cannot be a macro's name"};
    Macro macro;
    ParameterList parameters;
    const bool touches = cursor.peek().place.span.offset == endOf(name.place.span);
    macro.takesArguments = touches && cursor.accept(TokenType::OpenParen);
    macro.isVariadic = macro.takesArguments && parameters.read(cursor, context_.names);
    macro.parameterCount = parameters.size();
    readBody(cursor, parameters, macro);
    findCaptures(parameters, macro);

    if (const Macro* earlier = find(name)) {
        if (isSame(*earlier, macro))
            context_.addReference(earlier->symbol, name.place);
        else
            context_.error(name.place, "the macro " + inQuotes(context_.text(name)) + " is already defined differently",
                           {{context_.program.symbols[earlier->symbol].definition, "first defined here"}});
        return;
    }
    macro.symbol = context_.addSymbol(name, SymbolKind::Macro);
    if (macro.body.size() == 1 && macro.body[0].token.type == TokenType::Number)
        context_.program.symbols.back().value = tryNumberValue(context_.text(macro.body[0].token)).value_or(0);
    const auto first =
        std::ranges::find_if(macro.body, [](const BodyToken& part) { return part.token.type != TokenType::OpenParen; });
    const bool hasFirst = !macro.takesArguments && first != macro.body.end();
    if (hasFirst && first->token.type == TokenType::Number)
        context_.numberMacros[keyOf(first->token.place.span)] = macro.symbol;
    context_.macroTexts.push_back(
        {name.name, cursor.since(name).span, hasFirst && context_.keyword(first->token).isOperation()});
    context_.names[name.name].macro = static_cast<std::uint32_t>(macros_.size());
    macros_.push_back(std::move(macro));
}

void Macros::readBody(Cursor& cursor, const ParameterList& parameters, Macro& macro) {
    while (!cursor.at(TokenType::End)) {
        Token token = cursor.take();
        if (token.type == TokenType::Paste && (macro.body.empty() || cursor.at(TokenType::End)))
            throw SyntaxError{token.place, "## needs something on either side"};
        token.inColumnOne = false;
        macro.body.push_back({token, parameters.indexOf(token)});
    }
}

/// Finds the parameters that are spelt like a letter of the syntax, or like a hex number after '$'.
void Macros::findCaptures(const ParameterList& parameters, Macro& macro) {
    std::vector<BodyToken>& body = macro.body;
    const auto typeAt = [&](std::size_t i) { return i < body.size() ? body[i].token.type : TokenType::End; };
    std::vector<bool> isValue(parameters.size());
    for (std::size_t i = 0; i < body.size(); ++i) {
        if (body[i].parameter == noIndex)
            continue;
        body[i].letter = letterBetween(typeAt(i - 1), context_.text(body[i].token), typeAt(i + 1));
        if (body[i].letter == Letter::None)
            isValue[body[i].parameter] = true;
    }
    for (std::size_t i = 0; i < body.size() && !isValue.empty(); ++i) {
        // One that is nothing but a letter is there to choose that letter.
        if (body[i].parameter != noIndex && !isValue[body[i].parameter])
            body[i].letter = Letter::None;
        const std::string_view text = context_.text(body[i].token);
        if (typeAt(i) != TokenType::Number || !text.starts_with('$'))
            continue;
        const std::uint32_t parameter = parameters.indexOf({{}, context_.names.intern(text.substr(1))});
        const bool startsOperand = typeAt(i - 1) == TokenType::Comma || typeAt(i - 1) == TokenType::Name;
        if (parameter != noIndex && (startsOperand || !isValue[parameter]))
            warnOfHexName(context_, body[i].token.place, "parameter", fmt::format("$##{}", text.substr(1)));
    }
}

bool Macros::isSame(const Macro& a, const Macro& b) const {
    return a.takesArguments == b.takesArguments && a.parameterCount == b.parameterCount &&
           std::ranges::equal(a.body, b.body, [&](const BodyToken& x, const BodyToken& y) {
               return x.parameter == y.parameter && context_.text(x.token) == context_.text(y.token);
           });
}

void Macros::undefine(const Token& name) {
    if (isDefined(name))
        context_.names[name.name].macro = noIndex;
}

bool Macros::isDefined(const Token& name) {
    const Macro* macro = find(name);
    if (macro != nullptr)
        context_.addReference(macro->symbol, name.place);
    return macro != nullptr;
}

Macros::Macro* Macros::find(const Token& token) {
    const std::uint32_t index = context_.names[token.name].macro;
    return index == noIndex ? nullptr : &macros_[index];
}

bool Macros::awaitsArguments(const Tokens& line, ArgumentScan& scan) const {
    if (line.empty() || (line.back().type != TokenType::Comma && line.back().type != TokenType::OpenParen))
        return false;
    int& open = scan.openParentheses;
    for (std::size_t& i = scan.next; i < line.size(); ++i) {
        const std::uint32_t before = context_.names[line[i - 1].name].macro;
        if (line[i].type == TokenType::OpenParen && (open > 0 || (before != noIndex && macros_[before].takesArguments)))
            ++open;
        else if (line[i].type == TokenType::CloseParen && open > 0)
            --open;
    }
    return open > 0;
}

void Macros::expand(Tokens& line) {
    if (macros_.empty() || std::ranges::none_of(line, [this](const Token& token) { return find(token) != nullptr; }))
        return;
    // An error on an earlier line may have left these behind.
    for (Macro* macro : active_)
        macro->isActive = false;
    active_.clear();
    argumentDepth_ = 0;
    line = expanded(std::move(line));
}

Tokens Macros::expanded(Tokens pending) {
    // The next token is the last, so that an expansion can be put in front of the rest.
    std::ranges::reverse(pending);
    Tokens result;
    for (dropMacroEnds(pending); !pending.empty(); dropMacroEnds(pending)) {
        Token token = pending.back();
        pending.pop_back();
        if (Macro* macro = token.isFinal ? nullptr : find(token)) {
            token.isFinal = macro->isActive;
            const Letter letter = token.isFinal || macro->takesArguments || result.empty()
                                      ? Letter::None
                                      : letterBetween(result.back().type, context_.text(token),
                                                      pending.empty() ? TokenType::End : pending.back().type);
            if (letter != Letter::None) {
                expandLetter(token, letter, result);
                continue;
            }
            if (!token.isFinal && replace(token, *macro, pending))
                continue;
        }
        result.push_back(token);
        checkLineLength(result);
    }
    return result;
}

/// For a macro that is spelt like the letter in whose place it stands.
void Macros::expandLetter(Token name, Letter letter, Tokens& result) {
    const std::size_t referenceCount = context_.program.references.size();
    const Tokens meaning = expanded({name});
    if (takesPlaceOf(context_, name, letter, meaning, "macro")) {
        result.insert(result.end(), meaning.begin(), meaning.end());
    } else {
        context_.program.references.resize(referenceCount);
        name.isFinal = true;
        result.push_back(name);
    }
    checkLineLength(result);
}

void Macros::dropMacroEnds(Tokens& pending) {
    for (; !pending.empty() && pending.back().type == TokenType::MacroEnd; pending.pop_back()) {
        active_.back()->isActive = false;
        active_.pop_back();
    }
}

bool Macros::replace(const Token& name, Macro& macro, Tokens& pending) {
    Call call{macro, name, {}, name.place.macroUse};
    Place whole = name.place;
    if (macro.takesArguments) {
        dropMacroEnds(pending);
        if (pending.empty() || pending.back().type != TokenType::OpenParen)
            return false;
        whole = context_.cover(name.place, readArguments(call, pending).place);
    }
    checkNesting(active_.size() + argumentDepth_ + 1, "macros", name.place);
    context_.addReference(macro.symbol, name.place);
    if (call.use == 0)
        call.use = context_.addMacroUse(whole.span);

    Tokens result = substitute(call);
    if (!result.empty())
        result.front().inColumnOne = name.inColumnOne;
    macro.isActive = true;
    active_.push_back(&macro);
    pending.push_back({name.place, 0, TokenType::MacroEnd});
    pending.insert(pending.end(), result.rbegin(), result.rend());
    checkLineLength(pending);
    return true;
}

/// Returns the closing parenthesis.
Token Macros::readArguments(Call& call, Tokens& pending) {
    const Macro& macro = call.macro;
    const auto fail = [&](const std::string& problem) {
        return SyntaxError{call.name.place, "the macro " + inQuotes(context_.text(call.name)) + problem};
    };
    pending.pop_back();
    call.arguments.emplace_back();
    Token token;
    for (int open = 0;;) {
        dropMacroEnds(pending);
        if (pending.empty())
            throw fail(" has no ')' after its arguments");
        token = pending.back();
        pending.pop_back();
        open += token.type == TokenType::OpenParen ? 1 : 0;
        if (token.type == TokenType::CloseParen && open-- == 0)
            break;
        const bool takesCommas = open > 0 || (macro.isVariadic && call.arguments.size() == macro.parameterCount);
        if (token.type == TokenType::Comma && !takesCommas) {
            call.arguments.emplace_back();
            continue;
        }
        const Macro* named = find(token);
        token.isFinal = token.isFinal || (named != nullptr && named->isActive);
        append(call.arguments.back(), token);
    }
    if (macro.isVariadic && call.arguments.size() + 1 == macro.parameterCount)
        call.arguments.emplace_back();
    if (macro.parameterCount == 0 && call.arguments.size() == 1 && call.arguments[0].empty())
        call.arguments.clear();
    if (call.arguments.size() != macro.parameterCount)
        throw fail(fmt::format(" takes {} argument{}, not {}", macro.parameterCount,
                               macro.parameterCount == 1 ? "" : "s", call.arguments.size()));
    return token;
}

Tokens Macros::substitute(const Call& call) {
    const std::vector<BodyToken>& body = call.macro.body;
    const auto isPaste = [&](std::size_t i) { return i < body.size() && body[i].token.type == TokenType::Paste; };
    std::vector<std::optional<Tokens>> expandedArguments(call.arguments.size());
    Tokens result;
    result.reserve(body.size());
    // Where the latest run of things joined by ## began: an empty argument leaves nothing to paste to.
    std::size_t runStart = 0;
    for (std::size_t i = 0; i < body.size(); ++i) {
        Token written = body[i].token;
        written.place.macroUse = call.use;
        std::span<const Token> piece(&written, 1);
        const bool joins = i > 0 && isPaste(i - 1);
        if (const std::uint32_t parameter = body[i].parameter; parameter != noIndex || isPaste(i)) {
            // These leave no token of their own, but must not be free, or a source could spin on them.
            context_.charge(1, written.place);
            if (isPaste(i))
                continue;
            piece = call.arguments[parameter];
            if (!joins && !isPaste(i + 1)) {
                std::optional<Tokens>& argument = expandedArguments[parameter];
                ++argumentDepth_;
                checkNesting(argumentDepth_, "macros", call.name.place);
                piece = argument ? *argument : argument.emplace(expanded(call.arguments[parameter]));
                --argumentDepth_;
                if (body[i].letter != Letter::None &&
                    !takesPlaceOf(context_, written, body[i].letter, piece, "parameter")) {
                    written.isFinal = true;
                    piece = {&written, 1};
                }
            }
        }
        if (!joins)
            runStart = result.size();
        if (result.size() > runStart && !piece.empty()) {
            paste(result, piece.front(), call.use);
            piece = piece.subspan(1);
        }
        for (const Token& token : piece)
            append(result, token);
    }
    return result;
}

void Macros::paste(Tokens& result, const Token& right, std::uint32_t use) {
    const Place place{context_.visible({{}, use}), use};
    const std::string joined = std::string(context_.text(result.back())).append(context_.text(right));
    result.pop_back();
    Lexer lexer(joined);
    for (Token token = lexer.next(); token.type != TokenType::End; token = lexer.next()) {
        token.name = context_.names.internCopy(joined.substr(token.place.span.offset, token.place.span.length));
        token.place = place;
        token.inColumnOne = false;
        append(result, token);
    }
}

void Macros::append(Tokens& tokens, const Token& token) {
    // A token takes more memory than its text, so even the shortest counts for this much.
    constexpr std::size_t leastCharge = 8;
    const std::size_t length = token.name != 0 ? context_.names[token.name].text.size() : token.place.span.length;
    context_.charge(std::max(length, leastCharge), token.place);
    tokens.push_back(token);
    checkLineLength(tokens);
}

} // namespace vt::vtree::assembler
