#include "core/vtree/eeprom/image.h"

#include "core/source/error.h"
#include "core/source/files.h"
#include "core/source/spelling.h"
#include "core/vtree/eeprom/intel_hex.h"

#include <fmt/core.h>

#include <algorithm>

namespace vt::vtree::eeprom {
namespace {

struct Gap {
    std::uint32_t start;
    std::uint32_t size;
};

/// Even an empty file has a page to itself, so that an address names one program only.
std::uint32_t pageAfter(const Entry& file) {
    return (std::max(file.end, file.start + 1) + pageSize - 1) / pageSize * pageSize;
}

std::vector<Entry> byAddress(std::vector<Entry> files) {
    std::ranges::stable_sort(files, {}, &Entry::start);
    return files;
}

/// A damaged entry keeps whatever it claims, because those bytes may be all that is left of the file.
std::vector<Gap> gapsIn(const Image& image) {
    const std::uint32_t limit = dataEnd(image.bytes().size());
    std::vector<Gap> gaps;
    std::uint32_t next = dataStart;
    const auto closeGapAt = [&](std::uint32_t address) {
        if (std::min(address, limit) > next)
            gaps.push_back({next, std::min(address, limit) - next});
    };
    for (const Entry& file : byAddress(image.files())) {
        closeGapAt(file.start);
        next = std::max(next, pageAfter(file));
    }
    closeGapAt(limit);
    return gaps;
}

std::optional<std::uint32_t> firstFit(const Image& image, std::size_t size) {
    for (const Gap& gap : gapsIn(image)) {
        if (gap.size >= size)
            return gap.start;
    }
    return {};
}

bool fitsAt(const Image& image, std::uint32_t start, std::size_t size) {
    return start % pageSize == 0 && std::ranges::any_of(gapsIn(image), [&](const Gap& gap) {
               return gap.start <= start && start + size <= gap.start + gap.size;
           });
}

void requireSpace(const Image& image, const Entry& file, std::size_t size) {
    const std::uint32_t free = image.freeBytes();
    if (size > free || free == 0)
        throw Error(fmt::format("the image is too full for '{}': it needs {} bytes, and {} are free",
                                file.printableName(), std::max<std::size_t>(size, 1), free));
}

void requireFileType(FileType type) {
    if (std::ranges::find(fileTypes, type) == fileTypes.end())
        throw Error(typeName(type) + " is not a file type");
}

} // namespace

Image Image::blank(std::size_t size) {
    if (size != chipSize && size != maxImageSize)
        throw Error(fmt::format("an image holds 32 or 64 KiB, not {} bytes", size));
    Bytes bytes(size, erasedByte);
    std::fill_n(bytes.begin(), directoryStart, 0);
    std::ranges::copy(signature, bytes.begin());
    bytes[versionAddress] = formatVersion;
    bytes[sizeAddress] = static_cast<std::uint8_t>(size / 1024);
    return Image(std::move(bytes));
}

Image::Image(Bytes bytes) : bytes_(std::move(bytes)) {
    if (hasDirectory() && bytes_.size() > versionAddress && bytes_[versionAddress] > formatVersion)
        throw Error(fmt::format("image format version {} is newer than version {}, which this release reads",
                                bytes_[versionAddress], formatVersion));
    if (bytes_.empty())
        throw Error("the image is empty");
    if (bytes_.size() > maxImageSize)
        throw Error(fmt::format("the image has {} bytes, and the EEPROM holds at most 64 KiB", bytes_.size()));
}

Entry Image::file(std::uint32_t slot) const {
    requireDirectory();
    for (Entry& entry : files()) {
        if (entry.slot == slot)
            return std::move(entry);
    }
    throw Error(fmt::format("directory entry {} holds no file", slot + 1));
}

std::optional<Entry> Image::find(std::string_view name) const {
    for (Entry& entry : files()) {
        if (entry.isNamed(name))
            return std::move(entry);
    }
    return {};
}

Entry Image::require(std::string_view name) const {
    requireDirectory();
    if (std::optional<Entry> found = find(name))
        return *found;
    NearestName nearest(name);
    for (Entry& entry : files()) {
        // The only way to spell a damaged name.
        if (entry.printableName() == name)
            return std::move(entry);
        nearest.offer(entry.printableName());
    }
    throw Error(fmt::format("the image has no file named '{}'{}", name, nearest.hint()));
}

Bytes Image::extract(std::uint32_t slot) const {
    const Entry entry = file(slot);
    if (!entry.isInRange(bytes_.size()))
        throw Error(fmt::format("'{}' cannot be read: its addresses, {:04X} to {:04X}, are out of range",
                                entry.printableName(), entry.start, entry.end));
    return {bytes_.begin() + entry.start, bytes_.begin() + entry.end};
}

bool Image::holds(const Entry& file, ByteView content) const {
    return file.isInRange(bytes_.size()) &&
           std::ranges::equal(ByteView(bytes_).subspan(file.start, file.size()), content);
}

std::uint32_t Image::freeBytes() const {
    std::uint32_t total = 0;
    for (const Gap& gap : gapsIn(*this))
        total += gap.size;
    return hasDirectory() ? total : 0;
}

Entry Image::add(std::string_view name, FileType type, ByteView content, bool readOnly) {
    requireDirectory();
    requireFileType(type);
    requireUsableName(name, {});
    Entry entry{.slot = freeSlot(), .name = std::string(name), .type = type, .readOnly = readOnly};
    Image changed = *this;
    entry = changed.store(entry, changed.makeRoom(entry, content.size()), content);
    *this = std::move(changed);
    return entry;
}

void Image::replace(std::uint32_t slot, ByteView content) {
    const Entry entry = file(slot);
    Image changed = *this;
    changed.remove(slot);
    const bool stays = fitsAt(changed, entry.start, content.size());
    changed.store(entry, stays ? entry.start : changed.makeRoom(entry, content.size()), content);
    *this = std::move(changed);
}

void Image::resize(std::uint32_t slot, std::size_t size) {
    Bytes content = extract(slot);
    if (size > maxImageSize)
        requireSpace(*this, file(slot), size);
    content.resize(size, erasedByte);
    replace(slot, content);
}

void Image::remove(std::uint32_t slot) {
    const Entry entry = file(slot);
    if (ownsItsBytes(entry))
        erase(entry.start, entry.end);
    erase(entryAddress(slot), entryAddress(slot + 1));
}

void Image::rename(std::uint32_t slot, std::string_view name) {
    Entry entry = file(slot);
    requireUsableName(name, slot);
    entry.name = name;
    setEntry(entry);
}

void Image::retype(std::uint32_t slot, FileType type) {
    Entry entry = file(slot);
    requireFileType(type);
    entry.type = type;
    setEntry(entry);
}

void Image::setReadOnly(std::uint32_t slot, bool readOnly) {
    Entry entry = file(slot);
    entry.readOnly = readOnly;
    setEntry(entry);
}

void Image::chooseBoot(std::uint32_t slot) {
    const Entry entry = file(slot);
    if (!entry.isRunnable())
        throw Error(fmt::format("'{}' cannot boot: it is neither a program nor an OS", entry.printableName()));
    const auto at = [&](std::uint32_t index) { return bytes_.begin() + entryAddress(index); };
    std::rotate(at(files().front().slot), at(slot), at(slot + 1));
}

void Image::compact() {
    requireDirectory();
    Image changed = *this;
    for (const Entry& entry : files()) {
        if (!ownsItsBytes(entry))
            throw Error(
                fmt::format("the image cannot be compacted while the entry of '{}' is damaged", entry.printableName()));
        changed.remove(entry.slot);
    }
    for (const Entry& entry : byAddress(files())) {
        requireSpace(changed, entry, entry.size());
        changed.store(entry, gapsIn(changed).front().start, extract(entry.slot));
    }
    *this = std::move(changed);
}

void Image::write(std::uint32_t address, ByteView bytes) {
    if (address > bytes_.size() || bytes.size() > bytes_.size() - address)
        throw Error(fmt::format("{} bytes at {:04X} reach past the end of the image", bytes.size(), address));
    Bytes changed = bytes_;
    std::ranges::copy(bytes, changed.begin() + address);
    *this = Image(std::move(changed));
}

Entry Image::placeProgram(std::string_view name, ByteView code) {
    requireDirectory();
    const std::vector<Entry> others = files();
    Entry entry{.slot = freeSlot(), .name = nearestFreeName(name, others), .type = FileType::Program};
    requireSpace(*this, entry, code.size());
    const std::optional<std::uint32_t> start = firstFit(*this, code.size());
    if (!start)
        throw Error(fmt::format("no gap in the image holds the {} bytes of '{}'; compact the image first", code.size(),
                                entry.name));
    if (!others.empty() && entry.slot < others.front().slot) {
        // It must not become the first file: take a later slot, or else change places with that file.
        Entry first = others.front();
        std::uint32_t later = first.slot;
        for (const Entry& other : others)
            later += other.slot == later ? 1 : 0;
        if (later < entryCount) {
            entry.slot = later;
        } else {
            std::swap(entry.slot, first.slot);
            setEntry(first);
        }
    }
    return store(entry, *start, code);
}

void Image::requireDirectory() const {
    if (!hasDirectory())
        throw Error("the image is a raw dump with no VTFS header, so it has no directory");
}

void Image::requireUsableName(std::string_view name, std::optional<std::uint32_t> forSlot) const {
    if (const std::string problem = nameProblem(name); !problem.empty())
        throw Error(problem);
    for (const Entry& other : files()) {
        if (other.slot != forSlot && other.isNamed(name))
            throw Error(fmt::format("the image already has a file named '{}'", other.name));
    }
}

std::uint32_t Image::freeSlot() const {
    std::uint32_t slot = 0;
    for (const Entry& entry : files())
        slot += entry.slot == slot ? 1 : 0;
    if (slot == entryCount)
        throw Error(fmt::format("the directory is full: an image holds at most {} files", entryCount));
    return slot;
}

bool Image::ownsItsBytes(const Entry& entry) const {
    return entry.isInRange(bytes_.size()) && std::ranges::none_of(files(), [&](const Entry& other) {
               return other.slot != entry.slot && other.isInRange(bytes_.size()) && entry.overlaps(other);
           });
}

std::uint32_t Image::makeRoom(const Entry& entry, std::size_t size) {
    requireSpace(*this, entry, size);
    if (const std::optional<std::uint32_t> start = firstFit(*this, size))
        return *start;
    compact();
    requireSpace(*this, entry, size);
    return gapsIn(*this).front().start;
}

Entry Image::store(Entry entry, std::uint32_t start, ByteView content) {
    entry.start = start;
    entry.end = start + static_cast<std::uint32_t>(content.size());
    std::ranges::copy(content, bytes_.begin() + start);
    setEntry(entry);
    return entry;
}

void Image::setEntry(const Entry& entry) {
    storeEntry(entry, std::span(bytes_).subspan(entryAddress(entry.slot), entrySize));
}

void Image::erase(std::uint32_t start, std::uint32_t end) {
    std::fill(bytes_.begin() + start, bytes_.begin() + end, erasedByte);
}

Image readImage(const std::string& path, std::string* warnings) {
    // Well above 64 KiB, so that a larger image of a newer format is still refused by its version.
    constexpr std::size_t limit = std::size_t{16} << 20;
    return decodeImage(readFile(path, limit), path, warnings);
}

} // namespace vt::vtree::eeprom
