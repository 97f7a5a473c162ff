import numpy as np
from numpy.typing import NDArray

def best_spans(scores: NDArray[np.float32]) -> list[tuple[int, int]]: ...
