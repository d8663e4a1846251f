#include "app/cli/light_streams.h"

#include "app/cli/screen.h"
#include "app/io/light_sender.h"

#include <QHostInfo>
#include <fmt/core.h>

namespace vt::cli {
namespace {

LightDestination lightDestinationOf(const LightProtocol& protocol, const std::string& text, const RunOptions& options) {
    try {
        return parseLightDestination(protocol, text,
                                     {options.universe.value_or(protocol.firstUniverse), options.firstChannel});
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
}

QHostAddress lookUpHost(const std::string& host) {
    // Given an address, QHostInfo would go and ask for its name.
    const QString name = QString::fromStdString(host);
    const QHostAddress address(name);
    return address.isNull() ? chooseHostAddress(QHostInfo::fromName(name)) : address;
}

} // namespace

struct LightStreams::Stream {
    LightDestination destination;
    QHostAddress host;
    std::optional<LightSender> sender;
};

LightStreams::LightStreams(const RunOptions& options, Screen& screen) : screen_(screen) {
    add(artNet, options.artNet, options);
    add(sacn, options.sacn, options);
}

LightStreams::~LightStreams() = default;

void LightStreams::add(const LightProtocol& protocol, const std::string& text, const RunOptions& options) {
    if (text.empty())
        return;
    Stream& stream = *streams_.emplace_back(std::make_unique<Stream>());
    stream.destination = lightDestinationOf(protocol, text, options);
    stream.host = lookUpHost(stream.destination.host);
}

void LightStreams::update(const Levels& levels) {
    for (const auto& stream : streams_) {
        if (stream->sender) {
            stream->sender->setLevels(levels);
            continue;
        }
        const std::string name = stream->destination.describe();
        screen_.notice("sending " + name);
        stream->sender.emplace(stream->destination, stream->host, levels, [this, name](const std::string& problem) {
            const std::lock_guard lock(mutex_);
            news_.push_back(problem.empty() ? "sending " + name : fmt::format("cannot send {}: {}", name, problem));
            anyFailed_ = true;
        });
    }
    showNews();
}

bool LightStreams::finish() {
    streams_.clear();
    showNews();
    return !anyFailed_;
}

void LightStreams::showNews() {
    std::unique_lock lock(mutex_);
    const std::vector<std::string> news = std::exchange(news_, {});
    // A stalled terminal must not hold up the senders.
    lock.unlock();
    for (const std::string& text : news)
        screen_.notice(text);
}

} // namespace vt::cli
