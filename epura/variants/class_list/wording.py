"""What a class list's titles, footers and sheets' names mean."""

import re

_CODE = r"[^\W\d_]{1,8}(?: ?[-–] ?| )?\d[\w/.–-]*|\d[\w/.–-]*"
_GROUP_WORD = r"\b(?:(?:груп[аиі]|групп[аые]|group|section)\b|гр\.)"
_GROUP_IN_TITLE = re.compile(rf"{_GROUP_WORD}[ :№«\"]*({_CODE})(?P<more>(?:,| та| і| и| and) [^\W\d_]+-?\d)?", re.I)
_GROUP_ALONE = re.compile(rf"{_GROUP_WORD}[ :№«\"]*([\w/.–-]+|{_CODE})[»\":]*|({_CODE}) {_GROUP_WORD}", re.I)
_FOOTER = re.compile(
    r"\W*(total|всього|усього|разом|всего|итого|кількість|количество|number of|dean|head of|lecturer|instructor|"
    r"teacher|signature|signed|date|printed|декан|заступник|заст|заместитель|зам|в\. ?о|и\. ?о|директор|завідувач\w*|"
    r"заведующ\w+|зав|начальник|старост[аи]|куратор|методист|секретар\w*|викладач|преподаватель|екзаменатор|"
    r"экзаменатор|виконавець|исполнитель|підпис|подпись|дата|м\. ?п|примітк[аи]|примечани[ея]|notes?)\b|[\W_]*__",
    re.I,
)
_DEFAULT_SHEET = re.compile(
    r"(sheet|worksheet|table|page|аркуш|лист|таблиця|таблица|сторінка|страница|tabelle|feuille|feuil|hoja|arkusz|list|"
    r"список|roster|students|студенти|студенты)[ _]?\d*( ?\(\d+\))?",
    re.I,
)
_SUMMARY_SHEET = re.compile(
    r"\b(all|everyone|summary|total|[ву]сі|все|разом|итого|потік|поток|зведен|загальн|сводн|общ)", re.I
)
_OTHER_PEOPLE = re.compile(
    r"відрах|отчисл|вибул|выбыв|академвідп|академотп|архів|архив|викладач|преподават|"
    r"\b(expelled|withdrawn|dropped|archive|old|teachers|staff)\b",
    re.I,
)


def group_in_title(text: str) -> str:
    """`МТ-21` from `Список студентів групи МТ-21`. A title that names several groups gives none."""
    match = _GROUP_IN_TITLE.search(text)
    return group_alone(text) or (match[1].rstrip(".") if match and not match["more"] else "")


def group_alone(text: str) -> str:
    """The group, if the text says nothing else: `Група МТ-21`, `Group A`."""
    match = _GROUP_ALONE.fullmatch(text)
    group = (match[1] or match[2]).rstrip(".") if match else ""
    return "" if group.casefold() in ("list", "roster", "members", "name") else group


def is_group_code(text: str) -> bool:
    """`МТ-21`, `G1`, `101-А`; not `Sheet1`, `Spring 2027` or `17`."""
    is_short = bool(re.fullmatch(r"[^\W\d_]{1,3}\d+|.*[-–].*|[^a-zа-я]+", text))
    is_dated = bool(re.search(r"(?<!\d)20\d\d(?!\d)", text))
    return bool(re.fullmatch(_CODE, text)) and is_short and not (is_dated or is_number(text) or is_default_sheet(text))


def is_number(text: str) -> bool:
    """`7`, `7.` or `(7)`."""
    return bool(re.fullmatch(r"\(?[0-9]{1,4}[.)]?", text))


def is_footer(text: str) -> bool:
    """Whether it begins as totals and signature lines do."""
    return bool(_FOOTER.match(text))


def is_plain_name(text: str) -> bool:
    """Two to four capitalised words. `Декан` and `Dean` are names too."""
    words = text.split()
    return 2 <= len(words) <= 4 and all(
        re.fullmatch(r"[^\W\d_]+(['’ʼ-][^\W\d_]+)*,?", w) and w[0].isupper() for w in words
    )


def could_be_name(text: str) -> bool:
    return len(text.split()) <= 6 and not re.search(r"[\d:_]", text) and any(map(str.isalpha, text))


def is_sentence(text: str) -> bool:
    return len(text.split()) > 6 or (text[:1].isupper() and len(re.findall(" [а-яієї]", text)) > 2)


def is_default_sheet(name: str) -> bool:
    return bool(_DEFAULT_SHEET.fullmatch(name))


def is_summary_sheet(name: str) -> bool:
    return bool(_SUMMARY_SHEET.search(name))


def lists_other_people(name: str) -> bool:
    return bool(_OTHER_PEOPLE.search(name))
