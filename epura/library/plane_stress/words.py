from pathlib import Path

from epura.problem import Mistake, Phrases

say = Phrases(Path(__file__).with_name("phrases.toml"))
mistake = Mistake.explained_by(say)
