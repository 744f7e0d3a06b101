"""The topics of a course in strength of materials, in the order they are taught."""

from pathlib import Path

from epura.problem import Phrases

topic = Phrases(Path(__file__).with_name("phrases.toml"))
