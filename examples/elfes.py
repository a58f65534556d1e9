import numpy as np

CENTRES = np.arange(50) + 0.5


def score(nodes, radius=5.0, doubt=2.5, decay=0.5, threshold=0.8):
    """Elfes's model: detection is sure within radius − doubt, and fades out to radius + doubt."""
    x, y = nodes.T[:, :, None, None]
    beyond = np.sqrt((CENTRES[:, None] - x) ** 2 + (CENTRES - y) ** 2) - (radius - doubt)
    chance = np.where(beyond < 2 * doubt, np.exp(-decay * beyond.clip(0)), 0)
    detected = 1 - (1 - chance).prod(axis=0)
    return {"coverage": (detected >= threshold).mean()}
