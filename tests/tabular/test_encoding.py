"""Everyone here is simulated."""

import pytest

from epura.tabular.encoding import decode, decode_any, name_readings
from epura.tabular.sheet import UnreadableFileError

RUSSIAN, UKRAINIAN = "s1;Иванов Иван\ns2;Петрова Анна\n", "s1;Їжак Юлія\ns2;Шевченко Євген\n"
WESTERN, CENTRAL = "s1,José Müller\rs2,Zoë Núñez\r", "s1;Małgorzata Dąbrowska\ns2;Jiří Dvořák\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((RUSSIAN, encoding) for encoding in ("cp866", "koi8-r", "mac-cyrillic", "iso8859-5")),
        *((UKRAINIAN, encoding) for encoding in ("koi8-u", "mac-cyrillic", "cp1125")),
        *((WESTERN, encoding) for encoding in ("mac-roman", "cp850")),
        *((CENTRAL, encoding) for encoding in ("cp1250", "cp852", "iso8859-2")),
    ],
)
def test_a_legacy_code_page_is_read_and_shown(text, encoding):
    decoded = decode_any(text.encode(encoding))
    assert decoded.text == text
    assert text.splitlines()[0] in decoded.notes[0]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((text, "cp1251") for text in ("1.M;30 кН", "5 м", "3 кНм;5 МПа", "1;ПЕТРОВ ПЕТР", "Кoваль Oлена", "Ли Ян")),
        *((text, "cp1252") for text in ("5 mm²", "30°", "3 µm", "Zoë", "Nuñez, Mª José", "van\xa0der Berg", "1×10³")),
    ],
)
def test_short_files_in_the_usual_code_pages(text, encoding):
    assert decode_any(text.encode(encoding)).text == text


def test_an_ordinary_file_needs_no_note():
    for text, encoding in ((RUSSIAN, "cp1251"), (UKRAINIAN, "cp1251"), (WESTERN, "cp1252"), (CENTRAL, "utf-8")):
        assert not decode_any(text.encode(encoding)).notes


def test_where_no_guess_can_be_shown_none_is_made():
    with pytest.raises(UnreadableFileError, match="encoding"):
        decode(RUSSIAN.encode("cp866"))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("José Müller.csv", "cp850"),
        ("Петренко Олена/дз.xlsx", "cp866"),
        ("Їжак Юлія.xlsx", "cp1251"),
        ("Ли.csv", "cp866"),
    ],
)
def test_names_in_a_zip(name, encoding):
    readings = name_readings([b"a.csv", name.encode(encoding), "Ґудзь.csv".encode()])
    assert readings[0].names == ["a.csv", name, "Ґудзь.csv"]
    assert bool(readings[0].notes) == (encoding != "cp866")
    assert len({tuple(reading.names) for reading in readings}) == len(readings) > 1
