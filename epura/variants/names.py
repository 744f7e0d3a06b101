"""Whether two spellings are one person's name."""

import re
import unicodedata
from functools import lru_cache

# Latin look-alikes, and the letters in which Ukrainian and Russian spell one name differently.
_FOLDED = str.maketrans("aceiopxyіїыєэґъ", "асеиорхуиииеегь", "'’ʼ`")
_IN_LATIN = str.maketrans("абвгґдезиіыклмнопрстуфхэ", "abvhhdeziiiklmnoprstufhe", "ьъʼ") | str.maketrans(
    {"є": "ie", "ж": "zh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "iu", "я": "ia"}
)
_LONG_NAME, _LONG_WORD, _SHORT_WORD = 14, 8, 5


@lru_cache(maxsize=32768)
def name_words(name: str) -> tuple[str, ...]:
    """In alphabetical order, without case, accents and apostrophes."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c))
    return tuple(sorted(re.findall(r"[^\W_]+", letters.translate(_FOLDED))))


def is_respelt(first: str, second: str) -> bool:
    """The same but for a slip of the pen, initials, or a part such as the patronymic that one of them leaves out."""
    shorter, longer = sorted((name_words(first), name_words(second)), key=len)
    if len(shorter) < min(len(longer), 2):
        return False
    rest, slips, whole_words = list(longer), 0, 0
    for word in sorted(shorter, key=lambda word: (word not in longer, -len(word))):
        cost, other = min((_slips(word, other), other) for other in rest)
        rest.remove(other)
        slips, whole_words = slips + cost, whole_words + (min(len(word), len(other)) > 1)
    return shorter == longer or (whole_words > 0 and slips <= 1 + (sum(map(len, shorter)) >= _LONG_NAME))


def _slips(word: str, other: str) -> int:
    """Letters mistyped, or more than any name may have if these are different words."""
    from rapidfuzz.distance import OSA

    shorter, longer = sorted((word, other), key=len)
    if word == other or (len(shorter) == 1 and shorter.isalpha() and longer.startswith(shorter)):
        return 0
    # A woman's form of a name is more often another person than a slip.
    if longer == f"{shorter}а":
        return 2
    # So is a short name with another first letter: Марія and Дарія.
    if len(longer) == len(shorter) <= _SHORT_WORD and word[1:] == other[1:]:
        return 9
    allowed = 0 if len(shorter) < 3 or not (word + other).isalpha() else 1 + (len(shorter) >= _LONG_WORD)
    return distance if (distance := OSA.distance(word, other)) <= allowed else 9


def sound(word: str) -> str:
    """What the Cyrillic and the usual Latin spellings of one name share: Коваль, Koval; Андрій, Andriy."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", word.casefold()) if c.isalnum()).translate(_IN_LATIN)
    return re.sub(r"(.)\1+", r"\1", re.sub("kh|g", "h", re.sub("[yj]", "i", letters)).replace("w", "v"))
