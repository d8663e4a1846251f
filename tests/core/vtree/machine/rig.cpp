#include "tests/core/vtree/machine/rig.h"

#include "core/source/error.h"
#include "core/vtree/eeprom/image.h"
#include "core/vtree/isa/variables.h"
#include "core/vtree/machine/power_on.h"
#include "core/vtree/vtree_target.h"

namespace vt::vtree {
namespace {

std::int64_t numberAt(const Machine& machine, const MemoryRange& range) {
    std::int64_t value = 0;
    for (const std::uint8_t byte : machine.peek(range))
        value = value << 8 | byte;
    return value;
}

std::int64_t numberNamed(const Machine& machine, const QString& name) {
    const std::string stem = name.section('[', 0, 0).toStdString();
    const std::uint32_t index = name.section('[', 1).remove(']').toUInt();
    if (name.front().isDigit())
        return numberAt(machine, {ramSpace, name.section('.', 0, 0).toUInt(nullptr, 0), name.endsWith(".w") ? 2U : 1U});
    if (const Variable* array = findArray(stem))
        return numberAt(machine, {ramSpace, array->address + index, 1});
    if (const Variable* variable = findControlVariable(stem))
        return numberAt(machine, variable->range());
    if (stem == "BC" || stem == "WC")
        return numberAt(machine, {ramSpace, at::seqCtrl, 1}) >> (stem == "WC" ? 1 : 0) & 1;
    if (stem == "light")
        return machine.lights().at(index);
    if (stem == "steps" || stem == "depth")
        return static_cast<std::int64_t>(stem == "steps" ? machine.steps() : machine.callDepth());
    for (const ReportField& field : machine.report()) {
        if (field.name == (stem == "time" ? "time_us" : stem))
            return std::get<std::int64_t>(field.value);
    }
    throw Error("nothing is named " + stem);
}

} // namespace

Bytes assembleLines(const QString& lines) {
    Program program = assembleText(target(), QString(" " + lines + "\n").replace(" / ", "\n ").toStdString());
    for (const Diagnostic& diagnostic : program.diagnostics) {
        if (diagnostic.severity == Severity::Error)
            throw Error(program.describe(diagnostic));
    }
    return std::move(program.bytes);
}

MachineSetup withSampleImage() {
    eeprom::Image image = eeprom::Image::blank();
    image.add("SYS", eeprom::FileType::Os, assembleLines("MOVE 9,#77 / END"));
    image.add("TUNE", eeprom::FileType::Data, asBytes("abc"));
    image.add("SHOW", eeprom::FileType::Program, assembleLines("MOVE 8,#66 / END"));
    image.add("FIXED", eeprom::FileType::Data, asBytes("xy"), true);
    MachineSetup setup;
    setup.eeprom = image.bytes();
    return setup;
}

QString reportIfInterrupted(const Machine& machine) {
    const auto copy = machine.clone();
    copy->apply(Interrupt{});
    return QString::fromStdString(copy->haltReport().report);
}

Rig::Rig(const QString& lines, MachineSetup setup) {
    setup.program = assembleLines(lines);
    machine = powerOn(setup);
}

void Rig::type(std::size_t console, std::string_view text) const {
    machine->apply(ConsoleInput{console, toBytes(text)});
}

QString Rig::mismatches(const QString& expected) const {
    QStringList wrong;
    for (const QString& statement : expected.split("; ")) {
        const QString name = statement.section('=', 0, 0);
        QString want = statement.section('=', 1);
        QString got;
        if (name == "serial" || name == "usb") {
            got = QString::fromStdString(std::string(asText(probes.output[name == "usb" ? 1 : 0])));
        } else if (name == "display") {
            got = QString::fromStdString(machine->panel().displayText);
        } else {
            want = QString::number(std::stoll(want.toStdString(), nullptr, 0));
            got = QString::number(numberNamed(*machine, name));
        }
        if (got != want)
            wrong << QString("%1 is '%2', not '%3'").arg(name, got, want);
    }
    return wrong.join("; ");
}

void addProgramColumns() {
    QTest::addColumn<QString>("lines");
    QTest::addColumn<QString>("expected");
}

void addProgram(const char* name, const QString& lines, const QString& expected) {
    QTest::newRow(name) << lines << (expected.contains("error=") ? expected : expected + "; error=0");
}

void checkProgram(const MachineSetup& setup, std::string_view serial, std::string_view usb) {
    QFETCH(const QString, lines);
    QFETCH(const QString, expected);
    Rig rig(lines + " / END", setup);
    rig.type(0, serial);
    rig.type(1, usb);
    QCOMPARE(rig.run(), StopReason::Halted);
    QCOMPARE(rig.mismatches(expected), "");
}

} // namespace vt::vtree
