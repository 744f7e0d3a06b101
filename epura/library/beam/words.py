from pathlib import Path

from epura.problem import Phrases

say = Phrases(Path(__file__).with_name("phrases.toml"))
