#include "app/ide/documents/welcome_page.h"

#include "app/ide/documents/editor_settings.h"
#include "app/ide/documents/opener.h"
#include "app/ide/documents/workspace.h"
#include "app/ide/documents/workspace_actions.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace vt {

WelcomePage::WelcomePage(Workspace& workspace) : QWidget(&workspace), workspace_(workspace), recent_(new QVBoxLayout) {
    setObjectName("welcomePage");
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    const int line = fontMetrics().height();

    auto* heading = new QLabel("<h2>" + tr("No file is open") + "</h2>");
    auto* advice = new QLabel(tr("Start a program, pick an example, or drop a file here."));
    advice->setForegroundRole(QPalette::PlaceholderText);
    advice->setWordWrap(true);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (const char* name : {"newFile", "openFile"}) {
        QAction* action = workspace.commands().action(name);
        auto* button = new QPushButton(action->icon(), action->text().remove('&'));
        button->setObjectName(QString(name) + "Button");
        button->setToolTip(action->shortcut().toString(QKeySequence::NativeText));
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        buttons->addWidget(button);
    }
    buttons->addStretch();

    auto* column = new QVBoxLayout(this);
    column->addStretch(2);
    for (QLabel* label : {heading, advice}) {
        label->setAlignment(Qt::AlignCenter);
        column->addWidget(label);
    }
    column->addSpacing(line / 2);
    column->addLayout(buttons);
    column->addSpacing(line / 2);
    recent_->setSpacing(0);
    column->addLayout(recent_);
    column->addStretch(3);
}

void WelcomePage::showEvent(QShowEvent* /*event*/) {
    constexpr qsizetype mostShown = 4;
    qDeleteAll(findChildren<QToolButton*>());
    for (const QString& path : workspace_.settings().recentFiles().mid(0, mostShown)) {
        auto* button = new QToolButton(this);
        const QString name =
            fontMetrics().elidedText(QFileInfo(path).fileName(), Qt::ElideMiddle, 14 * fontMetrics().height());
        button->setText(QString(name).replace('&', "&&"));
        button->setIcon(themedIcon("file"));
        button->setToolTip("<nobr>" + path.toHtmlEscaped() + "</nobr>");
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setAutoRaise(true);
        connect(button, &QToolButton::clicked, this, [this, path] { workspace_.opener().open(path.toStdString()); });
        recent_->addWidget(button, 0, Qt::AlignHCenter);
    }
}

} // namespace vt
