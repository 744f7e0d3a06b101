from pathlib import PurePosixPath, PureWindowsPath

import pytest

from epura.gradebook.records.address import address_of


@pytest.mark.parametrize(
    ("path", "address"),
    [
        (PurePosixPath("/a b/№1?.sqlite"), "file:///a%20b/%E2%84%961%3F.sqlite"),
        (PureWindowsPath(r"C:\course\r.sqlite"), "file:///C:/course/r.sqlite"),
        (PureWindowsPath(r"\\server\share\r.sqlite"), "file:////server/share/r.sqlite"),
    ],
)
def test_an_address_never_has_a_host(path, address):
    assert address_of(path, "ro") == f"{address}?mode=ro"
