#include "core/vtree/machine/controller.h"

#include "core/vtree/devices/display.h"
#include "core/vtree/devices/lights.h"
#include "core/vtree/machine/inputs.h"
#include "core/vtree/machine/inspection.h"
#include "core/vtree/machine/run_loop.h"
#include "core/vtree/machine/transfers.h"
#include "core/vtree/st7/disassembler.h"
#include "core/vtree/st7/language.h"

namespace vt::vtree {
namespace {

class Controller final : public Machine, public NativeProcessor {
public:
    explicit Controller(State state) : state_(std::move(state)) {}

    std::unique_ptr<Machine> clone() const override { return makeController(state_); }
    std::size_t footprint() const override {
        return sizeof(*this) + state_.eeprom.footprint() + state_.pageWrites.footprint() +
               state_.frames.capacity() * sizeof(ShadowFrame) + state_.received[serialConsole].footprint() +
               state_.received[usbConsole].footprint() + cache_.footprint();
    }

    StopReason run(const RunLimits& limits, Probes& probes) override {
        return runController(state_, cache_, limits, probes);
    }
    void apply(const Input& input) override { applyInput(state_, cache_, input); }
    void resume() override { resumeAfterBreak(state_); }

    std::uint64_t steps() const override { return state_.steps; }
    Micros time() const override { return state_.time(); }
    std::uint32_t pc() const override { return state_.pc(); }
    bool midInstruction() const override { return state_.phase == Phase::UnderWay; }
    bool awaitsInput() const override { return transferAwaitsInput(state_); }
    std::size_t awaitedConsole() const override { return awaitedConsoleOf(state_); }
    Halt halt() const override { return state_.halt; }
    HaltReport haltReport() const override { return haltReportOf(state_); }

    std::vector<CodeRegion> codeRegions() const override { return codeRegionsOf(state_); }
    Bytes codeOf(const CodeRegion& region) const override { return peek(rangeOfCode(region.start, region.size)); }
    std::vector<CallFrame> callStack(std::size_t limit) const override {
        std::vector<CallFrame> stack;
        for (auto call = state_.frames.rbegin(); call != state_.frames.rend() && stack.size() < limit; ++call)
            stack.push_back(call->frame);
        return stack;
    }
    std::size_t callDepth() const override { return state_.frames.size(); }

    Bytes peek(const MemoryRange& range) const override { return peekAt(state_, range); }
    std::vector<Memory> memories() const override {
        return {{"RAM", {ramSpace, 0, ramSize}}, {"EEPROM", eepromRange(state_)}};
    }
    std::vector<CellGroup> inspect() const override { return cellsOf(state_); }
    std::vector<ReportField> report() const override { return reportOf(state_); }

    Panel panel() const override { return panelOf(state_); }
    Levels lights() const override { return lightLevels(state_.ram); }
    Digits display() const override { return visibleDigits(state_.ram, state_.time()); }
    LightSource lightSource(std::size_t light) const override {
        return light < lightCount ? describeLight(state_.ram, light) : LightSource{};
    }
    std::optional<Storage> storage() const override { return storageOf(state_); }
    std::uint32_t baudRate() const override { return serialBaudRate(state_.ram); }

    const Target& nativeLanguage() const override { return st7::language(); }
    CodeRegion nativeRegion() const override { return {"ST7", machineCodeBase, ramSize}; }
    NativeInstruction decodeNative(ByteView memory, std::uint32_t address) const override {
        return st7::disassembleAt(memory, address);
    }
    std::string nativeRegisters() const override { return nativeRegistersOf(state_); }

private:
    State state_;
    CodeCache cache_;
};

} // namespace

std::unique_ptr<Machine> makeController(State state) {
    return std::make_unique<Controller>(std::move(state));
}

} // namespace vt::vtree
