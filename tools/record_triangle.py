"""Records the README's picture. Run it as: python -m tools.record_triangle"""

import io
from itertools import pairwise

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.visitor import Visitor, launch
from tests.examples import ROOT
from tests.servers import riffle

ROUTE = [(1.2, -0.55), (0.9, -0.9), (-0.7, -0.75), (-0.6, 0.2), (0.45, 0.3), (0.78, 0.3), (1.2, -0.55)]
SHOWN = {"x": 205, "y": 90, "width": 1070, "height": 552}


def main() -> None:
    frames = []
    with riffle() as server, sync_playwright() as playwright:
        visitor = Visitor(launch(playwright), server.url)
        page = visitor.open("identification?data=fowey-bed&trend=1&tab=triangle").page
        page.mouse.move(*visitor.pixel(*ROUTE[0]))
        page.mouse.down()
        for start, end in pairwise(ROUTE):
            for place in np.linspace(start, end, 11, endpoint=False).tolist():
                page.mouse.move(*visitor.pixel(*place))
                page.wait_for_timeout(100)
                frames.append(Image.open(io.BytesIO(page.screenshot(clip=SHOWN))).convert("RGB"))
    palette = frames[0].quantize(48, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(ROOT / "docs" / "triangle.gif", save_all=True, append_images=rest, duration=120, loop=0)


if __name__ == "__main__":
    main()
