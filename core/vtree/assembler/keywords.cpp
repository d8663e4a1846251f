#include "core/vtree/assembler/keywords.h"

#include "core/source/ascii.h"

#include <unordered_map>

namespace vt::vtree::assembler {
namespace {

constexpr auto directiveTable = std::to_array<DirectiveWord>({
    {"EQU", Directive::Equ, "value", "Give the name before it this value, as = does."},
    {"DB", Directive::Db, "items", "Emit bytes and strings; each string gets a NUL."},
    {"DATA", Directive::Db, "items", "The same as DB."},
    {"DW", Directive::Dw, "items", "Emit words, high byte first."},
    {"DS", Directive::Ds, "count", "Emit this many zero bytes."},
    {"TAB", Directive::Tab, "columns", "Set the tab stops from here on."},
    {"CASE", Directive::Case, "ON|OFF", "Choose whether names are case-sensitive from here on."},
    {"#include", Directive::Include, "\"file\"", "Assemble another file here; <vtree.h> is built in."},
    {"#define", Directive::Define, "name text", "Define a macro; name(a, b) gives it parameters."},
    {"#undef", Directive::Undef, "name", "Forget a macro."},
    {"#if", Directive::If, "condition", "Assemble what follows unless the condition is 0."},
    {"#ifdef", Directive::Ifdef, "name", "Assemble what follows if the macro is defined."},
    {"#ifndef", Directive::Ifndef, "name", "Assemble what follows unless the macro is defined."},
    {"#elif", Directive::Elif, "condition", "Try another condition if none has held so far."},
    {"#else", Directive::Else, "", "Assemble what follows if no condition has held."},
    {"#endif", Directive::Endif, "", "Close the latest #if, #ifdef or #ifndef."},
    {"#error", Directive::Error, "text", "Fail with this message."},
    {"#warning", Directive::Warning, "text", "Warn with this message."},
    {"#pragma", Directive::Pragma, "once|nowarn names",
     "Ignore further includes of this file, or silence these warnings in it."},
});

constexpr auto operatorTable = std::to_array<OperatorWord>({
    {"AND", Op::And, "Bitwise and, as &."},
    {"OR", Op::Or, "Bitwise or, as |."},
    {"XOR", Op::Xor, "Bitwise exclusive or, as ^."},
    {"SHL", Op::ShiftLeft, "Shift left, as <<."},
    {"SHR", Op::ShiftRight, "Shift right, keeping the sign, as >>."},
    {"WNOT", Op::WordNot, "The low 16 bits, flipped."},
    {"BNOT", Op::ByteNot, "The value with its low 8 bits flipped."},
    {"LOW", Op::Low, "Bits 0 to 7."},
    {"HIGH", Op::High, "Bits 8 to 15."},
    {"STRLEN", Op::StringLength, "STRLEN(\"text\") is the number of characters, with no NUL."},
});

std::unordered_map<std::string, Keyword> collectKeywords() {
    std::unordered_map<std::string, Keyword> keywords;
    for (const Instruction& instruction : instructions())
        keywords[lowerCase(instruction.mnemonic)].instruction = &instruction;
    for (const Variable& array : arrays())
        keywords[lowerCase(array.name)].array = &array;
    for (const Variable& control : controlVariables())
        keywords[lowerCase(control.name)].control = &control;
    keywords[lowerCase(inhibitsAlias)].control = findControlVariable(inhibitsAlias);
    for (const OperatorWord& word : operatorTable)
        keywords[lowerCase(word.name)].op = word.op;
    for (const DirectiveWord& word : directiveTable) {
        if (word.name.starts_with('#'))
            keywords[lowerCase(word.name.substr(1))].hashDirective = word.directive;
        else
            keywords[lowerCase(word.name)].directive = word.directive;
    }
    return keywords;
}

} // namespace

std::span<const DirectiveWord> directiveWords() {
    return directiveTable;
}

std::span<const OperatorWord> operatorWords() {
    return operatorTable;
}

const Keyword& findKeyword(std::string_view name) {
    static const auto keywords = collectKeywords();
    static constexpr Keyword none;
    const auto found = keywords.find(lowerCase(name));
    return found == keywords.end() ? none : found->second;
}

} // namespace vt::vtree::assembler
