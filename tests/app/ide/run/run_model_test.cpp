#include "app/ide/run/run_model.h"
#include "app/ide/run/staleness.h"
#include "core/debug/debugger.h"
#include "core/targets.h"
#include "tests/support/test.h"

using namespace vt;
using Cause = RunModel::Cause;

namespace {

Load loadOf(const std::string& path, const std::string& text) {
    const auto program = std::make_shared<const Program>(assembleText(defaultTarget(), text, path));
    return {{path}, {}, {&defaultTarget(), {program->bytes, {}, {}, {}}, {{"", program}}}};
}

/// What the worker would send for this run.
std::shared_ptr<const Frame> frameOf(std::uint64_t run, const Load& load, RunState state) {
    auto frame = std::make_shared<Frame>();
    frame->run = run;
    if (!load.isEmpty()) {
        const Debugger debugger(load.launch);
        frame->state = state;
        frame->playback = std::make_shared<Playback>(debugger.playback());
        frame->code = debugger.code();
    }
    return frame;
}

RunModel running(const Load& load) {
    RunModel model;
    model.take(frameOf(model.request(load, Cause::Start), load, RunState::Running), true);
    return model;
}

} // namespace

class RunModelTest : public QObject {
    Q_OBJECT

    const Load first_ = loadOf("/a.q", " nop\n end\n");
    const Load second_ = loadOf("/b.q", " end\n");

private slots:
    void nothingChangesUntilAFrameHasTheNumber() {
        RunModel model = running(first_);
        const std::uint64_t old = model.frame()->run;
        const std::uint64_t next = model.request(second_, Cause::Start);
        QCOMPARE(model.loaded().program.path, "/a.q");
        QVERIFY(!model.take(frameOf(old, first_, RunState::Running), false).cause);
        QCOMPARE(model.loaded().program.path, "/a.q");
        const RunModel::Change change = model.take(frameOf(next, second_, RunState::Running), true);
        QVERIFY(change.cause == Cause::Start && change.hasPoweredOn);
        QCOMPARE(model.loaded().program.path, "/b.q");
    }

    void aRefusedChangeLeavesTheOldCodeLoadedAndStale() {
        RunModel model = running(first_);
        const Load edited = loadOf("/a.q", " ds 65000\n");
        model.setPresent({edited});
        model.request(edited, Cause::LiveEdit);
        model.take(frameOf(model.frame()->run, first_, RunState::Running), true);
        QCOMPARE(model.loaded().launch.setup.program, first_.launch.setup.program);
        QVERIFY(model.isStarted() && model.hasDraft());
        QCOMPARE(describeStaleness(model), "edited since it started");
    }

    void aPreviewThatFailsLeavesNothingLoaded() {
        RunModel model = running(first_);
        model.take(frameOf(model.request(second_, Cause::Preview), {}, RunState::Ready), true);
        QVERIFY(model.loaded().isEmpty() && !model.isStarted() && !model.isStale());
    }

    void aWaitingMachinePowersOnOnceAndAResetDoesNot() {
        RunModel model;
        const std::uint64_t run = model.request(first_, Cause::Preview);
        QVERIFY(!model.take(frameOf(run, first_, RunState::Ready), true).hasPoweredOn);
        QVERIFY(model.take(frameOf(run, first_, RunState::Paused), true).hasPoweredOn);
        QVERIFY(!model.take(frameOf(run, first_, RunState::Running), true).hasPoweredOn);
        QVERIFY(
            !model.take(frameOf(model.request(first_, Cause::Reset), first_, RunState::Running), true).hasPoweredOn);
    }

    void onlyOtherCodeOrErrorsAreStale() {
        RunModel model = running(first_);
        const Load commented = loadOf("/a.q", "; note\n nop\n end\n");
        model.setPresent({commented});
        QVERIFY(!model.isStale() && !commented.hasTextOf(first_));
        model.setPresent({commented, true});
        QVERIFY(model.isStale() && !model.hasDraft());
        model.setPresent({});
        QVERIFY(!model.isStale());
    }

    void saveAsRenamesWhatIsLoadedAndWhatIsOnItsWay() {
        RunModel model = running(first_);
        const std::uint64_t next = model.request(first_, Cause::Reset);
        model.rename("/a.q", "/c.q");
        QCOMPARE(model.loaded().program.path, "/c.q");
        model.take(frameOf(next, first_, RunState::Running), true);
        QCOMPARE(model.loaded().program.path, "/c.q");
    }

    void keysActOnTheRunOnlyInItsOwnTabs() {
        QVERIFY(!RunModel().actsOnRun({}));
        Load onImage = first_;
        onImage.imagePath = "/tree.eep";
        onImage.launch.linkedPaths = {{"b", "/b.q"}};
        const RunModel lone = running(onImage);
        QVERIFY(lone.actsOnRun({{"/a.q"}, "/a.q", false}));
        QVERIFY(lone.actsOnRun({{"/tree.eep", true}, "/tree.eep", false}));
        QVERIFY(lone.actsOnRun({{"/b.q"}, "/lone.h", true}));
        QVERIFY(!lone.actsOnRun({{"/b.q"}, "/b.q", false}));
        QVERIFY(!lone.actsOnRun({{"/other.eep", true}, "/other.eep", false}));

        onImage.program = {"/tree.eep", true};
        QVERIFY(running(onImage).actsOnRun({{"/b.q"}, "/b.q", false}));
        QVERIFY(!running(onImage).actsOnRun({{"/c.q"}, "/c.q", false}));
    }
};

VT_TEST(RunModelTest)
#include "run_model_test.moc"
