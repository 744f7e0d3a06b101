from pathlib import Path

from epura.problem import Mistake, Phrases

say = Phrases(Path(__file__).with_name("phrases.toml"))


def mistake(name: str, formula: str) -> Mistake:
    return Mistake(name, formula, say(name))
