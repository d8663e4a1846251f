#include "widgets/breakpoints/breakpoint_list.h"

#include "widgets/breakpoints/breakpoint_dialog.h"
#include "widgets/breakpoints/breakpoint_text.h"
#include "widgets/lists/list_view.h"
#include "widgets/lists/text_model.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QHeaderView>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>

namespace vt {

BreakpointList::BreakpointList(QWidget* parent)
    : QWidget(parent), view_(new ListView(this)),
      model_(new TextModel({tr("Breakpoint"), tr("File"), tr("Hits"), tr("Details")}, this)) {
    setObjectName("breakpointList");
    setFocusProxy(view_);
    view_->setObjectName("breakpointTable");
    view_->setAccessibleName(tr("Breakpoints"));
    view_->setPlaceholder(tr("No breakpoints. Click in the margin beside a line, or press F9."));
    view_->setModel(model_);
    view_->horizontalHeader()->show();
    view_->stretchColumn(model_->columnCount() - 1);
    model_->setEditHandler([this](const QModelIndex& index, const QVariant& state) {
        setEnabledAt(index.row(), state.toInt() == Qt::Checked);
        return true;
    });
    connect(view_, &ListView::rowActivated, this, [this](int row) { activate(Breakpoint(at(row))); });
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &BreakpointList::enableActions);

    QAction* add = createAddMenu();
    view_->addAction(add);
    createActions();
    QToolBar* bar = makeToolBar(this, {add, edit_, remove_, removeAll_});
    bar->setOrientation(Qt::Vertical);
    static_cast<QToolButton*>(bar->widgetForAction(add))->setPopupMode(QToolButton::InstantPopup);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(bar);
    row->addWidget(view_);
    setContext({});
}

QAction* BreakpointList::createAddMenu() {
    const auto offer = [this](const char* name, const QString& text, const QString& tip, BreakKind kind,
                              const std::string& subject = {}) {
        QAction* action = addLocalAction(this, name, text, tip);
        connect(action, &QAction::triggered, this, [this, kind, subject] {
            Breakpoint breakpoint;
            breakpoint.kind = kind;
            breakpoint.path = context_.path;
            breakpoint.subject = subject;
            edit(breakpoint);
        });
        adding_.append(action);
        return action;
    };
    offer("breakAtLabel", tr("Break at &Label…"), tr("Pause when the program reaches a label"), BreakKind::Label);
    offer("breakOnWrite", tr("Break on &Write…"), tr("Pause after a write to a register or variable"),
          BreakKind::Write);
    controllerOnly_ = {offer("breakOnEeprom", tr("Break on &EEPROM Write…"),
                             tr("Pause after a write to a range of the EEPROM"), BreakKind::Write, eepromSubject(0)),
                       offer("breakOnLight", tr("Break on Li&ght Level…"), tr("Pause when a light crosses a level"),
                             BreakKind::Light)};
    auto* menu = new QMenu(tr("&Add Breakpoint"), this);
    menu->setIcon(themedIcon("add"));
    menu->addActions(adding_);
    menu->menuAction()->setObjectName("addBreakpoint");
    return menu->menuAction();
}

void BreakpointList::createActions() {
    edit_ = addLocalAction(view_, "editBreakpoint", tr("&Edit Breakpoint…"),
                           tr("Give it a condition, a hit count or a log message"), "edit", Qt::CTRL | Qt::Key_Return);
    connect(edit_, &QAction::triggered, this, [this] { edit(at(view_->selectedRows().front())); });

    toggle_ = addLocalAction(view_, "enableBreakpoint", tr("E&nable or Disable"),
                             tr("Switch the selected breakpoints on or off"), {}, Qt::Key_Space);
    connect(toggle_, &QAction::triggered, this, [this] {
        const std::vector<int> rows = view_->selectedRows();
        const bool enable = !at(rows.front()).enabled;
        for (const int row : rows)
            setEnabledAt(row, enable);
    });

    remove_ = addLocalAction(view_, "removeBreakpoint", tr("&Remove Breakpoint"), tr("Remove the selected breakpoints"),
                             "remove", QKeySequence::Delete);
    connect(remove_, &QAction::triggered, this, [this] {
        std::vector<int> ids;
        std::ranges::transform(view_->selectedRows(), std::back_inserter(ids), [this](int row) { return at(row).id; });
        emit removeRequested(ids);
    });

    removeAll_ = addLocalAction(view_, "removeAllBreakpoints", tr("Remove &All Breakpoints"),
                                tr("Remove the breakpoints of every file"), "clear");
    connect(removeAll_, &QAction::triggered, this, [this] {
        std::vector<int> ids;
        std::ranges::transform(breakpoints_, std::back_inserter(ids), &Breakpoint::id);
        emit removeRequested(ids);
    });
}

