from hypothesis import HealthCheck, settings

# The same examples on every run, and no verdict that depends on the machine's speed.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Browser tests run last: Playwright holds this thread's event loop until the run ends."""
    items.sort(key=lambda item: item.nodeid.startswith("tests/browser/"))
