"""What the app's pages call each question and method."""

FINDS = {
    "determinacy": "Determinacy and stability",
    "reactions": "Reactions",
    "end_moments": "End moments",
    "zero_force_members": "Zero-force members",
    "member_forces": "Member forces",
    "internal_forces": "Forces at a section",
    "diagrams": "Shear and moment diagrams",
    "elastic_curve": "Elastic curve",
    "max_deflection": "Largest deflection",
    "displacement": "Displacement or rotation",
    "strain_energy": "Strain energy",
    "size": "Size for a deflection limit",
    "influence_line": "Influence line",
}
METHODS = {
    "equilibrium": "Equilibrium",
    "force": "Force method",
    "least_work": "Least work",
    "slope_deflection": "Slope-deflection",
    "moment_distribution": "Moment distribution",
    "joints": "Method of joints",
    "sections": "Method of sections",
    "areas": "Areas of the diagrams",
    "double_integration": "Double integration",
    "macaulay": "Macaulay’s method",
    "moment_area": "Moment-area",
    "conjugate_beam": "Conjugate beam",
    "castigliano": "Castigliano’s theorem",
    "unit_load": "Unit load",
    "integration": "Integration",
    "table": "Product integrals",
}


def name_of(word: str) -> str:
    return FINDS.get(word) or METHODS.get(word) or word.replace("_", " ").capitalize()
