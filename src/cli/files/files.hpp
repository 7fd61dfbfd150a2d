// Files and the standard streams. "-" is standard input or output. Every fault is a `failure` that names the file.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace emskit::cli {

class input_file {
public:
    explicit input_file(const std::string& path);
    input_file(const input_file&) = delete;
    input_file& operator=(const input_file&) = delete;
    ~input_file();

    /// What to call it in messages.
    [[nodiscard]] const std::string& name() const { return name_; }

    /// Whether `read` would return without waiting, within so many milliseconds. A signal ends the wait.
    [[nodiscard]] bool ready(int milliseconds) const;

    /// Empty at the end of the file.
    std::string_view read(std::span<char> buffer);

private:
    std::string name_;
    int descriptor_;
};

std::string read_whole(const std::string& path, std::size_t max_input_bytes);

/// A file's text as UTF-8 with no byte-order mark. Without a mark or a charset, it must be UTF-8 already.
std::string read_text(const std::string& path, const std::optional<std::string>& charset, std::size_t max_input_bytes);

/// Buffered output. A regular file appears only on `commit`, and so is written whole or not at all.
class output_file {
public:
    /// What becomes of a file or link that has the name already.
    enum class existing { replaced, kept };

    explicit output_file(const std::string& path, existing old = existing::replaced);
    output_file(const output_file&) = delete;
    output_file& operator=(const output_file&) = delete;
    ~output_file();

    void write(std::string_view text);
    void flush();
    void commit();

    /// For `existing::kept`: commits under any name in the same folder, unless that is taken.
    bool commit_as_new(const std::string& path);

    /// From now on, every file that is committed is on the disk when `commit` returns, and so survives a power cut.
    static void sync_every_commit() { syncing_ = true; }

    /// Whether it is a terminal that wants colour.
    [[nodiscard]] bool is_colored() const;
    [[nodiscard]] bool is_terminal() const;

private:
    void close();

    static inline bool syncing_ = false;
    std::string name_;
    std::string target_;
    std::string temporary_;
    int descriptor_ = -1;
    std::string pending_;
};

void write_whole(const std::string& path, std::string_view contents);

/// Waits until what has been flushed to standard output is on the disk, if that is a file.
void sync_standard_output();

/// Fills whichever of descriptors 0, 1 and 2 are closed, so that no file or socket takes its place. Using such a
/// stream still fails.
void reserve_standard_descriptors();

}  // namespace emskit::cli
