#include "app/cli/consoles.h"
#include "app/cli/light_streams.h"
#include "app/cli/player.h"
#include "app/cli/reports.h"
#include "app/cli/run_setup.h"
#include "app/cli/saved_image.h"
#include "app/cli/screen.h"
#include "core/export/trace.h"

#include <cmath>
#include <list>

namespace vt::cli {
namespace {

double speedOf(const RunOptions& options, const TargetInfo& target) {
    const bool isRealTime = target.isController && !options.hasLimit();
    return options.speed.value_or(isRealTime ? 1 : std::numeric_limits<double>::infinity());
}

/// A machine with everything that a run attaches to it.
class Run {
public:
    Run(const RunOptions& options, const LoadedMachine& loaded);

    Status play();

private:
    void openFiles();
    void present();
    Status finish();
    /// One output's failure must not cost the others.
    void finishOutput(const std::function<void()>& step);

    const RunOptions& options_;
    const LoadedMachine& loaded_;
    const TargetInfo& target_ = loaded_.target->info();
    Machine& machine_ = *loaded_.machine;
    double speed_ = speedOf(options_, target_);
    /// It races to a limit, and nothing on the terminal may affect its result.
    bool isBatch_ = target_.isController && options_.hasLimit() && std::isinf(speed_);
    Screen screen_{target_.isController ? options_.bars : false, !isBatch_ && !options_.json};
    LightStreams streams_{options_, screen_};
    Consoles consoles_{options_, target_, !isBatch_, machine_, screen_};
    std::list<Trace> traces_;
    std::optional<SavedImage> savedImage_;
    Probes probes_;
    bool outputFailed_ = false;
};

Run::Run(const RunOptions& options, const LoadedMachine& loaded) : options_(options), loaded_(loaded) {
    openFiles();
    const bool isConnected = options.bridgesSerial() || !options.artNet.empty() || !options.sacn.empty();
    if (isConnected && isBatch_ && !options.speed)
        screen_.notice("--for and --steps run at full speed; add --speed 1 for real time");
}

/// At the start, so that a bad path shows before a long run and not after it.
void Run::openFiles() {
    if (!options_.saveImage.empty())
        savedImage_.emplace(options_.saveImage, loaded_.imagePath, loaded_.imageContent);
    for (const std::string& path : options_.traces)
        traces_.emplace_back(path, options_.traceFrom).record(machine_.time(), machine_.lights());
    if (traces_.empty())
        return;
    probes_.onLightChange = [this](const LightChange& change) {
        for (Trace& trace : traces_)
            trace.record(change.time, change.levels);
    };
}

Status Run::play() {
    consoles_.feed(false, {});
    const Player::World world{.serve =
                                  [this](bool machineIsWaiting, std::chrono::milliseconds patience) {
                                      present();
                                      screen_.update(machine_);
                                      consoles_.feed(machineIsWaiting, patience);
                                  },
                              .inputCanCome = [this] { return consoles_.inputCanCome(); }};
    const bool wasFed = Player(machine_, probes_, options_.limits, speed_).play(world);
    finishOutput([this] { present(); });
    if (!wasFed && !options_.json)
        screen_.notice("stopped, because the program waits for input that cannot come");
    return finish();
}

void Run::present() {
    streams_.update(machine_.lights());
    consoles_.deliver(probes_.output);
}

Status Run::finish() {
    outputFailed_ |= !streams_.finish();
    consoles_.finish();
    screen_.finish(machine_);
    for (Trace& trace : traces_)
        finishOutput([&] { trace.finish(machine_.time()); });
    finishOutput([this] {
        if (const std::optional<Storage> storage = savedImage_ ? machine_.storage() : std::nullopt)
            savedImage_->save(machine_.peek(storage->range));
    });

    const bool isFaultOrBreak = machine_.halt() == Halt::Fault || machine_.halt() == Halt::Break;
    const Program* source = loaded_.source ? &*loaded_.source : nullptr;
    if (isFaultOrBreak)
        screen_.printErrors(haltMessage(machine_, source));
    if (machine_.halt() == Halt::Fault && loaded_.isMachineGuessed)
        screen_.notice("this ran as " + target_.name + " code; --target names another machine");
    if (options_.json)
        screen_.print(asBytes(jsonReport(target_, machine_, consoles_.kept(), source)));
    else if (target_.consoles.empty())
        screen_.print(asBytes(textReport(machine_)));
    if (outputFailed_)
        return Status::BadInput;
    return isFaultOrBreak ? Status::FaultOrBreak : Status::Success;
}

void Run::finishOutput(const std::function<void()>& step) {
    try {
        step();
    } catch (const Error& error) {
        screen_.notice(error.what());
        outputFailed_ = true;
    }
}

} // namespace

Status runCommand(const RunOptions& options) {
    const LoadedMachine loaded = loadMachine(options);
    catchSignals();
    return Run(options, loaded).play();
}

} // namespace vt::cli
