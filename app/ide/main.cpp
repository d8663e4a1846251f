#include "app/ide/window/end_signals.h"
#include "app/ide/window/ide.h"
#include "app/ide/window/main_window.h"
#include "core/export/duration.h"
#include "core/source/error.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QTimer>

#include <cstdio>

namespace {

constexpr int badInput = 1;
constexpr int badUsage = 2;

int fail(int status, const QString& text) {
    std::fprintf(stderr, "vtree-ide: %s\n", qPrintable(text));
    return status;
}

bool hasDisplay() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

void describeOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription("Write, watch and debug shows for the vTree light controller.");
    parser.addPositionalArgument("FILE", "Sources, machine code, EEPROM images or Intel HEX.", "[FILE...]");
    parser.addOptions({{{"h", "help"}, "Show this help."},
                       {"version", "Show the version."},
                       {"run", "Run the last source, or else power on from the image."},
                       {"quit-after", "Quit after this long, such as 5s. With --run, fail if nothing ran.", "TIME"},
                       {"screenshot", "With --quit-after, save a picture of the window first.", "OUT.png"}});
}

/// Ends an unattended start, as used to check an installation.
int leave(vt::MainWindow& window, const QCommandLineParser& parser) {
    if (parser.isSet("screenshot") && !window.grab().save(parser.value("screenshot")))
        return fail(badInput, "cannot write " + parser.value("screenshot"));
    if (parser.isSet("run") && window.ide().controller.frame()->state == vt::RunState::Ready)
        return fail(badInput, "nothing ran");
    return 0;
}

} // namespace

int main(int argc, char** argv) {
    // Help, the version and mistakes in the arguments need no display.
    const bool canShowWindow = hasDisplay();
    if (!canShowWindow)
        qputenv("QT_QPA_PLATFORM", "minimal");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("vtree");
    QApplication::setApplicationName("vtree-ide");
    QApplication::setApplicationVersion(VTREE_VERSION);
    QApplication::setDesktopFileName("vtree-ide");

    QCommandLineParser parser;
    describeOptions(parser);
    if (!parser.parse(QApplication::arguments()))
        return fail(badUsage, parser.errorText());
    if (parser.isSet("help"))
        parser.showHelp();
    if (parser.isSet("version"))
        parser.showVersion();
    if (parser.isSet("screenshot") && !parser.isSet("quit-after"))
        return fail(badUsage, "--screenshot needs --quit-after");
    std::optional<std::chrono::milliseconds> quitAfter;
    try {
        if (parser.isSet("quit-after"))
            quitAfter.emplace(
                std::min<vt::Micros>(vt::parseDuration(parser.value("quit-after").toStdString()) / 1000, INT_MAX));
    } catch (const vt::Error& error) {
        return fail(badUsage, QString("--quit-after: ") + error.what());
    }
    if (!canShowWindow)
        return fail(badInput, "there is no display; `vtree run` works without one");

    vt::MainWindow window;
    vt::catchEndSignals(&window, [&] { window.ide().keepEverything(); });
    window.show();
    if (quitAfter)
        QTimer::singleShot(*quitAfter, &window, [&] { QApplication::exit(leave(window, parser)); });
    QTimer::singleShot(0, &window, [&] { window.start(parser.positionalArguments(), parser.isSet("run")); });
    return QApplication::exec();
}
