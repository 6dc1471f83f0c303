// Programs from csmith, which knows nothing of Triad. Its safe arithmetic comes from its own installed header.
#include "harness/scratch.hpp"
#include "random_c/program.hpp"
#include "triad/support/error.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

/// What a program expects of csmith.h, cut down to a checksum that needs nothing but putchar.
constexpr std::string_view runTime = R"(#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#define STATIC static
#define UNDEFINED(value) (value)
#define LOG_INDEX
#define LOG_EXEC
#define FUNC_NAME(name) (safe_##name)
SAFE_MATH
static uint32_t crc32_context;
static void mix(uint32_t value) { crc32_context = (crc32_context << 1 | crc32_context >> 31) + value; }
#define transparent_crc(value, name, flag) (mix(value), sizeof(value) > 4 ? mix((uint64_t)(value) >> 32) : (void)0)
#define printf(...) 0
#define platform_main_begin()
#define crc32_gentab()
static void platform_main_end(uint32_t sum, int flag) {
    do putchar('a' + (sum & 15)); while ((sum >>= 4) != 0);
    putchar('\n');
}
)";

/// The part of the header before its functions for floating point.
const std::string& safeMath() {
    static const std::string text = [] {
        const CommandResult run = Scratch().run("sed '/^#ifdef __STDC__/,$d' /usr/include/csmith/safe_math.h");
        if (run.status != 0) {
            throw Error("cannot read csmith's header: " + run.errors);
        }
        return run.output + "#endif\n";
    }();
    return text;
}

} // namespace

/// Two of three programs are kept small, so that they fit abCore16 too.
CProgram makeWithCsmith(std::uint64_t seed) {
    const std::string_view size = seed % 3 == 0
                                      ? "--max-funcs 3 --max-block-depth 3"
                                      : "--max-funcs 2 --max-block-depth 2 --max-expr-complexity 3 --no-math64";
    const Scratch scratch;
    scratch.write("platform.info", "integer size = 2\npointer size = 2\n");
    const CommandResult run =
        scratch.run(fmt::format("csmith --seed {} --no-bitfields --no-packed-struct --no-float --no-argc "
                                "--concise --max-array-dim 2 --max-array-len-per-dim 4 {}",
                                seed, size));
    constexpr std::string_view include = "#include \"csmith.h\"";
    constexpr std::string_view mark = "SAFE_MATH";
    std::string text = run.output;
    if (run.status != 0 || text.find(include) == std::string::npos) {
        throw Error("csmith failed: " + run.errors);
    }
    text.replace(text.find(include), include.size(), runTime);
    text.replace(text.find(mark), mark.size(), safeMath());
    return {std::move(text), false};
}

} // namespace triad::testing
