// Reading whole files, and writing them whole or not at all. "-" is the standard stream. Failures throw Error.
#pragma once

#include <string>
#include <string_view>

namespace triad {

struct OutputFile {
    std::string path;
    std::string bytes;
    bool yieldsToExisting = false; ///< whether it is left out if the path is taken by the time that it is written
};

std::string readFile(const std::string& path);

/// Writes beside the file and renames, so a failure leaves earlier contents intact. Devices and pipes are written
/// directly.
void writeFile(const std::string& path, std::string_view bytes);
void writeFile(const OutputFile& file);

/// Whether two paths lead to one existing regular file.
bool isSameFile(const std::string& first, const std::string& second);

/// The extension in lower case with its dot, or nothing.
std::string extensionOf(std::string_view path);
std::string withExtension(std::string_view path, std::string_view extension);
/// The path of `name` in the folder that holds `neighbour`; an absolute name stays as it is.
std::string pathBeside(std::string_view neighbour, std::string_view name);

} // namespace triad
