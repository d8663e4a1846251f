#include "core/vtree/vtree_target.h"

#include "core/vtree/assembler/assembler.h"
#include "core/vtree/assembler/context.h"
#include "core/vtree/language/disassembler.h"
#include "core/vtree/language/highlighter.h"
#include "core/vtree/language/vocabulary.h"
#include "core/vtree/language/watch.h"
#include "core/vtree/machine/power_on.h"

namespace vt::vtree {
namespace {

constexpr const char* newShow = R"(; A new show: press F5 to run it.
#include <vtree.h>

ALL = %11111111                         ; a bit for each lamp

top:    MMOVE   Intensity,#255,#ALL
        WAIT    #50                     ; in ticks of 10 ms
        MMOVE   Intensity,#0,#ALL
        WAIT    #50
        JMP     top
)";

class VTreeTarget final : public Target {
public:
    const TargetInfo& info() const override {
        static const TargetInfo info{
            .id = "vtree",
            .name = "vTree",
            .sourceExtension = ".q",
            .codeExtension = "",
            .lineComment = ";",
            .newFileText = newShow,
            .manualPages = {"vtree-language.md", "warnings.md", "vtree-machine.md"},
            .consoles = {"serial", "usb"},
            .rawConsoles = true,
            .isController = true,
            .maxProgramSize = assembler::maxProgramSize,
        };
        return info;
    }

    Program assemble(const std::string& path, const SourceLoader& loader,
                     const AssemblyOptions& options) const override {
        return assembler::assemble(path, loader, options);
    }

    std::string disassemble(ByteView code) const override { return vtree::disassemble(code); }
    std::unique_ptr<Machine> powerOn(const MachineSetup& setup) const override { return vtree::powerOn(setup); }

    int highlight(std::string_view line, int state, std::vector<Highlight>& tokens) const override {
        return highlightLine(line, state, tokens);
    }

    const std::vector<Word>& vocabulary() const override { return languageWords(); }
    const Word* findWord(std::string_view text) const override { return findLanguageWord(text); }

    std::unique_ptr<Expression> compileExpression(std::string_view text, const Program& program) const override {
        return compileWatch(text, program);
    }
};

} // namespace

const Target& target() {
    static const VTreeTarget instance;
    return instance;
}

} // namespace vt::vtree
