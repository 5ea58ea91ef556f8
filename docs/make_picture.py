"""Draw live.png. From the top of the checkout: `python -m docs.make_picture`."""

import tempfile
from pathlib import Path

from tests.outputs.html.browser import chromium, justify_anyway, serving, settle
from tests.projects import Project
from tests.support import TALE

WIDTH, HEIGHT = 390, 470
SIDES = {"fluid": "The browser’s lines", "live": "Live"}
SETTINGS = {"html_theme": "furo", "html_title": "Tales", "kpbreak_align": "justify"}
STYLE = f"""body {{ display: flex; gap: 24px; width: max-content; margin: 0; padding: 8px 16px 16px;
  background: #eee; font: bold 15px/2 sans-serif; }}
iframe {{ display: block; width: {WIDTH}px; height: {HEIGHT}px; border: 1px solid #bbb; }}"""

with tempfile.TemporaryDirectory() as folder, serving(folder) as address, chromium() as browser:
    project = Project(Path(folder))
    project.write("index.rst", f"The Frog King\n=============\n\n{TALE}")
    for layout in SIDES:
        project.build("html", out=Path(folder, layout), kpbreak_html_layout=layout, **SETTINGS)
    frames = (f'<div>{title}<iframe src="{name}/"></iframe></div>' for name, title in SIDES.items())
    html = f'<!doctype html><meta charset="utf-8"><style>{STYLE}</style>{"".join(frames)}'
    Path(folder, "index.html").write_text(html, "utf-8")
    page = browser.new_page(device_scale_factor=1.5)
    page.goto(address)
    for frame in page.main_frame.child_frames:
        frame.add_style_tag(content="footer { display: none }")
        if "fluid" in frame.url:
            justify_anyway(frame)
        settle(frame)
    page.locator("body").screenshot(path=Path(__file__).with_name("live.png"))
