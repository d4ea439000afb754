"""find-picture.py FILE.png | --await-window PID: fails unless a sample has been drawn in colour."""

import sys
import time
from pathlib import Path

from PIL import Image, ImageGrab


def shows_sample(image: Image.Image) -> bool:
    """Text, buttons and a legend colour far less than a hundredth of a picture."""
    saturation = image.convert("RGB").convert("HSV").getchannel("S").histogram()
    return sum(saturation[64:]) > sum(saturation) / 100


def await_window(process: Path) -> bool:
    """The process may first have to build the program."""
    deadline = time.monotonic() + 3600
    while process.exists() and time.monotonic() < deadline:
        if shows_sample(ImageGrab.grab()):
            return True
        time.sleep(3)
    return False


if sys.argv[1] == "--await-window":
    found = await_window(Path("/proc") / sys.argv[2])
else:
    found = shows_sample(Image.open(sys.argv[1]))
sys.exit(0 if found else "No picture was drawn.")
