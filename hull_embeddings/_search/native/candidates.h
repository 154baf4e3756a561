// The columns that an exact search chooses from.
#pragma once

#include "cover.h"

namespace hull {
inline namespace WIDTH {

// The columns that the hull allows, up to the scalars that keep it.
struct Candidates {
    Table columns;
    std::vector<Element> norms;
    size_t count = 0;

    // `admits` is asked about one column of each line.
    template <class Admits>
    Candidates(const Cover& cover, Meter& meter, Admits admits) {
        const Field& F = cover.F;
        const size_t m = cover.m();
        const std::vector<Element> scalars = cover.scalar_classes();
        std::vector<Element> all, point(m), column(m);
        Frame frame(cover);
        auto consider = [&](Element c) {
            F.scale(column.data(), point.data(), c, m);
            if (!frame.push(column.data())) return;
            frame.truncate(0);
            norms.push_back(cover.raising ? frame.norm_of(column.data()) : 0);
            all.insert(all.end(), column.begin(), column.end());
        };
        for (size_t last = 0; last < m; last++) {
            point[last] = 1;
            for (size_t carry = 0; carry <= last && !meter.spend(scalars.size() * frame.cost);) {
                if (admits(point.data())) std::for_each(scalars.begin(), scalars.end(), consider);
                for (carry = 0; carry < last && !(point[carry] = (point[carry] + 1) % F.q);) carry++;
                carry += carry == last;
            }
            point[last] = 0;
        }
        if (cover.longer && admits(point.data())) consider(0);
        columns = Table(Rows{all.data(), count = norms.size(), m});
    }
};

}  // namespace WIDTH
}  // namespace hull
