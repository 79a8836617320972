"""Write every sample in this folder again: ``python sample_data/make_samples.py``."""

from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

from ilpitp import Network, trace_cascade

FOLDER = Path(__file__).parent

G1 = {
    1: [2],
    2: [1],
    3: [1, 2, 4, 5, 7],
    4: [7],
    6: [4, 5, 7, 8, 9],
    7: [3, 4, 9],
    8: [3],
    9: [7, 8],
}

COMMUNITIES = {
    "food": 420, "gaming": 360, "travel": 300, "music": 260,
    "fitness": 220, "books": 180, "garden": 140, "science": 120,
}  # fmt: skip
ADJECTIVES = (
    "amber", "bold", "brisk", "calm", "coral", "cosy", "dusty", "early", "fuzzy", "gentle",
    "golden", "hazy", "indigo", "jolly", "keen", "lucky", "lunar", "mellow", "misty", "neon",
    "nimble", "olive", "polar", "quiet", "rapid", "rusty", "salty", "silver", "sleepy", "snowy",
    "solar", "spicy", "stormy", "sunny", "swift", "teal", "tidy", "tiny", "urban", "velvet",
    "vivid", "wild", "windy", "witty", "zesty",
)  # fmt: skip
NOUNS = (
    "acorn", "badger", "birch", "bison", "cactus", "cedar", "cloud", "comet", "crane", "dune",
    "ember", "falcon", "fern", "finch", "fjord", "fox", "gecko", "heron", "ibis", "kelp",
    "kite", "koala", "lark", "lemur", "lotus", "lynx", "mango", "maple", "moose", "moth",
    "newt", "orca", "otter", "owl", "panda", "pebble", "pine", "plum", "puffin", "quail",
    "raven", "reef", "robin", "seal", "tulip", "walrus", "willow", "wren",
)  # fmt: skip
OPENINGS = (
    "First tomatoes of the year at", "We built six raised beds at", "Seed swap on Sunday at",
    "The bees have come back to", "Compost needs volunteers at", "Before and after, at",
)  # fmt: skip
PLACES = ("the old depot", "the canal plots", "the school roof", "Mill Lane", "the station yard")


