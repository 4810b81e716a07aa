import random

import pytest

from l10n_transdb.confidence.forest import UNIT, Forest

NAMES = ["a", "b", "c"]
LIMITS = [-1.5, -1, 0, 0.5, 2]


def grown(chance, depth):
    if not depth or chance.random() < 0.2:
        return chance.randint(-300, 300)
    return [chance.randrange(len(NAMES)), chance.choice(LIMITS), grown(chance, depth - 1), grown(chance, depth - 1)]


def walked(tree, signs):
    while isinstance(tree, list):
        tree = tree[2] if signs.get(NAMES[tree[0]], 0) <= tree[1] else tree[3]
    return tree


@pytest.mark.parametrize("seed", range(5))
def test_it_scores_as_a_walk_down_each_tree_would(seed):
    chance = random.Random(seed)
    trees = [grown(chance, 5) for _ in range(20)]
    forest = Forest(NAMES, trees)
    for _ in range(200):
        signs = {name: chance.choice([*LIMITS, -9, 1, 9]) for name in chance.sample([*NAMES, "other"], 2)}
        assert forest.score(signs) == sum(walked(tree, signs) for tree in trees) / UNIT


def test_no_trees_score_nothing():
    assert Forest([], []).score({"a": 1}) == 0
