"""The reach of best_embedding and classify_embeddings, on each input as given and in disguise."""

from __future__ import annotations

import itertools
import resource
from typing import Any, Callable

from inputs import disguised, parsed_matrix, public_records
from sage.all import GF, codes, matrix
from sage.structure.element import Matrix
from timing import duration, print_machine, print_table, timed

from hull_embeddings import best_embedding, classify_embeddings

View = Callable[[Matrix], Matrix]
VIEWS: dict[str, View] = {"as given": lambda G: G, "disguised": disguised}


def paper(view: View) -> dict[str, Any]:
    runs = []
    for example in public_records("paper_examples.json"):
        G = view(parsed_matrix(example["q"], example["G"]))
        for row in example["rows"]:
            E, seconds = timed(best_embedding, G, row["t"], example["form"], time_limit=10)
            runs.append((row, E.minimum_distance(), E.is_proven_best(), seconds))
    times = sorted(seconds for *_, seconds in runs)
    return {
        "paper: rows": len(runs),
        "  at best_d or above": sum(d >= row["best_d"] for row, d, _, _ in runs),
        "  above the paper's d": sum(d > row["d"] for row, d, _, _ in runs),
        "  proven best": sum(proven for _, _, proven, _ in runs),
        "  the two slowest rows": ", ".join(map(duration, times[-2:])),
    }


def lcd(view: View) -> dict[str, Any]:
    runs = []
    for record in public_records("published_lcd.json"):
        G = view(parsed_matrix(record["q"], record["G"]))
        E, seconds = timed(best_embedding, G, 0, record["form"], time_limit=10)
        runs.append({**record, "d": E.distance_range()[0], "most": E.distance_upper_bound(), "time": seconds})

    def listed(wanted: Callable[[dict[str, Any]], bool]) -> str:
        return " ".join(str(run["index"]) for run in runs if wanted(run)) or "none"

    below_table = [run for run in runs if run["published_d"] < run["table_d"]]
    return {
        "LCD data set: records, 10 s each": len(runs),
        "  below published_d": listed(lambda run: run["d"] < run["published_d"]),
        "  below reached_d": listed(lambda run: run["d"] < run.get("reached_d", 0)),
        "  above published_d": listed(lambda run: run["d"] > run["published_d"]),
        "  not proven best": listed(lambda run: run["d"] < run["most"]),
        "  published below table_d": len(below_table),
        "    of these, proven unbeatable": sum(run["most"] <= run["published_d"] for run in below_table),
        "    of these, undecided": listed(lambda run: run["d"] <= run["published_d"] < run["most"]),
        "  slowest proof": duration(max((run["time"] for run in runs if run["d"] == run["most"]), default=0)),
        "  all together": duration(sum(run["time"] for run in runs)),
    }


def hamming(view: View) -> dict[str, Any]:
    results = {}
    for r, target in ((4, 6), (5, 8), (5, 10), (6, 16)):
        G = view(codes.HammingCode(GF(2), r).generator_matrix())
        E, seconds = timed(best_embedding, G, G.nrows(), target=target)
        name = f"Hamming [{G.ncols()}, {G.nrows()}] to self-dual [{E.length()}, {E.dimension()}, {target}]"
        results[name] = f"d = {E.distance_range()[0]} in {duration(seconds)}"
    return results


def reed_muller(view: View) -> dict[str, Any]:
    G = matrix(GF(3), [(1, *point) for point in itertools.product(range(3), repeat=3)]).T
    classes, seconds = timed(classify_embeddings, view(G), 0)
    return {"ternary Reed-Muller [27, 4], t = 0": f"{len(classes)} classes in {duration(seconds)}"}


if __name__ == "__main__":
    print_machine()
    rows = []
    for part in (paper, lcd, hamming, reed_muller):
        columns = [part(view) for view in VIEWS.values()]
        rows += [[name, *(column[name] for column in columns)] for name in columns[0]]
    print_table("Search and classification", ["", *VIEWS], rows)
    print(f"peak memory, Sage included: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
