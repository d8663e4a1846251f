#pragma once

#include <string>
#include <vector>

namespace vt::cli {

/// Keeps a command from destroying its own inputs, any source or header, or one output with another.
class OutputGuard {
public:
    void addInput(const std::string& path);
    /// Throws an Error if the path must not be written. Only an output that is an image may replace one.
    void addOutput(const std::string& path, bool isImage = false);

private:
    std::vector<std::string> inputs_;
    std::vector<std::string> outputs_;
};

} // namespace vt::cli
