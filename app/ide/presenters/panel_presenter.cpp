#include "app/ide/presenters/panel_presenter.h"

#include "app/ide/presenters/views.h"
#include "app/ide/run/run_controller.h"
#include "widgets/panel/front_panel.h"
#include "widgets/panel/tree_view.h"

namespace vt {

Panel idlePanel(const Target& target) {
    return target.powerOn({Bytes(4), {}, {}, {}})->panel();
}

PanelPresenter::PanelPresenter(RunController& controller, const Views& views) : controller_(controller), views_(views) {
    connect(&controller, &RunController::frameChanged, this, &PanelPresenter::present);
    connect(views.panel, &FrontPanel::knobTurned, this, [this](std::size_t knob, std::uint8_t value) {
        controller_.enter(KnobTurn{knob, value});
    });
    connect(views.panel, &FrontPanel::interruptPressed, this, [this] { controller_.enter(Interrupt{}); });
    connect(views.panel, &FrontPanel::poked, this, [this](const Poke& poke) { controller_.enter(poke); });
    connect(views.panel, &FrontPanel::resetPressed, &controller, &RunController::pressReset);
    connect(&controller, &RunController::modelChanged, this, [this] {
        views_.panel->setProgramName(controller_.programName());
        present(*controller_.frame());
    });
    present(*controller.frame());
}

void PanelPresenter::present(const Frame& frame) {
    const Machine* machine = frame.machine();
    Panel panel = machine != nullptr ? machine->panel() : idlePanel(controller_.target());
    // A frame that has yet to see the last turn would pull the knob out of the user's hand.
    if (machine == nullptr || !controller_.isSettled())
        std::copy_n(controller_.settings().knobs.begin(), panel.knobs.size(), panel.knobs.begin());
    views_.panel->setPanel(panel, machine != nullptr ? machine->time() : 0);
    views_.tree->setLevels(panel.lights.value_or(Levels{}));
}

} // namespace vt
