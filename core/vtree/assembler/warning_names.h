// The kinds of warning, and the names by which a source silences them. A name never changes once it is released.
#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace vt::vtree::assembler {

// clang-format off
enum class Warning : std::uint8_t {
    CutValue, FixedCondition, BadCode, ClippedBlock, BadAddress, UnwritableDestination, NoSuchPlace,
    MissingHash, NeverWritten, ByteAsWord, WordAsByte, Overlap, InStack,
    MisspeltInstruction, MissingColon, BareDirective, CaseMismatch, OperatorName,
    CapturedLetter, HexName, NotAMacro, User, UnknownWarning,
    BadJump, MissingData, NulInText, RunsOffEnd,
};
// clang-format on

inline constexpr std::size_t warningCount = static_cast<std::size_t>(Warning::RunsOffEnd) + 1;
using WarningSet = std::bitset<warningCount>;

/// In a comment or after #pragma, it starts a list of names.
inline constexpr std::string_view silencingWord = "nowarn";

/// In the order of the enumerators.
std::span<const std::string_view> warningNames();
std::string_view nameOf(Warning kind);
/// Empty if none comes close.
std::string nearestWarningName(std::string_view misspelt);

struct WarningList {
    WarningSet named;
    /// The part of the text where a name should have been.
    std::optional<std::string_view> unknown;
};

/// Reads names up to the first word that is none, so that a reason may follow them.
WarningList parseWarningList(std::string_view text);

} // namespace vt::vtree::assembler
