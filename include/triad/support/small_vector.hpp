// A vector that keeps its first few elements in place, so that most instructions and nodes need no allocation.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <memory>
#include <type_traits>

namespace triad {

template <class Element, std::uint32_t InlineCount>
class SmallVector {
    static_assert(std::is_trivially_copyable_v<Element>);

public:
    using value_type = Element;

    SmallVector() = default;
    SmallVector(std::initializer_list<Element> elements) { startWith(elements.begin(), elements.size()); }
    SmallVector(const SmallVector& other) { startWith(other.data(), other.size()); }
    SmallVector(SmallVector&& other) noexcept { take(other); }
    ~SmallVector() { release(); }

    SmallVector& operator=(const SmallVector& other) {
        if (this != &other) {
            clear();
            append(other);
        }
        return *this;
    }
    SmallVector& operator=(SmallVector&& other) noexcept {
        if (this != &other) {
            release();
            take(other);
        }
        return *this;
    }

    Element* data() { return isOnHeap() ? storage_.heap : storage_.local; }
    const Element* data() const { return isOnHeap() ? storage_.heap : storage_.local; }
    Element* begin() { return data(); }
    Element* end() { return data() + size_; }
    const Element* begin() const { return data(); }
    const Element* end() const { return data() + size_; }
    Element& operator[](std::size_t index) { return data()[index]; }
    const Element& operator[](std::size_t index) const { return data()[index]; }
    Element& back() { return data()[size_ - 1]; }
    const Element& back() const { return data()[size_ - 1]; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }

    void clear() { size_ = 0; }
    void pop_back() { --size_; }
    void push_back(Element element) {
        if (size_ == capacity_) {
            grow();
        }
        data()[size_++] = element;
    }
    template <class Range>
    void append(const Range& elements) {
        for (const Element& element : elements) {
            push_back(element);
        }
    }
    template <class Predicate>
    void eraseIf(Predicate predicate) {
        size_ = static_cast<std::uint32_t>(std::remove_if(begin(), end(), predicate) - begin());
    }
    bool contains(const Element& element) const { return std::find(begin(), end(), element) != end(); }

    friend bool operator==(const SmallVector& left, const SmallVector& right) {
        return std::equal(left.begin(), left.end(), right.begin(), right.end());
    }

private:
    union Storage {
        Storage() : heap(nullptr) {}
        Element local[InlineCount];
        Element* heap;
    };

    bool isOnHeap() const { return capacity_ > InlineCount; }
    void startWith(const Element* elements, std::size_t count) {
        size_ = static_cast<std::uint32_t>(count);
        Element* copies = storage_.local;
        if (count > InlineCount) [[unlikely]] {
            capacity_ = size_;
            copies = storage_.heap = std::allocator<Element>().allocate(count);
        }
        for (std::size_t index = 0; index < count; ++index) {
            copies[index] = elements[index];
        }
    }
    void release() {
        if (isOnHeap()) {
            std::allocator<Element>().deallocate(storage_.heap, capacity_);
        }
    }
    void take(SmallVector& other) {
        std::memcpy(static_cast<void*>(&storage_), &other.storage_, sizeof storage_);
        size_ = other.size_;
        capacity_ = other.capacity_;
        other.size_ = 0;
        other.capacity_ = InlineCount;
    }
    [[gnu::noinline]] void grow() {
        const std::uint32_t capacity = capacity_ * 2 + 2;
        Element* larger = std::allocator<Element>().allocate(capacity);
        std::copy(begin(), end(), larger);
        release();
        storage_.heap = larger;
        capacity_ = capacity;
    }

    Storage storage_;
    std::uint32_t size_ = 0;
    std::uint32_t capacity_ = InlineCount;
};

} // namespace triad
