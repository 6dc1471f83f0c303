// Line splicing, as in C: a backslash at the end of a line joins that line to the next, before anything else is read.
#pragma once

#include "triad/support/source.hpp"

#include <optional>

namespace triad::ssl {

/// A file's text with the splices taken out, and the way back to the true places.
class SplicedText {
public:
    explicit SplicedText(const SourceFile& original);

    /// The text to read. Its spans mean something only to this class.
    const SourceFile& joined() const { return joined_ ? *joined_ : original_; }
    bool hasSplices() const { return !splices_.empty(); }

    /// Where a stretch of the joined text, which is not empty, stands in the original.
    Span trueSpan(Span span) const;
    /// The first place in the joined text, from `start` on, at which two lines were joined.
    std::optional<std::uint32_t> nextSplice(std::uint32_t start) const;
    /// The backslash that made the splice at a place that nextSplice() gave.
    Span backslashAt(std::uint32_t splice) const;

private:
    struct Splice {
        std::uint32_t place;        ///< in the joined text, of the first character after the splice
        std::uint32_t backslash;    ///< in the original
        std::uint32_t removedSoFar; ///< the characters that this splice and all earlier ones took out
    };

    std::uint32_t truePlace(std::uint32_t place) const;

    const SourceFile& original_;
    std::optional<SourceFile> joined_;
    std::vector<Splice> splices_; ///< in order
};

} // namespace triad::ssl
