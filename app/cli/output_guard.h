#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace vt::cli {

/// Keeps a command from destroying its own inputs, any source or header, or one output with another.
class OutputGuard {
public:
    enum class MayReplace : std::uint8_t { NoImage, HexImage, AnyImage };

    void addInput(const std::string& path);
    /// Throws an Error if the path must not be written.
    void addOutput(const std::string& path, MayReplace mayReplace = MayReplace::NoImage);

private:
    std::vector<std::string> inputs_;
    std::vector<std::string> outputs_;
};

} // namespace vt::cli
