"""The paper's tables as printed (arXiv 2101.11337), and their known errors."""

SIZE_MEASURES = ("nodes", "links", "min_degree", "max_degree")
"""Links are edges in a mutual network, and arcs in any other."""
SIZES = {
    "WS-10-33": (10_000, 66_500, 0, 15),
    "WS-10-66": (10_000, 83_000, 2, 16),
    "WS-10-100": (10_000, 50_000, 5, 18),
    "WS-20-33": (10_000, 133_000, 3, 25),
    "WS-20-66": (10_000, 166_000, 6, 28),
    "WS-20-100": (10_000, 100_000, 12, 30),
    "WS-50-33": (10_000, 332_500, 17, 50),
    "WS-50-66": (10_000, 415_000, 20, 59),
    "WS-50-100": (10_000, 500_000, 38, 66),
    "Advogato": (5_155, 47_135, 0, 721),
    "Hamsterster": (1_858, 12_534, 2, 272),
    "ego-Facebook": (4_039, 88_234, 1, 1_045),
    "email-Eu-core": (1_005, 25_571, 0, 212),
    "CollegeMsg": (1_899, 20_296, 0, 137),
    "Ning": (10_298, 76_262, 0, 633),
}

SMALL_WORLD_REWIRING = 0.3
SMALL_WORLD_ALPHAS = (1.0, 1.5, 2.0)
STRONG_INFLUENCERS_PCT = {
    "WS-10-33": (80.99, 4.23, 0.00),
    "WS-10-66": (86.57, 14.57, 0.35),
    "WS-10-100": (90.31, 16.87, 0.44),
    "WS-20-33": (91.70, 21.01, 5.32),
    "WS-20-66": (94.23, 23.05, 1.66),
    "WS-20-100": (94.87, 6.77, 0.03),
    "WS-50-33": (97.18, 21.01, 0.37),
    "WS-50-66": (98.24, 8.53, 0.09),
    "WS-50-100": (97.87, 0.14, 0.00),
}
"""The percentage of nodes that reach at least 99% of the others, at each of `SMALL_WORLD_ALPHAS`.

The networks are named WS-<k>-<percentage of two-way links>.
"""

REAL_ALPHAS = (1.0, 1.5, 2.0, 3.0)
REAL_RESULTS = {
    "Advogato": {
        "launchers_pct": (21.51, 11.70, 7.29, 3.16),
        "mibp": (0.7241, 0.7115, 0.6995, 0.6814),
        "targets_pct": (72.42, 71.15, 69.95, 68.15),
        "mtbp": (0.2150, 0.1168, 0.0728, 0.0314),
    },
    "Hamsterster": {
        "launchers_pct": (32.88, 20.61, 12.70, 5.71),
        "mibp": (0.9553, 0.9467, 0.9435, 0.9413),
        "targets_pct": (95.53, 94.67, 94.35, 94.13),
        "mtbp": (0.3285, 0.2057, 0.1265, 0.0565),
    },
    "ego-Facebook": {
        "launchers_pct": (73.31, 52.34, 36.37, 15.23),
        "mibp": (1.0000, 0.9861, 0.9861, 0.9854),
        "targets_pct": (100.00, 98.61, 98.61, 98.54),
        "mtbp": (0.7330, 0.5233, 0.3777, 0.1521),
    },
    "email-Eu-core": {
        "launchers_pct": (52.64, 36.42, 26.27, 12.14),
        "mibp": (0.8137, 0.8137, 0.8118, 0.8078),
        "targets_pct": (81.39, 81.39, 81.19, 80.80),
        "mtbp": (0.5259, 0.3635, 0.2620, 0.1205),
    },
    "CollegeMsg": {
        "launchers_pct": (25.43, 12.06, 6.79, 2.05),
        "mibp": (0.6965, 0.6907, 0.6886, 0.6797),
        "targets_pct": (69.67, 69.09, 68.88, 67.98),
        "mtbp": (0.2540, 0.1201, 0.0674, 0.0200),
    },
    "Ning": {
        "launchers_pct": (14.58, 7.44, 4.47, 1.93),
        "mibp": (0.8757, 0.8642, 0.8527, 0.8196),
        "targets_pct": (87.57, 86.42, 85.27, 81.96),
        "mtbp": (0.1457, 0.0743, 0.0446, 0.0192),
    },
}

ERRATA: dict[tuple[str, float | None, str], str] = {
    ("ego-Facebook", 2.0, "mtbp"): "Erratum: it must lie just under the 36.37% of launchers.",
    ("Hamsterster", None, "min_degree"): "Erratum: some nodes have one friend.",
    ("WS-50-100", None, "links"): "Erratum: the paper counts arcs in this row, not edges.",
    ("WS-20-33", 1.5, "strong_influencers_pct"): "The paper prints 21.01 for WS-50-33 too.",
}
