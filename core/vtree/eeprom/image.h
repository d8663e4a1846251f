// An EEPROM image as a value. Its bytes are all of its state, so whatever it does not understand is kept.
//
// Files are chosen by their slot in the directory, because a damaged image can hold one name twice.
// Whatever cannot be done throws an Error and leaves the image as it was.
#pragma once

#include "core/vtree/eeprom/directory.h"

namespace vt::vtree::eeprom {

struct Problem {
    /// The entry at fault; none for the header.
    std::optional<std::uint32_t> slot;
    std::string message;
    bool operator==(const Problem&) const = default;
};

class Image {
public:
    /// With an empty directory, of 32 or 64 KiB.
    static Image blank(std::size_t size = maxImageSize);
    /// Takes a damaged image and a dump with no header as they are.
    /// Refuses no bytes, more than 64 KiB and a newer format version.
    explicit Image(Bytes bytes);

    const Bytes& bytes() const { return bytes_; }
    /// False for a raw dump, which has no files and takes none.
    bool hasDirectory() const { return hasSignature(bytes_); }
    void requireDirectory() const;
    std::vector<Entry> files() const { return readDirectory(bytes_); }
    Entry file(std::uint32_t slot) const;
    std::optional<Entry> find(std::string_view name) const;
    /// As find(), but a missing file is an Error that suggests the nearest name.
    Entry require(std::string_view name) const;
    /// Works for any file that is in range, whatever else is wrong.
    Bytes extract(std::uint32_t slot) const;
    bool holds(const Entry& file, ByteView content) const;
    /// The size of the largest file that could be added.
    std::uint32_t freeBytes() const;
    /// Everything that departs from the format.
    std::vector<Problem> check() const;

    /// Takes the first free slot and the first gap that is large enough. Like replace() and resize(),
    /// it compacts the image if nothing else makes room.
    Entry add(std::string_view name, FileType type, ByteView content, bool readOnly = false);
    /// The file stays where it is if it still fits there.
    void replace(std::uint32_t slot, ByteView content);
    /// Cuts the end off, or adds erased bytes.
    void resize(std::uint32_t slot, std::size_t size);
    /// Erases its bytes too, unless the entry is damaged and they may be another file's.
    void remove(std::uint32_t slot);
    void rename(std::uint32_t slot, std::string_view name);
    void retype(std::uint32_t slot, FileType type);
    void setReadOnly(std::uint32_t slot, bool readOnly);
    /// Makes it the first file, so that power-on runs it. The files before it move down.
    void chooseBoot(std::uint32_t slot);
    /// Closes the gaps, keeping the files in their order of address.
    void compact();
    /// Overwrites raw bytes, the header and the directory included.
    void write(std::uint32_t address, ByteView bytes);

    /// Adds a program that is to run on its own, under the nearest free name. No other file moves or changes,
    /// and an OS stays the first file, so that ENDOS finds it.
    Entry placeProgram(std::string_view name, ByteView code);

    bool operator==(const Image&) const = default;

private:
    void requireUsableName(std::string_view name, std::optional<std::uint32_t> forSlot) const;
    std::uint32_t freeSlot() const;
    bool ownsItsBytes(const Entry& entry) const;
    std::uint32_t makeRoom(const Entry& entry, std::size_t size);
    Entry store(Entry entry, std::uint32_t start, ByteView content);
    void setEntry(const Entry& entry);
    void erase(std::uint32_t start, std::uint32_t end);

    Bytes bytes_;
};

/// Reads an image file, raw or Intel HEX; an Error names the path. Appends to `warnings`, if it is given.
Image readImage(const std::string& path, std::string* warnings = nullptr);

} // namespace vt::vtree::eeprom
