import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    report_multiple_bugs=False,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def page():
    from browser import find_chromium, open_page

    if not find_chromium():
        reason = "no Chromium on PATH or in EIGCOURSE_CHROMIUM"
        pytest.fail(reason) if os.environ.get("EIGCOURSE_REQUIRE_BROWSER") else pytest.skip(reason)
    with open_page() as opened:
        yield opened
