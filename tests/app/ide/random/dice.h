#pragma once

#include <QList>

#include <random>

namespace vt::test {

class Dice {
public:
    explicit Dice(unsigned seed) : random_(seed) {}

    int below(qsizetype count) { return int(random_() % std::uint64_t(count)); }
    bool oneIn(int count) { return below(count) == 0; }
    template <typename Item>
    Item among(const QList<Item>& items) {
        return items[below(items.size())];
    }

private:
    std::mt19937 random_;
};

} // namespace vt::test
