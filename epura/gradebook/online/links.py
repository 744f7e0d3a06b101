"""Each student's personal link."""

import base64
import json
import secrets
from collections.abc import Collection, Mapping

from epura.gradebook.online.store import Store
from epura.gradebook.records.database import now
from epura.variants.roster import Student

_LIVE = "token NOT IN (SELECT token FROM revoked)"


def link_at(address: str, token: str) -> str:
    return f"{address.rstrip('/')}/s/{token}/"


def stamp_of_link(store: Store, token: str) -> str | None:
    return next(
        (stamp for (stamp,) in store.rows(f"SELECT student FROM links WHERE token = ? AND {_LIVE}", token)), None
    )


def live_tokens(store: Store) -> dict[str, str]:
    """By the student's stamp, oldest first."""
    return dict(store.rows(f"SELECT student, token FROM links WHERE {_LIVE} ORDER BY time"))


def holders(store: Store) -> dict[str, Student]:
    """Everyone who ever had a link, by their stamp, as they were when they got their last."""
    found = {}
    for stamp, holder in store.rows("SELECT student, holder FROM links ORDER BY time"):
        key, name, group, email, accounts = json.loads(holder)
        found[stamp] = Student(key, name, group, email, "", accounts)
    return found


def change_links(store: Store, new: Mapping[str, Student], revoked: Collection[str] = ()) -> None:
    """Both go by stamps."""
    with store.changing():
        for stamp in revoked:
            store.rows("INSERT OR IGNORE INTO revoked SELECT token, ? FROM links WHERE student = ?", now(), stamp)
        for stamp, s in new.items():
            # 130 random bits, in letters and digits that no mail program takes for the end of a sentence.
            token = base64.b32encode(secrets.token_bytes(20)).decode().lower()[:26]
            holder = json.dumps([s.id, s.name, s.group, s.email, dict(s.accounts)], ensure_ascii=False)
            store.rows("INSERT INTO links VALUES (?, ?, ?, ?)", token, stamp, holder, now())
