// The words of the IR's text form, each list in the order of its enumeration.
#pragma once

#include <array>
#include <string_view>

namespace triad::ir::spelling {

constexpr int firstVersion = 1;
/// Version 2 adds `handler_address` and `read_number`, and changes nothing else.
constexpr int newestVersion = 2;

constexpr auto opcodes = std::to_array<std::string_view>({"copy",
                                                          "neg",
                                                          "not",
                                                          "add",
                                                          "sub",
                                                          "mul",
                                                          "div",
                                                          "rem",
                                                          "and",
                                                          "or",
                                                          "xor",
                                                          "shl",
                                                          "shr",
                                                          "sar",
                                                          "cmp",
                                                          "load",
                                                          "store",
                                                          "call",
                                                          "print",
                                                          "enable_interrupts",
                                                          "disable_interrupts",
                                                          "handler_address",
                                                          "read_number",
                                                          "jump",
                                                          "branch",
                                                          "return",
                                                          "trap"});
constexpr auto conditions =
    std::to_array<std::string_view>({"eq", "ne", "lt", "le", "gt", "ge", "ult", "ule", "ugt", "uge"});
constexpr auto accesses = std::to_array<std::string_view>({"plain", "unproven", "volatile"});
constexpr auto outputs = std::to_array<std::string_view>({"line", "number", "character"});
constexpr auto linkages = std::to_array<std::string_view>({"private", "exported", "imported"});
constexpr auto elements = std::to_array<std::string_view>({"word", "byte"});
/// Faults count from 1.
constexpr auto faults = std::to_array<std::string_view>(
    {"", "division_by_zero", "index_out_of_range", "stack_overflow", "negative_shift", "panic", "read_past_data"});
constexpr std::string_view byteSuffix = ".byte";

template <std::size_t Count, class Enumeration>
constexpr std::string_view of(const std::array<std::string_view, Count>& words, Enumeration value) {
    return words[static_cast<std::size_t>(value)];
}

} // namespace triad::ir::spelling
