from dev.pages import errata as errata_docs


def test_the_page_is_current():
    assert errata_docs.PAGE.read_text(encoding="utf-8") == errata_docs.page(), "Run: python -m dev.pages.errata"
