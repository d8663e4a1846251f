#include "app/ide/window/run_status.h"

#include "app/ide/documents/program_tracker.h"
#include "app/ide/documents/source_document.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/run/run_controller.h"
#include "app/ide/run/staleness.h"
#include "core/target/native_code.h"
#include "widgets/controls/show_time.h"
#include "widgets/lists/text_model.h"

#include <QBoxLayout>
#include <QLabel>
#include <QStatusBar>

namespace vt {
namespace {

/// Of a fixed width, or every frame would lay out the whole window again.
QLabel* addField(QStatusBar& bar, const char* name, const QString& widest) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setAlignment(Qt::AlignCenter);
    label->setFixedSize(bar.fontMetrics().horizontalAdvance(widest + "  "), bar.fontMetrics().height());
    bar.addPermanentWidget(label);
    return label;
}

} // namespace

RunStatus::RunStatus(QStatusBar& bar, RunController& controller, Workspace& workspace)
    : controller_(controller), state_(new QLabel), time_(addField(bar, "showTime", tr("0000000000 steps"))),
      size_(addField(bar, "programSize", tr("word16, 000000 bytes"))),
      cursor_(addField(bar, "cursorPosition", tr("Ln 00000, Col 000"))) {
    QSizePolicy keepsItsPlace = size_->sizePolicy();
    keepsItsPlace.setRetainSizeWhenHidden(true);
    size_->setSizePolicy(keepsItsPlace);
    state_->setObjectName("runState");
    state_->setTextFormat(Qt::PlainText);
    state_->setIndent(bar.fontMetrics().averageCharWidth());
    state_->setMinimumWidth(1);

    // Qt would paint passing messages over the state, so they get a label of their own beside it.
    auto* message = new QLabel;
    message->setObjectName("statusMessage");
    message->setTextFormat(Qt::PlainText);
    message->setForegroundRole(QPalette::Link);
    message->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    connect(&bar, &QStatusBar::messageChanged, message, &QLabel::setText);
    auto* both = new QWidget;
    both->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* row = new QHBoxLayout(both);
    row->setContentsMargins({});
    row->setSpacing(2 * bar.fontMetrics().height());
    row->addWidget(state_);
    row->addWidget(message, 1);
    bar.insertPermanentWidget(0, both, 1);

    connect(&controller, &RunController::frameChanged, this, &RunStatus::present);
    connect(&controller, &RunController::modelChanged, this, [this] { present(*controller_.frame()); });
    connect(&workspace.programs(), &ProgramTracker::mainAssembled, this,
            [this](const SourceDocument* document, const std::shared_ptr<const Program>& program) {
                const QString machine = QString::fromStdString(document->target().info().name);
                size_->setText(program->ok() ? (program->bytes.size() == 1 ? tr("%1, %2 byte") : tr("%1, %2 bytes"))
                                                   .arg(machine)
                                                   .arg(program->bytes.size())
                                             : tr("%1, errors").arg(machine));
            });
    connect(&workspace.programs(), &ProgramTracker::mainChanged, size_, &QLabel::clear);
    connect(&workspace, &Workspace::cursorMoved, this,
            [this](const Location& place) { cursor_->setText(tr("Ln %1, Col %2").arg(place.line).arg(place.column)); });
    connect(&workspace, &Workspace::currentDocumentChanged, this, [this, &workspace] {
        // Beside an image or a disassembly, the size would be that of some other program.
        size_->setVisible(workspace.currentSource() != nullptr &&
                          workspace.currentSource()->kind() != Document::Kind::ReadOnly);
        if (workspace.currentSource() == nullptr)
            cursor_->clear();
    });
    present(*controller.frame());
}

void RunStatus::present(const Frame& frame) {
    QString state = describe(frame);
    if (const QString staleness = describeStaleness(controller_.model()); !staleness.isEmpty())
        state += "  ·  " + staleness;
    state_->setText(state);
    const Moment now = frame.playback ? frame.playback->moment() : Moment();
    time_->setText(controller_.target().info().isController
                       ? formatShowTime(now.time)
                       : (now.steps == 1 ? tr("%1 step") : tr("%1 steps")).arg(now.steps));
}

QString RunStatus::describe(const Frame& frame) const {
    const QString name = controller_.programName();
    if (frame.state == RunState::Ready)
        return name.isEmpty() ? tr("Stopped") : tr("Stopped  ·  %1 is ready").arg(name);
    const Machine& machine = *frame.machine();
    if (frame.state == RunState::Running)
        return (machine.awaitsInput() ? tr("Running %1, waiting for input") : tr("Running %1")).arg(name);

    const Location place = controller_.sources().toEditor(frame.code->currentLocation(machine));
    if (machine.halt() == Halt::End && place.line == 0)
        return tr("Finished  ·  %1").arg(name);
    QString where = place.line > 0 ? shortPlace(place) : tr("address %1").arg(QString::asprintf("%04X", machine.pc()));
    if (place.line > 0 && frame.code->moduleAt(machine.pc()) == nullptr && machine.halt() == Halt::None)
        where = tr("%1, called from %2").arg(QString::fromStdString(frame.code->nameOf(machine.pc())), where);
    if (fileNameOf(place.path) != name)
        where = tr("%1 in %2").arg(where, name);
    if (machine.halt() == Halt::End)
        return tr("Finished at %1").arg(where);

    const NativeProcessor* native = NativeProcessor::of(machine);
    QStringList parts{
        (machine.halt() == Halt::Fault ? tr("Fault at %1") : tr("Paused at %1")).arg(where),
        QString::fromStdString(machine.halt() == Halt::None ? frame.pauseReason : machine.haltReport().explanation),
        QString::fromStdString(native != nullptr ? native->nativeRegisters() : "")};
    parts.removeAll(QString());
    return parts.join("  ·  ");
}

} // namespace vt
