// The pieces of HTML that the panes share.
//
// Whatever comes from a source line has that line's key in `data-lines`, by which the page's script finds it.
#pragma once

#include "triad/support/source.hpp"

namespace triad::driver {

std::string inHtml(std::string_view text);

std::string keyOf(const SourceFile& file, std::uint32_t line);
/// Empty for a span that names no place.
std::string keyOf(const SourceSet& sources, Span span);
/// Each key once, with blanks between them.
std::string keysOf(const SourceSet& sources, const std::vector<Span>& spans);
/// The attribute that ties an element to source lines, if there are any.
std::string linking(std::string_view keys);

std::string row(std::string_view text, std::string_view keys = {});
std::string heading(std::string_view name);
/// Rows that stay hidden until the reader opens their title. Nothing if there are no rows.
std::string folded(std::string_view title, std::string_view rows);

} // namespace triad::driver
