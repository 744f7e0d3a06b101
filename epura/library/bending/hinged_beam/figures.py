"""The beam, and its parts one above another."""

from epura.library.bending.hinged_beam.parts import beam_of
from epura.library.kit.drawing.room import Room
from epura.library.kit.structures.figures import BEAM_SIZE, Scene, draw_scheme, points_of
from epura.problem import Figure, Phrases, Work

say = Phrases.beside(__file__)

_STOREY = 25.0


def sketch(work: Work) -> Figure:
    figure, structure = Figure(say("sketch")), beam_of(work).statics.structure
    draw_scheme(figure, structure, points_of(work, structure, BEAM_SIZE)).draw_dimensions()
    return figure


def parts_figure(work: Work) -> Figure:
    figure, (statics, parts) = Figure(say("parts_figure")), beam_of(work)
    storeys: dict[str, int] = {}
    scenes, room = [], Room(figure)
    for part in reversed(parts):
        hinges = {force.joints[0] for force in part.body.holding}
        storey = max((below + 1 for sections, below in storeys.items() if not hinges.isdisjoint(sections)), default=0)
        storeys[part.sections] = storey
        points = points_of(work, statics.structure, BEAM_SIZE, (0, storey * _STOREY))
        scenes.append(scene := Scene(figure, statics.structure, {each: points[each] for each in part.sections}, room))
        scene.draw_bars()
        scene.draw_loads([*statics.structure.forces, *part.body.holding, *part.body.carried])
    for scene in scenes:
        scene.finish()
    return figure