def synthetic_followers(random_seed: int = 7) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Made-up handles who mostly follow the popular members of their own community."""
    random = np.random.default_rng(random_seed)
    community = np.repeat(list(COMMUNITIES), list(COMMUNITIES.values()))
    size = len(community)
    words = [f"{adjective}_{noun}" for adjective in ADJECTIVES for noun in NOUNS]
    handles = random.choice(words, size, replace=False)
    appeal = np.minimum(random.pareto(1.3, size) + 0.4, 400)  # The heavy tail.

    links = set()
    for follower in range(size):
        chance = appeal * np.where(community == community[follower], 1, 0.012)
        chance[follower] = 0
        count = 2 + random.poisson(3 + np.sqrt(appeal[follower]))
        for followed in random.choice(size, count, replace=False, p=chance / chance.sum()):
            links.add((follower, int(followed)))
            if random.random() < 0.6 * min(1, appeal[follower] / appeal[followed]) ** 0.3:
                links.add((int(followed), follower))  # People follow their peers back.
    pairs = np.array(sorted(links))

    degree = np.bincount(pairs[:, 1], minlength=size)
    price = 5 * np.ceil((10 + 4 * degree**1.1) * random.lognormal(0, 0.35, size) / 5)
    return (
        pd.DataFrame(handles[pairs], columns=["follower", "followed"]),
        pd.DataFrame({"handle": handles, "community": community, "price": price.astype(int)}),
    )


def synthetic_campaign(links: pd.DataFrame, random_seed: int = 3) -> pd.DataFrame:
    """Three posts that spread by the paper's rule at alpha 2.5, a wave a day.

    A twentieth of those who passed them on go unrecorded.
    """
    random = np.random.default_rng(random_seed)
    network = Network.from_edges(links["follower"], links["followed"], direction="follows")
    posts = []
    for number, seed in enumerate(("lucky_orca", "rusty_panda", "rapid_kite")):
        rows = trace_cascade(network, seed, "2.5").to_frame().dropna(subset="wave")
        rows = rows[(random.random(len(rows)) >= 0.05) | (rows["wave"] == 0)]
        day = pd.Timestamp(2026, 3 + number, 1) + pd.to_timedelta(rows["wave"].astype(int), "D")
        columns = {"node": rows["node"], "time": day, "seed": (rows["wave"] == 0).astype(int)}
        posts.append(pd.DataFrame(columns | {"cascade": f"post {number + 1}"}))
    return pd.concat(posts)


def synthetic_posts(
    links: pd.DataFrame, people: pd.DataFrame, random_seed: int = 5
) -> pd.DataFrame:
    """A month in the travel community: a retweet, reply or mention for each of its links."""
    random = np.random.default_rng(random_seed)
    pairs = links[links.isin(set(people["handle"])).all(axis=1)]
    pairs = pairs.sample(frac=1, random_state=random)
    forms = random.choice(
        ["RT @{}: Worth the trip", "@{} Where is this?", "Off with @{}"], len(pairs)
    )
    days = pd.to_timedelta(np.sort(random.integers(0, 30, len(pairs))), "D")
    texts = [form.format(name) for form, name in zip(forms, pairs["followed"], strict=True)]
    columns = {"date": pd.Timestamp(2026, 6, 1) + days, "author": pairs["follower"].to_numpy()}
    return pd.DataFrame(columns | {"text": texts})


def synthetic_hashtag(random_seed: int = 11) -> pd.DataFrame:
    """Five months of a hashtag that broadcasts: a few authors post, and their audiences repost.

    How many repost an author has little to do with the followers that they have elsewhere. Two
    authors fall silent early, and one account is only ever mentioned.
    """
    random = np.random.default_rng(random_seed)
    words = [f"{adjective}_{noun}" for adjective in ADJECTIVES for noun in NOUNS]
    famous, *handles = random.choice(words, 1200, replace=False)
    authors, crowd, days = handles[:36], handles[36:], 150
    followers = dict(
        zip(handles, random.lognormal(5.6, 1.1, len(handles)).astype(int), strict=True)
    )
    followers |= dict(zip(authors, random.lognormal(8.9, 1.6, 36).astype(int), strict=True))
    rows: list[tuple[object, ...]] = []
    for rank, author in enumerate(authors):
        size = int(3 + 120 / (rank + 1.6))
        audience = random.choice(crowd + authors[12:], size, replace=False)
        last_day = 45 if rank in (1, 6) else days
        for _ in range(2 + size // 12):
            day, post = random.uniform(0, last_day - 1), len(rows) + 1
            text = f"{random.choice(OPENINGS)} {random.choice(PLACES)}. #cityplots"
            rows.append((post, day, author, text, "", ""))
            for fan in audience[(random.random(size) < 0.3) & (audience != author)]:
                when = day + random.exponential(0.15)
                rows.append((len(rows) + 1, when, fan, f"RT @{author}: {text}", author, post))
    for fan in random.choice(crowd, 45, replace=False):
        text = f"Will @{famous} back our gardens? #cityplots"
        rows.append((len(rows) + 1, random.uniform(0, days), fan, text, "", ""))
    columns = ["id", "created_at", "author", "text", "retweeted_author", "retweeted_id"]
    posts = pd.DataFrame(rows, columns=columns).sort_values("created_at")
    times = pd.Timestamp(2026, 3, 1) + pd.to_timedelta(posts["created_at"], "D")
    posts.insert(3, "followers_count", posts["author"].map(followers))
    return posts.assign(created_at=times.dt.floor("min"))


def main() -> None:
    ends = ["source", "target"]
    karate = nx.relabel_nodes(nx.karate_club_graph(), lambda node: node + 1)
    sides = {"Mr. Hi": "Mr. Hi", "Officer": "John A."}
    followers, handles = synthetic_followers()
    travellers = handles.loc[handles["community"] == "travel", ["handle", "price"]]
    tables = {
        "karate": pd.DataFrame(list(karate.edges), columns=ends),
        "karate-nodes": pd.DataFrame(
            [(node, sides[club]) for node, club in karate.nodes(data="club")],
            columns=["node", "club"],
        ),
        "g1": pd.DataFrame(
            [(node, follower) for node, row in G1.items() for follower in row],
            columns=["influencer", "follower"],
        ),
        "les-miserables": pd.DataFrame(list(nx.les_miserables_graph().edges), columns=ends),
        "followers": followers,
        "followers-nodes": handles,
        "followers-adoptions": synthetic_campaign(followers),
        "posts": synthetic_posts(followers, travellers),
        "posts-people": travellers,
        "hashtag": synthetic_hashtag(),
    }
    for name, table in tables.items():
        table.to_csv(FOLDER / f"{name}.csv", index=False, lineterminator="\n")


if __name__ == "__main__":
    main()
