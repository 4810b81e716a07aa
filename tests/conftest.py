import tarfile
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of outside test data beside the checkout."""
    if not SHARED.is_dir():
        pytest.skip("the outside test data is not beside the checkout, in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def dev_split(shared, tmp_path_factory):
    """Real catalogs, as <language>/<project>.po."""
    folder = tmp_path_factory.mktemp("corpus")
    with tarfile.open(shared / "corpus" / "dev.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder / "dev"


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("L10N_TRANSDB_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
