#include "app/cli/command_line.h"

#include "app/cli/image_command.h"
#include "app/cli/option_values.h"
#include "app/cli/standard_streams.h"
#include "core/export/duration.h"
#include "core/export/light_packets.h"
#include "core/export/trace.h"
#include "core/source/spelling.h"
#include "core/target/reference.h"
#include "core/targets.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace vt::cli {
namespace {

using ValueHandler = std::function<void(const std::string&)>;

/// An Error from the handler is bad usage.
CLI::Option* addValue(CLI::App& command, const std::string& name, const std::string& placeholder,
                      const std::string& help, const ValueHandler& handler) {
    const auto takeAll = [name, handler](const CLI::results_t& values) {
        try {
            for (const std::string& value : values) {
                if (value.empty())
                    throw Error("the value is empty");
                handler(value);
            }
        } catch (const Error& error) {
            throw UsageError(name.substr(name.rfind(',') + 1) + ": " + error.what());
        }
        return true;
    };
    return command.add_option(name, takeAll, help)->option_text(placeholder)->take_last();
}

ValueHandler storeIn(std::string& text) {
    return [&text](const std::string& value) { text = value; };
}

ValueHandler appendTo(std::vector<std::string>& texts) {
    return [&texts](const std::string& value) { texts.push_back(value); };
}

template <typename Value, typename Parse>
ValueHandler parseInto(Value& value, Parse parse) {
    return [&value, parse](const std::string& text) { value = parse(text); };
}

template <typename Number>
auto numberFrom(Number least, Number most) {
    return [=](std::string_view text) { return Number(parseNumber(text, std::uint64_t(least), std::uint64_t(most))); };
}

void addTargetOption(CLI::App& command, const Target*& target) {
    addValue(command, "--target", "MACHINE", "One of " + targetChoices(), parseInto(target, parseTarget));
}

void addInput(CLI::App& command, const std::string& name, const std::string& help, InputOptions& input) {
    addValue(command, name, " ", help, storeIn(input.path))
        ->multi_option_policy(CLI::MultiOptionPolicy::Throw)
        ->required();
    addTargetOption(command, input.target);
}

void addMoreSources(CLI::App& command, InputOptions& input) {
    addValue(command, "MORE", " ", "Further SSBC sources, assembled after the first",
             appendTo(input.assembly.moreSources))
        ->expected(0, CLI::detail::expected_max_vector_size)
        ->allow_extra_args()
        ->take_all();
}

void addAssemblyOptions(CLI::App& command, InputOptions& input) {
    AssemblyOptions& options = input.assembly;
    addValue(command, "-I", "DIR", "Look for includes here too", appendTo(options.includeFolders))->take_all();
    addValue(command, "-D", "NAME[=VALUE]", "Define a macro", appendTo(options.defines))->take_all();
    command.add_flag("--ignore-case", options.ignoreCase, "Match names whatever their case");
    command.add_flag("--werror", input.warningsFail, "Fail if the source has warnings");
}

void addAsmCommand(CLI::App& app, AsmOptions& options) {
    CLI::App& command = *app.add_subcommand("asm", "Assemble a source file");
    addInput(command, "SOURCE", "Its extension or its content picks the machine", options.input);
    addMoreSources(command, options.input);
    addValue(command, "-o,--output", "OUT",
             "Where the code goes, instead of SOURCE with .bin; .hex for Intel HEX, - for standard output",
             storeIn(options.output));
    addValue(command, "-l,--listing", "LISTING", "Write a listing too; - for standard output",
             storeIn(options.listing));
    addAssemblyOptions(command, options.input);
    command.callback([&options] { assembleCommand(options); });
}

void addDisasmCommand(CLI::App& app, InputOptions& options) {
    CLI::App& command = *app.add_subcommand("disasm", "Print source that assembles to the same bytes");
    addInput(command, "BINARY", "Machine code, raw or as Intel HEX", options);
    command.callback([&options] { disassembleCommand(options); });
}

void addReferenceCommand(CLI::App& app, const Target*& target) {
    CLI::App& command = *app.add_subcommand("reference", "Print a machine's instructions and names as Markdown");
    addTargetOption(command, target);
    command.callback([&target] { writeOutput(referenceMarkdown(*target)); });
}

void addTerminalOptions(CLI::App& command, RunOptions& options) {
    command.add_flag_callback(
        "--bars", [&options] { options.bars = true; }, "Show light bars even off a terminal");
    command.add_flag_callback(
        "--no-bars", [&options] { options.bars = false; }, "Never show light bars");
    addValue(command, "--console", "serial|usb", "The console that the terminal is wired to", storeIn(options.console));
    addValue(command, "--serial-in", "FILE", "Queue a file as serial input; - for standard input",
             storeIn(options.consoleFiles[0]));
    addValue(command, "--usb-in", "FILE", "Queue a file as USB input", storeIn(options.consoleFiles[1]));
    CLI::Option* pty =
        command.add_flag("--pty", options.pty, "Put the serial line on a new pseudo-terminal")->option_text(" ");
    addValue(command, "--port", "DEVICE", "Put the serial line on a real port", storeIn(options.port))->excludes(pty);
}

void addMachineOptions(CLI::App& command, RunOptions& options) {
    MachineSettings& settings = options.settings;
    addValue(command, "--image", "IMAGE", "Run with a copy of this EEPROM image", storeIn(options.image));
    addValue(command, "--save-image", "OUT", "Save the EEPROM as the run leaves it", storeIn(options.saveImage));
    addValue(command, "--firmware", "1.04", "Follow this firmware where it departs from the notes",
             [&settings](const std::string& version) {
                 if (version != "1.04")
                     throw Error("expected 1.04, not '" + version + "'");
                 settings.originalFirmware = true;
             });
    addValue(command, "--seed", "N", "The random seed at power-on (1)",
             parseInto(settings.seed, numberFrom<std::uint16_t>(0, 65535)));
    addValue(command, "--line-hz", "50|60", "The mains frequency (60)", parseInto(settings.lineHz, parseLineFrequency));
    addValue(command, "--analog", "A,B,C,D", "The four knobs, 0 to 255 (0)", parseInto(settings.knobs, parseKnobs));
    addValue(command, "--clock", "HH:MM", "The time of day at power-on (00:00)",
             parseInto(settings.minuteOfDay, parseClock));
}

void addLightOptions(CLI::App& command, RunOptions& options) {
    CLI::Option* trace = addValue(command, "--trace", "OUT", "Write the light levels to a .csv, .vcd or .fseq file",
                                  [&options](const std::string& path) {
                                      traceFormatOf(path);
                                      options.traces.push_back(path);
                                  });
    trace->take_all();
    addValue(command, "--from", "TIME", "Start traces at this show time", parseInto(options.traceFrom, parseDuration))
        ->needs(trace);
    addValue(command, "--artnet", "HOST[:PORT]", "Send the lights by Art-Net", storeIn(options.artNet));
    addValue(command, "--sacn", "HOST[:PORT]", "Send the lights by sACN", storeIn(options.sacn));
    addValue(command, "--universe", "N", "The universe to send to (Art-Net 0, sACN 1)",
             parseInto(options.universe, numberFrom(0, sacn.lastUniverse)));
    addValue(command, "--first-channel", "N", "The DMX channel of the first light (1)",
             parseInto(options.firstChannel, numberFrom(1, lastFirstChannel)));
}

void addSsbcOptions(CLI::App& command, SsbcSettings& settings) {
    command.add_flag("--sign-magnitude", settings.signMagnitude, "Subtract in sign and magnitude");
    command.add_flag("--numeric-ports", settings.numericPorts, "Ports C and D carry numbers, as A and B do");
    addValue(command, "--port-b", "N", "Set the switches of port B, 0 to 255",
             parseInto(settings.switches[0], numberFrom<std::uint8_t>(0, 255)));
    addValue(command, "--port-d", "N", "Set the switches of port D, 0 to 255",
             parseInto(settings.switches[1], numberFrom<std::uint8_t>(0, 255)));
}

void addRunCommand(CLI::App& app, RunOptions& options, Status& status) {
    CLI::App& command = *app.add_subcommand("run", "Run a program in real time, wired to the terminal");
    addInput(command, "FILE", "A source, machine code, or an EEPROM image to boot", options.input);
    addMoreSources(command, options.input);
    addValue(command, "--for", "TIME", "Stop at this show time, such as 250ms, 90s, 5m or 8h",
             parseInto(options.limits.time, parseDuration));
    addValue(command, "--steps", "N", "Stop after this many instructions",
             parseInto(options.limits.steps, numberFrom<std::uint64_t>(0, never - 1)));
    addValue(command, "--speed", "X|max", "A multiple of real time (1, but max with --for or --steps)",
             parseInto(options.speed, parseSpeed));
    command.add_flag("--json", options.json, "Print only the final state, as JSON");
    addAssemblyOptions(command, options.input);

    command.option_defaults()->group("Consoles");
    addTerminalOptions(command, options);
    command.option_defaults()->group("Controller");
    addMachineOptions(command, options);
    command.option_defaults()->group("Lights");
    addLightOptions(command, options);
    command.option_defaults()->group("SSBC");
    addSsbcOptions(command, options.settings.ssbc);
    command.option_defaults()->group("Options");

    command.callback([&options, &status, &command] {
        for (const CLI::Option* option : command.get_options()) {
            if (option->count() == 0 || option->get_group() == "Options" || option->get_name().ends_with("-bars"))
                continue;
            (option->get_group() == "SSBC" ? options.ssbcOptions : options.controllerOptions)
                .push_back(option->get_name());
        }
        status = runCommand(options);
    });
}

void addVersionEverywhere(CLI::App& command) {
    command.set_version_flag("--version", "vtree " VTREE_VERSION, "Print the version and exit");
    for (CLI::App* subcommand : command.get_subcommands({}))
        addVersionEverywhere(*subcommand);
}

/// The command that parsing reached, and its name as typed.
std::pair<CLI::App*, std::string> innermostCommand(CLI::App& app) {
    std::pair<CLI::App*, std::string> found = {&app, app.get_name()};
    while (!found.first->get_subcommands().empty()) {
        found.first = found.first->get_subcommands().front();
        found.second += ' ' + found.first->get_name();
    }
    return found;
}

/// CLI11 complains of what is missing first, when the cause is more often a word that it does not know.
std::string describeParseError(CLI::App& command, const CLI::ParseError& error) {
    const std::vector<std::string> unknown = command.remaining();
    if (unknown.empty() || unknown.front() == "--")
        return error.what();
    NearestName nearest(unknown.front());
    for (const CLI::App* subcommand : command.get_subcommands({}))
        nearest.offer(subcommand->get_name());
    for (const CLI::Option* option : command.get_options())
        nearest.offer(option->get_name());
    return "unexpected argument '" + unknown.front() + "'" + nearest.hint();
}

Status refuseUsage(CLI::App& app, const std::string& problem) {
    writeErrors("vtree: " + problem + "\nTry '" + innermostCommand(app).second + " --help'.\n");
    return Status::BadUsage;
}

Status parseAndRun(int argc, char** argv) {
    CLI::App app("Assembles, disassembles and runs programs for the vTree light controller and other small machines.",
                 "vtree");
    app.require_subcommand(1);
    app.footer("Exit status: 0 success, END or limit reached; 1 bad input; 2 bad usage; 3 fault or BREAK.");
    Status status = Status::Success;
    AsmOptions asmOptions;
    InputOptions disasmOptions;
    RunOptions runOptions;
    const Target* referenceTarget = &defaultTarget();
    addAsmCommand(app, asmOptions);
    addDisasmCommand(app, disasmOptions);
    addRunCommand(app, runOptions, status);
    addImageCommand(app);
    addReferenceCommand(app, referenceTarget);
    addVersionEverywhere(app);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
    } catch (const CLI::ParseError& error) {
        if (argc > 1)
            return refuseUsage(app, describeParseError(*innermostCommand(app).first, error));
        writeErrors(app.help());
        return Status::BadUsage;
    } catch (const UsageError& error) {
        return refuseUsage(app, error.what());
    }
    return status;
}

} // namespace

Status runCommandLine(int argc, char** argv) {
    prepareStandardStreams();
    try {
        const Status status = parseAndRun(argc, argv);
        flushBufferedOutput();
        return status;
    } catch (const std::bad_alloc&) {
        writeErrors("vtree: out of memory\n");
    } catch (const std::exception& error) {
        writeErrors("vtree: " + std::string(error.what()) + '\n');
    }
    return Status::BadInput;
}

} // namespace vt::cli
