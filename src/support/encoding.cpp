#include "triad/support/encoding.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace triad {
namespace {

constexpr char32_t replacementCharacter = 0xFFFD;

char32_t byteAt(std::string_view bytes, std::size_t index) {
    return static_cast<unsigned char>(bytes[index]);
}

bool isSurrogate(char32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

char32_t fromWindows1252(char32_t byte) {
    constexpr std::array<char16_t, 32> unlikeLatin1 = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
    };
    return byte >= 0x80 && byte < 0xA0 ? unlikeLatin1[byte - 0x80] : byte;
}

/// Keeps what is UTF-8 and reads each other byte as Windows-1252, since edited files come to hold both.
std::string fromBytes(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const auto character = decodeUtf8(bytes);
        appendUtf8(text, character ? character->code : fromWindows1252(byteAt(bytes, 0)));
        bytes.remove_prefix(character ? character->length : 1);
    }
    return text;
}

std::string fromUtf16(std::string_view bytes, bool isBigEndian) {
    const std::size_t high = isBigEndian ? 0 : 1;
    const auto unitAt = [&](std::size_t index) -> char32_t {
        return index + 1 < bytes.size() ? byteAt(bytes, index + high) << 8 | byteAt(bytes, index + 1 - high) : 0;
    };
    std::string text;
    for (std::size_t index = 0; index < bytes.size(); index += 2) {
        char32_t code = unitAt(index);
        if ((code & 0xFC00) == 0xD800 && (unitAt(index + 2) & 0xFC00) == 0xDC00) {
            index += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unitAt(index) & 0x3FF));
        }
        appendUtf8(text, isSurrogate(code) ? replacementCharacter : code);
    }
    return text;
}

/// Unmarked UTF-16 shows in its zero bytes: nearly all of a program is ASCII.
bool looksLikeUtf16(std::string_view bytes, bool isBigEndian) {
    if (bytes.size() < 4 || bytes.size() % 2 != 0 || bytes.find('\0') == std::string_view::npos) {
        return false;
    }
    std::size_t plainCount = 0;
    for (std::size_t index = 0; index < bytes.size(); index += 2) {
        const char32_t high = byteAt(bytes, index + (isBigEndian ? 0 : 1));
        const char32_t low = byteAt(bytes, index + (isBigEndian ? 1 : 0));
        plainCount += high == 0 && low >= '\t' && low <= '~' ? 1 : 0;
    }
    return plainCount * 4 >= bytes.size() / 2 * 3;
}

bool isAscii(std::string_view bytes) {
    unsigned seen = 0;
    for (const char byte : bytes) {
        seen |= static_cast<unsigned char>(byte);
    }
    return seen < 0x80;
}

std::string toUtf8(std::string bytes) {
    for (const bool isBigEndian : {false, true}) {
        if (bytes.starts_with(isBigEndian ? "\xFE\xFF" : "\xFF\xFE") || looksLikeUtf16(bytes, isBigEndian)) {
            return fromUtf16(bytes, isBigEndian);
        }
    }
    return isAscii(bytes) ? std::move(bytes) : fromBytes(bytes);
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = std::min(text.find('\r'), text.size());
    for (std::size_t index = kept; index < text.size(); ++index) {
        if (text[index] != '\r') {
            text[kept++] = text[index];
        } else if (text[index + 1] != '\n') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

} // namespace

std::optional<DecodedCharacter> decodeUtf8(std::string_view text) {
    const char32_t lead = byteAt(text, 0);
    if (lead < 0x80) {
        return DecodedCharacter{lead, 1};
    }
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || text.size() < length) {
        return std::nullopt;
    }
    char32_t code = lead & (0x7FU >> length);
    for (std::size_t index = 1; index < length; ++index) {
        if ((byteAt(text, index) & 0xC0) != 0x80) {
            return std::nullopt;
        }
        code = code << 6 | (byteAt(text, index) & 0x3F);
    }
    constexpr std::array<char32_t, 5> smallestOfLength = {0, 0, 0x80, 0x800, 0x10000};
    if (code < smallestOfLength[length] || code > 0x10FFFF || isSurrogate(code)) {
        return std::nullopt;
    }
    return DecodedCharacter{code, length};
}

void appendUtf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(0xFF80U >> following | code >> (6 * following));
    while (following-- > 0) {
        text += static_cast<char>(0x80 | (code >> (6 * following) & 0x3F));
    }
}

std::size_t countCharacters(std::string_view text) {
    const auto startsCharacter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; };
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), startsCharacter));
}

std::optional<std::string> decodeText(std::string bytes) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    constexpr char dosEndOfFile = '\x1A';
    std::string text = toUtf8(std::move(bytes));
    if (std::strlen(text.c_str()) != text.size()) {
        return std::nullopt;
    }
    if (text.starts_with(byteOrderMark)) {
        text.erase(0, byteOrderMark.size());
    }
    if (text.ends_with(dosEndOfFile)) {
        text.pop_back();
    }
    unifyLineEnds(text);
    return text;
}

} // namespace triad
