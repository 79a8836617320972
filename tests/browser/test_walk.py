"""One round of the random walk. The benchmark `walk` takes many, and tries an earlier release."""

from tests.browser.walk import walk


def test_the_page_and_the_project_agree_with_a_model_of_the_choices(browser, tmp_path):
    n_steps, findings = walk(browser, tmp_path, seed=1, rounds=1)
    assert n_steps > 10
    assert findings == []
