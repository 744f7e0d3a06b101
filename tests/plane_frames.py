"""A chain of bars solved by anaStruct, in kN and m, with its results in the library's sign conventions."""

from itertools import pairwise

from anastruct import SystemElements

from epura.authoring.catalog import find_problem
from epura.variants.space import VariantSpace


def one_of_each(name, *keys, among):
    """The givens and the steps of a seeded variant for each combination of these givens."""
    problem = find_problem(name, None)
    chosen = {tuple(each.givens[key] for key in keys): each.givens for each in VariantSpace(problem).sample(among)}
    return [(given, steps_of(name, given)) for given in chosen.values()]


def steps_of(name, given):
    return {step.name: step.shown for step in find_problem(name, None).solution(given).steps}


class Chain:
    """Joints and bars are numbered from 0. The bars barely stretch, as the library's methods assume."""

    def __init__(self, points, stiffness):
        self.system = SystemElements(EA=1e7 * stiffness, EI=stiffness, mesh=41)
        for ends in pairwise(points):
            self.system.add_element([list(end) for end in ends])

    def pin(self, joint):
        self.system.add_support_hinged(joint + 1)

    def clamp(self, joint):
        self.system.add_support_fixed(joint + 1)

    def roller(self, joint, free="x"):
        self.system.add_support_roll(joint + 1, direction=free)

    def force(self, joint, downwards):
        self.system.point_load(joint + 1, Fy=-downwards)

    def couple(self, joint, given):
        self.system.moment_load(joint + 1, Tz=given["M"] * (-1 if given["sense"] == "clockwise" else 1))

    def spread(self, bar, size, direction="y"):
        """Upwards, or to the right."""
        self.system.q_load(size, bar + 1, direction=direction)

    def solve(self):
        self.system.solve()

    def reaction(self, joint):
        """To the right, and upwards."""
        node = self.system.get_node_results_system(joint + 1)
        return -node["Fx"], -node["Fy"]

    def movement(self, joint):
        """To the right and downwards in mm, and clockwise in mrad."""
        node = self.system.get_node_displacements(joint + 1)
        return 1e3 * node["ux"], -1e3 * node["uy"], 1e3 * node["phi_z"]

    def along(self, bar, letter):
        """The diagram of M, Q or N. anaStruct gives M and Q the opposite sign."""
        values = self.system.get_element_results(bar + 1, verbose=True)[letter]
        return [value if letter == "N" else -value for value in values]
