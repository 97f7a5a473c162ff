import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared_data():
    folder = Path(os.environ.get("WIKIDSIMPLE_DATA", Path(__file__).parents[2] / "shared"))
    if not (folder / "eval").is_dir():
        pytest.skip("the corpora are not distributed with the project; set WIKIDSIMPLE_DATA")
    return folder


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WIKIDSIMPLE_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
