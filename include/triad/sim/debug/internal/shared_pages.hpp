// An array that is cheap to copy, by copy-on-write. Copies share their pages until one of them writes to a page. It has
// no end, and what has not been written holds the default value.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <vector>

namespace triad::sim {

template <class Element, std::size_t PageSize>
class SharedPages {
public:
    const Element& operator[](std::size_t index) const {
        static const Element blank{};
        const Page* page = pageAt(index / PageSize);
        return page != nullptr ? (*page)[index % PageSize] : blank;
    }

    /// The reference is good until the array is next copied.
    Element& edit(std::size_t index) {
        if (index / PageSize >= pages_.size()) {
            pages_.resize(index / PageSize + 1);
        }
        std::shared_ptr<Page>& page = pages_[index / PageSize];
        if (page.use_count() != 1) {
            page = page ? std::make_shared<Page>(*page) : std::make_shared<Page>();
        }
        return (*page)[index % PageSize];
    }

    /// Sets the first elements of a page. If that changes nothing, the page stays shared.
    void assignPage(std::size_t number, std::span<const Element> elements) {
        const Page* page = pageAt(number);
        if (page == nullptr || !std::equal(elements.begin(), elements.end(), page->begin())) {
            std::ranges::copy(elements, &edit(number * PageSize));
        }
    }

    /// Calls `visit(index)` for each element of the pages that the two do not share.
    template <class Visit>
    void forEachThatMayDiffer(const SharedPages& other, Visit visit) const {
        for (std::size_t number = 0; number < std::max(pages_.size(), other.pages_.size()); ++number) {
            for (std::size_t offset = 0; pageAt(number) != other.pageAt(number) && offset < PageSize; ++offset) {
                visit(number * PageSize + offset);
            }
        }
    }

private:
    using Page = std::array<Element, PageSize>;

    const Page* pageAt(std::size_t number) const { return number < pages_.size() ? pages_[number].get() : nullptr; }

    std::vector<std::shared_ptr<Page>> pages_;
};

} // namespace triad::sim
