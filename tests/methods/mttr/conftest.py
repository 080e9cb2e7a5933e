import pytest

from ram_tui.methods.mttr.prediction import predict
from ram_tui.methods.mttr.reader import read_equipment


@pytest.fixture
def predicted(tmp_path):
    """The prediction for a file with this content."""

    def predicted(content, suffix=".csv"):
        path = tmp_path / f"items{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return predict(read_equipment(path))

    return predicted
