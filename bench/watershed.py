"""watershed.py RAW XxYxZ: splits a scan's solid with scikit-image; prints the seconds and grains.

RAW holds one byte a voxel, x fastest, and 0 for solid.
"""

import sys
import time

import numpy as np
from scipy import ndimage
from skimage import measure, morphology, segmentation

DEPTH = 0.5


def main(path: str, shape: str) -> None:
    solid = np.fromfile(path, np.uint8).reshape([int(side) for side in shape.split("x")[::-1]]) == 0
    start = time.perf_counter()
    distance = ndimage.distance_transform_edt(solid)
    markers = measure.label(morphology.h_maxima(distance, DEPTH))
    grains = segmentation.watershed(-distance, markers, mask=solid)
    print(time.perf_counter() - start, grains.max())


if __name__ == "__main__":
    main(*sys.argv[1:])
