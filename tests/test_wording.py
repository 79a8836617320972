from hypothesis import given
from hypothesis import strategies as st

from ilpitp.support.wording import listed, short_names

PIECES = ["International Institute of ", "Public Health", ", North", "x", "xx", " ", "…", " (2)"]


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=7).map("".join), max_size=60))
def test_cut_names_fit_and_differ_just_when_the_names_do(names):
    labels = short_names(names)
    assert len(set(labels)) == len(set(names)) == len(set(zip(names, labels, strict=True)))
    for name, label in zip(names, labels, strict=True):
        assert label == name if len(name) <= 24 else len(label) <= 24


def test_cut_names_keep_the_words_that_tell_them_apart():
    parts = [(field, place) for field in ("Health", "Roads") for place in ("North", "South")]
    names = [f"International Institute of {field} and Rural Affairs, {at}" for field, at in parts]
    for label, words in zip(short_names(names), parts, strict=True):
        assert label.startswith("Inter") and all(word in label for word in words)


def test_a_sentence_tells_very_long_names_apart():
    sentence = listed(["word " * 30 + "Ana", "word " * 30 + "Bo"])
    assert 'Ana" and "' in sentence and sentence.endswith('Bo"')