void BreakpointList::setContext(BreakpointContext context) {
    context_ = std::move(context);
    for (QAction* action : adding_) {
        action->setVisible(context_.isController || !controllerOnly_.contains(action));
        action->setEnabled(!context_.path.empty());
    }
    enableActions();
}

void BreakpointList::setBreakpoints(std::vector<Breakpoint> breakpoints) {
    if (breakpoints == breakpoints_)
        return;
    breakpoints_ = std::move(breakpoints);
    refresh();
}

void BreakpointList::setStatuses(std::vector<BreakpointStatus> statuses) {
    if (statuses == statuses_)
        return;
    statuses_ = std::move(statuses);
    problems_.update(statuses_);
    if (isVisible())
        refresh();
}

void BreakpointList::showEvent(QShowEvent* /*event*/) {
    refresh();
}

TextRow BreakpointList::rowFor(const Breakpoint& breakpoint) const {
    const auto found = std::ranges::find(statuses_, breakpoint.id, &BreakpointStatus::id);
    const std::uint64_t hits = found == statuses_.end() ? 0 : found->hits;
    const auto color = breakpoint.enabled ? &Theme::text : &Theme::dimText;
    const QString path = QString::fromStdString(breakpoint.path);
    TextCell details{describeOptions(breakpoint), color};
    if (const QString problem = problems_.problemOf(breakpoint); !problem.isEmpty())
        details = {
            .text = problem, .color = &Theme::warning, .icon = "warning", .toolTip = problems_.explain(breakpoint)};
    return {{.text = describeTrigger(breakpoint), .color = color, .checked = breakpoint.enabled},
            {.text = QFileInfo(path).fileName(), .color = &Theme::dimText, .toolTip = path},
            {hits > 0 ? QString::number(hits) : QString(), color},
            details};
}

void BreakpointList::refresh() {
    std::vector<TextRow> rows;
    rows.reserve(breakpoints_.size());
    for (const Breakpoint& breakpoint : breakpoints_)
        rows.push_back(rowFor(breakpoint));
    model_->setRows(std::move(rows));
    enableActions();
}

void BreakpointList::enableActions() {
    const std::size_t selected = view_->selectedRows().size();
    edit_->setEnabled(selected == 1);
    toggle_->setEnabled(selected > 0);
    remove_->setEnabled(selected > 0);
    removeAll_->setEnabled(!breakpoints_.empty());
}

void BreakpointList::setEnabledAt(int row, bool enabled) {
    Breakpoint changed = at(row);
    changed.enabled = enabled;
    emit updateRequested(changed);
}

void BreakpointList::activate(const Breakpoint& breakpoint) {
    if (breakpoint.kind == BreakKind::Line) {
        emit locationActivated({breakpoint.path, breakpoint.line});
        return;
    }
    if (breakpoint.kind == BreakKind::Label && context_.program && breakpoint.path == context_.path) {
        for (const Symbol& symbol : context_.program->symbols) {
            if (symbol.kind == SymbolKind::Label && symbol.name == breakpoint.subject) {
                emit locationActivated(context_.program->locate(symbol.definition));
                return;
            }
        }
    }
    edit(breakpoint);
}

void BreakpointList::edit(const Breakpoint& breakpoint) {
    BreakpointContext context = context_;
    const auto isItsFile = [&](const auto& file) { return file->path() == breakpoint.path; };
    // Another program has other names, so this one's cannot judge it.
    if (breakpoint.path != context.path && !(context.program && std::ranges::any_of(context.program->files, isItsFile)))
        context = {.isController = context.isController};
    auto* dialog = new BreakpointDialog(breakpoint, std::move(context), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        const Breakpoint result = dialog->breakpoint();
        if (result.id == 0)
            emit addRequested(result);
        else
            emit updateRequested(result);
    });
    dialog->open();
}

} // namespace vt
